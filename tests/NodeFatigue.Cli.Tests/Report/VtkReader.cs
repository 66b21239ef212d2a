using System.Diagnostics;
using System.Globalization;

namespace NodeFatigue.Cli.Tests.Report;

/// <summary>Reads a .vtu file with VTK's own reader, through Debian's python3-vtk9.</summary>
internal static class VtkReader
{
    private const string Script = """
        import sys
        from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
        from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(sys.argv[1])
        sizes = vtkCellSizeFilter()
        sizes.SetInputConnection(reader.GetOutputPort())
        sizes.Update()
        grid = sizes.GetOutput()
        for data in (grid.GetPointData(), grid.GetCellData()):
            for array in map(data.GetArray, range(data.GetNumberOfArrays())):
                print(array.GetName(), *map(array.GetValue, range(array.GetNumberOfValues())))
        cells = range(grid.GetNumberOfCells())
        print("class", *(grid.GetCell(i).GetClassName() for i in cells))

        def bend(edge):
            if edge.GetNumberOfPoints() < 3:
                return 0
            a, b, middle = map(edge.GetPoints().GetPoint, range(3))
            return sum(abs(p + q - 2 * m) for p, q, m in zip(a, b, middle))
        print("bend", *(sum(bend(cell.GetEdge(e)) for e in range(cell.GetNumberOfEdges()))
                        for cell in map(grid.GetCell, cells)))
        """;

    public static string? Python { get; } = Programs.OnPath("python3")
        .FirstOrDefault(python => Run(python, "-c", "import vtkmodules.vtkIOXML").ExitCode == 0);

    /// <summary>
    /// Each point array by name; and for each cell, its "class", "Area", "Volume", and "bend", which is how far its
    /// mid-side nodes are from the middles of its edges.
    /// </summary>
    public static Dictionary<string, string[]> Read(string path)
    {
        var finished = Run(Python!, "-c", Script, path);
        Assert.Equal((0, ""), (finished.ExitCode, finished.Error));
        return finished.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => words[1..]);
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Finished Run(string program, params string[] args)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Finished(process.ExitCode, output, error.GetAwaiter().GetResult());
    }
}

internal sealed class VtkFactAttribute : FactAttribute
{
    public VtkFactAttribute() => Skip = VtkReader.Python is null ? "Needs a python3 with VTK (python3-vtk9)." : null;
}

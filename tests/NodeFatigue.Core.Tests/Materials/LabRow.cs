using System.Globalization;

namespace NodeFatigue.Core.Tests.Materials;

/// <summary>A row of a table in data-samples/lab, by column name.</summary>
internal sealed class LabRow(string[] names, string[] cells)
{
    public double this[string name] => double.Parse(Text(name), CultureInfo.InvariantCulture);

    public static List<LabRow> Read(string file)
    {
        string[][] lines =
            [.. File.ReadLines(Folders.InRepository($"data-samples/lab/{file}")).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => new LabRow(lines[0], cells))];
    }

    public string Text(string name) => cells[Array.IndexOf(names, name)];
}

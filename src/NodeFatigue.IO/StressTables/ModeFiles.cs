using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.IO.StressTables;

/// <summary>Joins stress files of the same nodes. Their modes are numbered from 1, in the order of the files.</summary>
internal static class ModeFiles
{
    // Where the components of plane stress are in a full tensor.
    private static ReadOnlySpan<int> PlaneInFull => [0, 1, 3];

    public static StressFile Join(
        IReadOnlyList<string> paths, StressRequest request, Func<string, StressRequest, StressFile> read)
    {
        var files = new List<StressFile>();
        foreach (string path in paths)
        {
            var file = read(path, request with { Modes = null });
            if (files.Count > 0)
                CheckAlike(files[0], paths[0], file, path, request);
            files.Add(files.Count == 0 ? file : file with { Mesh = null });
        }

        var sources =
            files.SelectMany(file => file.Stresses.Modes.Select((_, index) => (file.Stresses, index))).ToList();
        int[] modes = ModePicker.Pick([.. Enumerable.Range(1, sources.Count)], request.Modes, null);
        int components = files.Max(file => file.Stresses.Components);
        var first = files[0].Stresses;
        request.Reserve?.Invoke((long)first.Count * modes.Length * components * sizeof(float));
        var joined = new ModalStresses([.. first.Points], modes, components)
        {
            Normals = files.Select(file => file.Stresses.Normals).FirstOrDefault(normals => normals is not null),
        };
        for (int point = 0; point < joined.Count; point++)
        {
            for (int slot = 0; slot < modes.Length; slot++)
            {
                var (source, index) = sources[modes[slot] - 1];
                Copy(source[point, index], joined[point, slot]);
            }
        }

        // On a solid's edges the normal is chosen by the stresses of all modes, and each file saw only its own.
        if (files[0].Mesh is { Shapes.Length: > 0 } mesh && joined.Normals is { } own)
        {
            var ofAll = SurfaceNormals.For(mesh, joined);
            joined.Normals = [.. joined.Points.Select((point, i) => point.Layer is null ? ofAll[i] : own[i])];
        }

        return files[0] with { Stresses = joined, Warnings = [.. files.SelectMany(file => file.Warnings).Distinct()] };
    }

    private static void Copy(ReadOnlySpan<float> from, Span<float> to)
    {
        for (int i = 0; i < from.Length; i++)
            to[from.Length == to.Length ? i : PlaneInFull[i]] = from[i];
    }

    private static void CheckAlike(
        StressFile first, string firstPath, StressFile file, string path, StressRequest request)
    {
        if (first.DeclaresUnit != file.DeclaresUnit && request.Unit is null)
        {
            throw new InputException(
                path, null, $"only one of this file and {firstPath} gives its unit", "State stress.units.");
        }

        if (first.PerElement != file.PerElement)
        {
            throw new InputException(
                path, null, $"only one of this file and {firstPath} is by node", "Export every mode in the same way.");
        }

        var (ours, theirs) = (first.Stresses.Points, file.Stresses.Points);
        if (ours.SequenceEqual(theirs))
            return;
        bool missing = ours.Except(theirs).Any();
        var point = missing ? ours.Except(theirs).First() : theirs.Except(ours).First();
        throw new InputException(
            path,
            null,
            $"node {point.NodeId}{(point.Layer is null ? "" : $", layer {Excerpt.Of(point.Layer)}")} is "
            + (missing ? $"missing here, but is in {firstPath}" : $"here, but is missing from {firstPath}"),
            "Export the same nodes for every mode, and check that no file is cut short.");
    }
}

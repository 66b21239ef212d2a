using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Calculix;

/// <summary>CalculiX results, ASCII or binary: the mesh, and a full tensor in global axes at each node.</summary>
internal sealed class FrdReader : IStressReader, IMeshReader
{
    public string Name => "CalculiX FRD";

    public bool Recognises(FileProbe probe) =>
        probe.HasExtension(".frd")
        || probe.Head.AsSpan().StartsWith("    1C"u8)
        || TextFile.Preview(probe.Head).StartsWith("    1C", StringComparison.Ordinal);

    public Mesh Read(string path, Action<string> warn)
    {
        using var source = ByteSource.OpenText(path);
        return new FrdContents(source).Mesh.Build(warn);
    }

    public StressFile Read(string path, StressRequest request)
    {
        using var source = ByteSource.OpenText(path);
        var warnings = new List<string>();
        var contents = new FrdContents(source);
        Review(source, contents, warnings.Add);
        var cases = CaseSelection.Choose(path, contents.Stresses.Keys, request, warnings.Add);
        var mesh = contents.Mesh.HasNodes ? contents.Mesh.Build(warnings.Add) : null;
        var stresses = ReadStresses(
            source, Array.ConvertAll(cases, one => contents.Stresses[one.Case]), cases, request);
        StressStore.RequireFinite(stresses, path);
        if (mesh is { Shapes.Length: > 0 })
            stresses.Normals = SurfaceNormals.For(mesh, stresses);
        if (mesh is not null && mesh.Shapes.Any(Topology.IsShell))
        {
            warnings.Add($"{path} has flat elements. If they are shells written with OUTPUT=2D, their stresses are "
                + "means through the thickness and hold no bending; write them with OUTPUT=3D.");
        }

        return new StressFile(stresses) { Mesh = mesh, Warnings = warnings };
    }

    private static void Review(ByteSource source, FrdContents contents, Action<string> warn)
    {
        if (contents.Stresses.Count == 0)
        {
            string held = !contents.Unusable.IsEmpty ? $", only {contents.Unusable} stress results"
                : !contents.Others.IsEmpty ? $", only the results {contents.Others}"
                : "";
            throw new InputException(
                source.Path,
                contents.IsClosed ? null : source.Place,
                $"the file {(contents.IsClosed ? "holds" : "ends with")} no stress tensor to superpose{held}",
                "Ask for S under *EL FILE in a *FREQUENCY or *STATIC step, and let CalculiX finish.");
        }

        if (!contents.Unusable.IsEmpty)
            warn($"{source.Path}: stress results that cannot be superposed are left out: {contents.Unusable}.");
        if (!contents.IsClosed)
            warn($"{source.Path} lacks its closing 9999 line; check that CalculiX finished and wrote every result.");
    }

    private static ModalStresses ReadStresses(
        ByteSource source, FrdBlock[] blocks, (int Mode, ResultCase Case)[] cases, StressRequest request)
    {
        int[] nodes = NodesOf(source, blocks[0]);
        foreach (var block in blocks.Where(block => block.Count != nodes.Length))
        {
            source.Seek(block.Position, block.Line);
            throw source.Fault(
                $"{block.Count} nodes have stresses here, but {nodes.Length} in {cases[0].Case}",
                "Write the same nodes in every step, or pick steps with stress.subcases.");
        }

        var points = new List<StressPoint>(request.Keep is null ? nodes.Length : 0);
        int[] pointOf = new int[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            pointOf[i] = request.Keep?.Invoke(nodes[i]) == false ? -1 : points.Count;
            if (pointOf[i] >= 0)
                points.Add(new StressPoint(nodes[i]));
        }

        var stresses = StressStore.Allocate([.. points], cases, ModalStresses.Full, request);
        double unit = request.Unit.InMegapascals();
        bool[] seen = new bool[nodes.Length];
        for (int mode = 0; mode < blocks.Length; mode++)
        {
            Array.Clear(seen);
            int next = 0;
            ReadRows(source, blocks[mode], (node, values) =>
            {
                int row = next < nodes.Length && nodes[next] == node ? next : Array.BinarySearch(nodes, node);
                if (row < 0 || seen[row])
                    throw source.Corrupt($"node {node} " + (row < 0 ? $"is not in {cases[0].Case}" : "comes twice"));
                (seen[row], next) = (true, row + 1);
                var tensor = pointOf[row] < 0 ? [] : stresses[pointOf[row], mode];
                for (int i = 0; i < tensor.Length; i++)
                    tensor[i] = (float)(values[i] * unit);
            });
        }

        return stresses;
    }

    private static int[] NodesOf(ByteSource source, FrdBlock block)
    {
        var nodes = new List<int>(block.Count);
        ReadRows(source, block, (node, _) => nodes.Add(node));
        nodes.Sort();
        for (int i = 1; i < nodes.Count; i++)
        {
            if (nodes[i - 1] == nodes[i])
                throw source.Corrupt($"node {nodes[i]} comes twice in the block that ends here");
        }

        return nodes.Count > 0 ? [.. nodes] : throw source.Fault("no node has a stress", "Check the NSET of *EL FILE.");
    }

    private static void ReadRows(ByteSource source, FrdBlock block, FrdBlock.RowVisitor visit)
    {
        long rows = block.Read(source, ModalStresses.Full, visit);
        if (rows != block.Count)
            throw source.Corrupt($"the block that ends here has {rows} of its {block.Count} nodes");
    }
}

using NodeFatigue.Core;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Geometry;
using NodeFatigue.IO.Nastran.Op2;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>
/// Turns the stresses found in an OP2 or punch file into stresses at nodes or, with no mesh, elements.
/// </summary>
internal sealed class NastranStresses(string path, ResultIndex index, StressRequest request)
{
    private readonly List<string> warnings = [];

    /// <param name="ownModel">Reads the mesh in the result file itself, if it has one.</param>
    public StressFile Read(Func<NastranModel?> ownModel)
    {
        // Some runs write one result to two tables.
        var blocks = index.Elements.GroupBy(block => (block.Case, block.Type))
            .SelectMany(group => group.Where(block => block.Table == group.First().Table))
            .ToList();
        var tensors = blocks.FindAll(block => ElementLayout.Of(block.Type) is not null);
        if (tensors.Count == 0 && index.Grids.Count == 0)
            throw NoTensor(blocks);
        var cases = CaseSelection.Choose(
            path,
            tensors.Count > 0 ? tensors.Select(block => block.Case) : index.Grids.Select(block => block.Case),
            request,
            warnings.Add);
        if (Skipped(blocks, cases[0].Case) is { IsEmpty: false } skipped)
            warnings.Add($"{path}: elements with no shell or solid stress tensor are skipped: {skipped}.");
        if (!index.Unusable.IsEmpty)
            warnings.Add($"{path}: blocks of stresses that cannot be superposed are left out: {index.Unusable}.");

        var model = request.MeshFile is { } file ? ReadModel(file) : ownModel();
        bool perElement = tensors.Count > 0 && model is not { Mesh.Shapes.Length: > 0 };
        var stresses = tensors.Count > 0
            ? FromElements(tensors, cases, perElement ? null : model)
            : GridPointStresses.Read(path, index.Grids, cases, model, request);
        StressStore.RequireFinite(stresses, path, perElement ? "element" : "node");
        return new StressFile(stresses) { Mesh = model?.Mesh, PerElement = perElement, Warnings = warnings };
    }

    private static NastranModel? ReadModel(string file)
    {
        // Whoever names a mesh file reads it too, and reports what it leaves out.
        using var stream = UserFile.OpenRead(file);
        byte[] head = new byte[Math.Min(stream.Length, ByteSource.MaxBytes)];
        stream.ReadExactly(head);
        return FeFormats.Meshes.FirstOrDefault(reader => reader.Recognises(new FileProbe(file, head))) switch
        {
            Op2Reader => Op2Reader.ReadModel(file),
            BulkDataReader or null => BulkDataReader.ReadModel(file, _ => { }),
            var other => new NastranModel(file, other.Read(file, _ => { }), _ => null),
        };
    }

    private static Tally Skipped(List<ElementBlock> blocks, ResultCase one)
    {
        // A composite has an entry for each ply, and a bar may have one for each station.
        var skipped = new Tally();
        foreach (var block in blocks.Where(block => block.Case == one && ElementLayout.Of(block.Type) is null))
            skipped.Add(ElementLayout.NameOf(block.Type), block.Entries.Select(entry => entry.Id).Distinct().Count());
        return skipped;
    }

    private ModalStresses FromElements(
        List<ElementBlock> blocks, (int Mode, ResultCase Case)[] cases, NastranModel? model)
    {
        var roster = new ElementRoster(path, blocks, cases);
        int centres = roster.Elements.Count(element => !element.HasCorners && element.Layout.Name != "CTRIA3");
        if (centres > 0)
        {
            warnings.Add($"{path}: {centres} elements have stresses at their centres only, which miss the peaks at "
                + "edges and notches. Ask for STRESS(CORNER).");
        }

        if (model is null)
        {
            warnings.Add($"{path} comes with no mesh, so it is solved per element: each node_id is an element's id. "
                + "To average at nodes, name the bulk data as mesh.file.");
            return PerElementStresses.Read(roster, request);
        }

        if (blocks.Exists(block => block.MaterialAxes && ElementLayout.Of(block.Type)!.IsShell))
        {
            throw new InputException(
                path,
                null,
                "the shell stresses are in material axes, so they cannot be averaged at nodes",
                "Have them written in element axes, which is Nastran's default.");
        }

        if (model.Mesh.Shapes.Length - roster.Elements.Length is > 0 and int bare)
            warnings.Add($"{path}: {bare} of the mesh's {model.Mesh.Shapes.Length} elements have no stress tensor.");
        return NodalAverage.Read(roster, model, request);
    }

    private InputException NoTensor(List<ElementBlock> blocks)
    {
        string held = blocks.Count > 0 ? $", only the stresses of these elements: {Skipped(blocks, blocks[0].Case)}"
            : !index.Unusable.IsEmpty ? $", only these blocks: {index.Unusable}"
            : index.HasStrains ? ", only strains"
            : "";
        return new InputException(
            path,
            null,
            $"the file holds no stress tensor of shells or solids{held}",
            "Ask for STRESS(SORT1,CORNER)=ALL in a linear static or normal modes run of a shell or solid model.");
    }
}

using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Results;

namespace NodeFatigue.IO.Nastran.Punch;

/// <summary>The element stresses that STRESS(PUNCH) writes.</summary>
internal sealed class PunchStressReader : IStressReader
{
    public string Name => "Nastran stress punch";

    public bool Recognises(FileProbe probe) =>
        PunchBlock.IsPunchOf(probe, PunchBlock.Stresses, PunchBlock.ModalCoordinates);

    public StressFile Read(string path, StressRequest request)
    {
        using var source = ByteSource.OpenText(path);
        var index = new ResultIndex();
        foreach (var block in PunchBlock.Index(source))
        {
            if (block.Has("ELEMENT STRAINS"))
                index.HasStrains = true;
            else if (block.Has(PunchBlock.Stresses))
                Add(index, block);
        }

        return new NastranStresses(path, index, request).Read(() => null);
    }

    private static void Add(ResultIndex index, PunchBlock block)
    {
        if (block.IsComplex || block.Has("ELEMENT ID"))
        {
            index.Unusable.Add(block.IsComplex ? "of complex or random results" : "sorted by element (SORT2)");
            return;
        }

        int subcase = block.Subcase;
        var result = block.Has("MODE") ? new ResultCase(subcase, CaseKind.Vibration, block.Integer("MODE"))
            : block.Has("TIME") ? new ResultCase(subcase, CaseKind.Transient, block.Real("TIME"))
            : new ResultCase(subcase, CaseKind.Static, block.Has("LOAD FACTOR") ? block.Real("LOAD FACTOR") : 0);
        index.Elements.Add(new ElementBlock(result, block.Integer("ELEMENT TYPE"), block.Entries())
        {
            MaterialAxes = block.Text("ELEMENT TYPE").Contains("MATERIAL", StringComparison.Ordinal),
        });
    }
}

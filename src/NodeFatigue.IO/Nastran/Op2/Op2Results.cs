using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Results;

namespace NodeFatigue.IO.Nastran.Op2;

/// <summary>
/// Finds the stresses in the OES and OGS tables, where a record that says what follows alternates with a record of
/// data. The words are those of Nastran's DMAP Programmer's Guide, counted here from 0.
/// </summary>
internal static class Op2Results
{
    private const int HeadingWords = 146;
    private const int RealElementStress = 5;
    private const int SurfaceStress = 26;
    private const int VolumeStress = 27;
    private const long StrainBits = 0b01010;
    private const long MaterialAxesBit = 0b10000;

    public static ResultIndex Index(Op2File file, List<Op2Record> records)
    {
        var index = new ResultIndex();
        foreach (var (record, data) in records.Zip(records.Skip(1)))
        {
            bool paired = record.Number >= 3 && record.Number % 2 == 1 && data.Number == record.Number + 1;
            if (!paired || record.Table is not (['O', 'E' or 'G', 'S', ..] or ['O', 'S', 'T', 'R', ..]))
                continue;
            if (record.Words == HeadingWords)
                Add(index, file, Op2Entry.First(file, record, HeadingWords), data);
            else
                index.Unusable.Add($"of {record.Table} in an unknown layout");
        }

        return index;
    }

    private static void Add(ResultIndex index, Op2File file, Op2Entry heading, Op2Record data)
    {
        long content = heading.Long(1), width = heading.Long(9);
        if (data.Table is "OES1A" or "OGSTR1" or ['O', 'S', ..] || (heading.Long(10) & StrainBits) != 0)
        {
            index.HasStrains = true;
        }
        else if (WhyUnusable(heading, data.Table) is { } reason)
        {
            index.Unusable.Add(reason);
        }
        else if (content == RealElementStress)
        {
            index.Elements.Add(new ElementBlock(CaseOf(heading), heading.Integer(2), Op2Entry.All(file, data, width))
            {
                Table = data.Table,
                MaterialAxes = (heading.Long(10) & MaterialAxesBit) != 0,
            });
        }
        else if ((content, width) is (SurfaceStress, 11) or (VolumeStress, 9))
        {
            int system = heading.Long(11) == 2 ? -1 : heading.Integer(7);
            index.Grids.Add(new GridBlock(
                CaseOf(heading), heading.Integer(2), content == SurfaceStress, system,
                Op2Entry.All(file, data, width)));
        }
    }

    private static string? WhyUnusable(Op2Entry heading, string table)
    {
        long analysis = heading.Long(0) / 10, sort = heading.Long(1) / 1000;
        return sort == 2 ? "sorted by element (SORT2)"
            : sort != 0 ? "of complex or random results"
            : heading.Long(22) == 1 ? "of heat flow"
            : table is not ("OES" or "OES1" or "OES1X" or "OES1X1" or "OES1C" or "OGS1" or "OGS1X")
                ? $"of table {table}"
            : analysis == 8 ? "of buckling modes"
            : analysis is not (1 or 2 or 6 or 7 or 10) ? $"of analysis code {analysis}"
            : null;
    }

    private static ResultCase CaseOf(Op2Entry heading) => (heading.Long(0) / 10) switch
    {
        2 => new ResultCase(heading.Integer(3), CaseKind.Vibration, heading.Integer(4)),
        6 => new ResultCase(heading.Integer(3), CaseKind.Transient, heading.Real(4)),
        10 => new ResultCase(heading.Integer(3), CaseKind.Static, heading.Real(4)),
        _ => new ResultCase(heading.Integer(3), CaseKind.Static, 0),
    };
}

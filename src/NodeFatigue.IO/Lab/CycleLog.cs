namespace NodeFatigue.IO.Lab;

/// <summary>One specimen's stresses in MPa, at rising cycle numbers.</summary>
internal sealed record CycleLog(double[] Cycles, double[] Peaks, double[]? Valleys)
{
    /// <summary>
    /// Whether the rows count up from the first cycle, as no table of lives does, or are peaks alone.
    /// </summary>
    public static bool Recognises(LabTable lab)
    {
        if (lab.All(LabQuantity.Life).FirstOrDefault() is not { } column)
            return lab.All(LabQuantity.PeakStress).Any();
        return column is { IsReversals: false, IsExplicit: false }
            && (column.Heading.Key is "cyclenumber" or "cycleno" or "cyclecount"
                || (column.Heading.Key == "cycle" && lab.All(LabQuantity.PeakStress).Any())
                || lab.Table.Texts(column.Index)[0]?.Trim() is "0" or "1" or "1.0");
    }

    public static CycleLog Read(LabTable lab)
    {
        var peak = lab.Find(LabQuantity.PeakStress) ?? lab.Find(LabQuantity.Stress)
            ?? throw lab.Missing("the peak stress", "Head that column 'peak stress (MPa)'.");
        double[] peaks = lab.Values(peak);
        if (peaks.Max() <= 0)
            throw lab.Fault("no peak is tensile", "Give each cycle's greatest stress, with tension positive.");
        return new(
            lab.Find(LabQuantity.Life) is { } column ? CyclesOf(lab, column) : [.. peaks.Select((_, row) => row + 1.0)],
            peaks,
            lab.Find(LabQuantity.ValleyStress) is { } valley ? lab.Values(valley) : null);
    }

    private static double[] CyclesOf(LabTable lab, LabColumn column)
    {
        double[] cycles = Array.ConvertAll(lab.Values(column), reversals => reversals / 2);
        for (int row = 0; row < cycles.Length; row++)
        {
            if (!double.IsInteger(cycles[row]) || cycles[row] <= (row == 0 ? -1 : cycles[row - 1]))
            {
                throw lab.Table.Fault(
                    row, column.Index, "the cycle numbers of a specimen's record must be whole and rising",
                    "Give one specimen to a file, and one row to a cycle.");
            }
        }

        return cycles;
    }
}

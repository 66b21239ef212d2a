namespace NodeFatigue.Core.Materials.Fitting;

/// <summary>
/// One specimen's tensile peak in each cycle. Between the cycles that were logged, it is taken as linear.
/// </summary>
internal sealed class SpecimenRecord
{
    /// <summary>The first cycle whose reference window, N/2 to N − 4, is not empty.</summary>
    public const int FirstJudgedCycle = 8;

    private readonly double[] cycles, peaks, sums;

    /// <param name="cycles">Whole numbers, rising.</param>
    /// <param name="peaks">One for each.</param>
    public SpecimenRecord(double[] cycles, double[] peaks)
    {
        (this.cycles, this.peaks) = (cycles, peaks);
        sums = new double[cycles.Length];
        for (int i = 1; i < sums.Length; i++)
            sums[i] = sums[i - 1] + SumAfter(i - 1, cycles[i]);
    }

    /// <summary>
    /// Noh's rule: the first cycle N whose peak is this share below the mean peak of cycles N/2 to N − 4.
    /// Null if the record ends before that.
    /// </summary>
    public double? FailureCycle(double drop)
    {
        for (int i = 0; i < cycles.Length; i++)
        {
            double first = Math.Max(HalfOf(cycles[i]), cycles[0]), last = cycles[i] - 4;
            if (cycles[i] < FirstJudgedCycle || last < first)
                continue;
            double mean = (SumTo(last) - SumTo(first) + At(peaks, first)) / (last - first + 1);
            if (peaks[i] < (1 - drop) * mean)
                return cycles[i];
        }

        return null;
    }

    public static double HalfOf(double cycle) => Math.Floor(cycle / 2);

    /// <summary>The value at a cycle of a quantity that was logged with the peaks.</summary>
    public double At(double[] values, double cycle)
    {
        int i = RowAtOrBefore(cycle);
        return cycle <= cycles[i] || i == cycles.Length - 1
            ? values[i]
            : double.Lerp(values[i], values[i + 1], (cycle - cycles[i]) / (cycles[i + 1] - cycles[i]));
    }

    private int RowAtOrBefore(double cycle) =>
        Array.BinarySearch(cycles, cycle) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);

    private double SumTo(double cycle) => sums[RowAtOrBefore(cycle)] + SumAfter(RowAtOrBefore(cycle), cycle);

    /// <summary>The sum of the peaks after a logged row, up to a cycle no later than the next row.</summary>
    private double SumAfter(int row, double cycle) =>
        (cycle - cycles[row]) * (At(peaks, cycles[row] + 1) + At(peaks, cycle)) / 2;
}

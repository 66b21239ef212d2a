namespace NodeFatigue.Cli.Report.View;

/// <summary>The box around some nodes; each array holds x, y and z.</summary>
internal sealed class Bounds
{
    public Bounds(double[] coordinates, bool[] chosen)
    {
        double[] high = [double.MinValue, double.MinValue, double.MinValue];
        for (int i = 0; i < coordinates.Length; i++)
        {
            if (!chosen[i / 3])
                continue;
            Low[i % 3] = Math.Min(Low[i % 3], coordinates[i]);
            high[i % 3] = Math.Max(high[i % 3], coordinates[i]);
        }

        for (int axis = 0; axis < 3; axis++)
            (Extent[axis], Centre[axis]) = (high[axis] - Low[axis], (high[axis] + Low[axis]) / 2);
    }

    public double[] Low { get; } = [double.MaxValue, double.MaxValue, double.MaxValue];

    public double[] Extent { get; } = new double[3];

    public double[] Centre { get; } = new double[3];
}

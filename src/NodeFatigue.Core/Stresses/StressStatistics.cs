namespace NodeFatigue.Core.Stresses;

/// <summary>Sums over some samples of plane stress; see <see cref="StressStatistics"/>.</summary>
/// <param name="Count">Of the samples.</param>
/// <param name="Ratio">Of the biaxiality ratio less <see cref="StressStatistics.Origin"/>.</param>
/// <param name="RatioSquared">Of its square.</param>
/// <param name="Cosine">Of cos 4φ, weighted; φ is the direction of a principal axis.</param>
/// <param name="Sine">Of sin 4φ, weighted.</param>
/// <param name="Weight">Of the weights, which fall from 1 to 0 as equibiaxial stress leaves the axes undefined.</param>
internal readonly record struct BiaxialitySums(
    double Count, double Ratio, double RatioSquared, double Cosine, double Sine, double Weight);

/// <summary>
/// The peak stress of a history, and the biaxiality ratio and spread of the principal axes over its samples at or above
/// a threshold (Lee et al. 2003).
/// </summary>
internal sealed class StressStatistics
{
    /// <summary>The threshold, as a share of the ultimate strength.</summary>
    public const double ThresholdShare = 0.2;

    /// <summary>The square of the share of σ1 below which Mohr's radius no longer defines the axes.</summary>
    public const double AxisResolution = 1e-6;

    // Sums of the products of the unit deviator's five components, for stress that is not plane.
    private readonly double[] alignment = new double[25];
    private BiaxialitySums sums;
    private int components;

    public double Threshold { get; private set; }

    public double Peak { get; set; }

    /// <summary>
    /// The first ratio seen, or NaN. Ratios are summed from it, so that a steady one has no variance.
    /// </summary>
    public double Origin { get; set; }

    /// <summary>NaN with no sample above the threshold, as are the other statistics.</summary>
    public double BiaxialityMean => Origin + sums.Ratio / sums.Count;

    public double BiaxialityStd =>
        Math.Sqrt(Math.Max(sums.RatioSquared / sums.Count - Math.Pow(sums.Ratio / sums.Count, 2), 0));

    /// <summary>
    /// The circular deviation √(−2 ln R) of the axes modulo 90°, in degrees; at most 45. Outside plane stress R comes
    /// from the alignment of the deviators, which gives the same for a shear that turns in a plane.
    /// </summary>
    public double AxisSpread
    {
        get
        {
            double squares = 0;
            foreach (double sum in alignment)
                squares += sum * sum;
            double length = Math.Sqrt(components == ModalStresses.Plane
                ? sums.Cosine * sums.Cosine + sums.Sine * sums.Sine
                : Math.Max(2 * squares - sums.Weight * sums.Weight, 0));

            // Where no sample defines the axes, they count as steady.
            double floor = 1e-3 * Math.Max(sums.Count - sums.Weight, 0);
            double resultant = Math.Min((length + floor) / (sums.Weight + floor), 1);
            return Math.Min(double.RadiansToDegrees(Math.Sqrt(Math.Abs(2 * Math.Log(resultant))) / 4), 45);
        }
    }

    public void Reset(double ultimateStrength, int components)
    {
        (Threshold, this.components, Peak, Origin, sums) =
            (ThresholdShare * ultimateStrength, components, 0, double.NaN, default);
        Array.Clear(alignment);
    }

    /// <summary>Adds a sample that occurs <paramref name="repeats"/> times per pass.</summary>
    public void Add(in Tensor stress, in Principals principals, double repeats)
    {
        double major = Math.Abs(principals.Major);
        Peak = double.MaxNative(Peak, major);
        if (major < Threshold)
            return;
        if (double.IsNaN(Origin))
            Origin = principals.Biaxiality;
        double ratio = principals.Biaxiality - Origin, half = stress.Half, xy = stress.Xy;
        double square = components == ModalStresses.Plane ? half * half + xy * xy : Math.Pow(stress.VonMises, 2) / 3;
        double scale = 1 / (square + AxisResolution * major * major);
        Add(
            new(1, ratio, ratio * ratio, (half * half - xy * xy) * scale, 2 * half * xy * scale, square * scale),
            repeats);
        if (components == ModalStresses.Plane)
            return;
        ReadOnlySpan<double> deviator = [(stress.Centre - stress.Zz) / Math.Sqrt(3), half, xy, stress.Yz, stress.Xz];
        for (int i = 0; i < deviator.Length; i++)
        {
            for (int j = 0; j < deviator.Length; j++)
                alignment[5 * i + j] += repeats * scale * deviator[i] * deviator[j];
        }
    }

    public void Add(in BiaxialitySums more, double repeats) => sums = new(
        sums.Count + repeats * more.Count,
        sums.Ratio + repeats * more.Ratio,
        sums.RatioSquared + repeats * more.RatioSquared,
        sums.Cosine + repeats * more.Cosine,
        sums.Sine + repeats * more.Sine,
        sums.Weight + repeats * more.Weight);
}

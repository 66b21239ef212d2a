namespace NodeFatigue.Bench.Validation;

/// <summary>How a set of predicted lives compares with the measured ones.</summary>
/// <param name="Ratios">Predicted over measured, so above 1 is unsafe.</param>
internal sealed record Agreement(double[] Ratios)
{
    public double GeometricMean => Math.Exp(Ratios.Average(Math.Log));

    /// <summary>The root mean square of the natural logarithms.</summary>
    public double LogError => Math.Sqrt(Ratios.Average(ratio => Math.Pow(Math.Log(ratio), 2)));

    public int Within(double factor) => Ratios.Count(ratio => ratio <= factor && ratio >= 1 / factor);

    public int Beyond(double factor) => Ratios.Count(ratio => ratio > factor);

    /// <summary>The constant, in steps of 0.01 from 0 to <paramref name="most"/>, whose lives agree best.</summary>
    public static double BestConstant(double most, Func<double, Agreement> agreementAt) =>
        Enumerable.Range(0, (int)(100 * most) + 1)
            .Select(step => step / 100.0).MinBy(constant => agreementAt(constant).LogError);
}

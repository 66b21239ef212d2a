namespace NodeFatigue.Core.Materials;

/// <summary>How cycling changes a material's strength.</summary>
internal enum CyclicResponse
{
    Softens,
    Stable,
    Hardens,
}

internal static class CyclicResponses
{
    private const double Noticeable = 0.02;

    /// <summary>Manson's rule on ultimate/yield; between 1.2 and 1.4 it expects little change either way.</summary>
    public static CyclicResponse ByManson(double ultimateOverYield) => Between(ultimateOverYield, 1.2, 1.4);

    /// <summary>From the cyclic stress over the monotonic one, at the same strain.</summary>
    public static CyclicResponse ByCurves(double cyclicOverMonotonic) =>
        Between(cyclicOverMonotonic, 1 - Noticeable, 1 + Noticeable);

    private static CyclicResponse Between(double ratio, double low, double high) =>
        ratio > high ? CyclicResponse.Hardens : ratio < low ? CyclicResponse.Softens : CyclicResponse.Stable;
}

using MathNet.Numerics.RootFinding;

namespace NodeFatigue.Core.Analysis;

/// <summary>Finds the factor on all loads at which a node just lasts its required life.</summary>
internal static class LoadFactor
{
    /// <summary>
    /// Infinite if no factor does enough damage. Where the damage jumps past the limit, the factor at the jump.
    /// </summary>
    /// <param name="usage">The damage over the required life at a factor.</param>
    /// <param name="usageAtOne">The same at the loads as given.</param>
    public static double Find(Func<double, double> usage, double usageAtOne)
    {
        // Damage is nearly a power of the load, so in logarithms a few steps do. Zero and infinity are kept finite.
        static double Log(double value) => Math.Clamp(Math.Log(value), -200, 200);
        var known = new Dictionary<double, double> { [0] = Log(usageAtOne) };
        double Excess(double logFactor) =>
            known.TryGetValue(logFactor, out double value) ? value : known[logFactor] = Log(usage(Math.Exp(logFactor)));

        double near = 0, far = Math.Clamp(-Excess(0) / 7, -2, 2);
        while (Excess(near) * Excess(far) > 0)
        {
            if (Math.Abs(far) > 60)
                return far > 0 ? double.PositiveInfinity : 0;
            (near, far) = (far, 2 * far + Math.CopySign(1e-9, far));
        }

        if (near == far)
            return 1;
        Brent.TryFindRoot(Excess, Math.Min(near, far), Math.Max(near, far), 1e-8, 60, out double root);
        return Math.Exp(root);
    }
}

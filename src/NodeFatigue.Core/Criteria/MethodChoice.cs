using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Criteria;

/// <summary>The rule of <c>auto</c>, after Lee et al. (2003), with the spread of the axes added.</summary>
internal static class MethodChoice
{
    /// <summary>The greatest standard deviation of the biaxiality ratio at which a signed method is valid.</summary>
    public const double SteadyRatio = 0.1;

    /// <summary>The greatest spread of the principal axes, in degrees: rotating shear has a steady ratio too.</summary>
    public const double SteadyAxes = 10;

    /// <summary>Uniaxial stress has a ratio of zero give or take rounding, and counts as not negative.</summary>
    private const double Uniaxial = -1e-4;

    /// <summary>Every method it can choose; the first is for a point with no sample above the threshold.</summary>
    public static IReadOnlyList<Method> Candidates { get; } =
        [Method.SignedTresca, Method.AbsMaxPrincipal, Method.NormalStress, Method.NormalStrain];

    public static bool AllowsSigned(double biaxialityStd, double axisSpread) =>
        !(biaxialityStd > SteadyRatio || axisSpread > SteadyAxes);

    /// <summary>Of each pair, the method that is the safer for the sign of the mean ratio.</summary>
    public static Method For(StressStatistics statistics) =>
        For(statistics.BiaxialityMean, statistics.BiaxialityStd, statistics.AxisSpread);

    /// <summary>Whether the choice stands if every sample is off by this share of its principal stress.</summary>
    public static bool IsCertain(StressStatistics statistics, double error)
    {
        // The axes turn by the error over Mohr's radius, which is taken to be a twentieth of σ1 or more.
        double ratio = 2 * error, axes = double.RadiansToDegrees(10 * error);
        var (mean, std, spread) = (statistics.BiaxialityMean, statistics.BiaxialityStd, statistics.AxisSpread);
        return For(mean - ratio, std - ratio, spread - axes) == For(mean + ratio, std + ratio, spread + axes);
    }

    private static Method For(double mean, double std, double spread) => AllowsSigned(std, spread)
        ? mean >= Uniaxial ? Method.AbsMaxPrincipal : Method.SignedTresca
        : mean >= Uniaxial ? Method.NormalStress : Method.NormalStrain;
}

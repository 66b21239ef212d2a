using System.Runtime.CompilerServices;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Screening;

/// <summary>The most that a method's signals can be under a stress, on any plane.</summary>
internal static class Seminorms
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Signal(PreparedMethod method, in Principals principals) => method.Criterion.Signal switch
    {
        Criteria.Signal.Signed => Math.Abs(principals.Signed(method.SignedStress)),
        Criteria.Signal.NormalStress => Math.Abs(principals.Major),
        Criteria.Signal.NormalStrain => Strain(method, principals),
        _ => Math.Abs(principals.Signed(SignedStress.Tresca)) / 2,
    };

    /// <summary>E times the normal strain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Strain(PreparedMethod method, in Principals p)
    {
        double lateral = method.Poisson * (p.Major + p.Second + p.Third), gain = 1 + method.Poisson;
        return double.MaxNative(
            Math.Abs(gain * p.Major - lateral),
            double.MaxNative(Math.Abs(gain * p.Second - lateral), Math.Abs(gain * p.Third - lateral)));
    }
}

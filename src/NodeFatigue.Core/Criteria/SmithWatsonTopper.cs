using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>(Δεn/2)·σn,max = σf′²(2N)^(2b)/E (Lee et al. 2003). The counted signal is E·εn.</summary>
internal readonly struct SmithWatsonTopper : IEquivalentStress
{
    public static DamageLaw Law(Constants constants) => default(SmithWatsonTopper).On(constants.StressLife);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(in Cycle<T> cycle) where T : struct, IReal<T> => T.Sqrt(cycle.Amplitude * T.Max(cycle.NormalMax, 0));
}

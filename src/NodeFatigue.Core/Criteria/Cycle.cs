using System.Runtime.CompilerServices;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria;

/// <summary>What a damage formula needs of a cycle, in MPa. Every formula rises with each of the four.</summary>
/// <param name="Amplitude">Half the range of the counted signal.</param>
/// <param name="NormalMax">The greatest normal stress over the cycle's span; for a signed method, its peak.</param>
/// <param name="NormalMin">The least, likewise.</param>
/// <param name="StrainRange">E times the greater range of normal strain over the cycle's two reversals.</param>
internal readonly record struct Cycle<T>(T Amplitude, T NormalMax, T NormalMin, T StrainRange)
    where T : struct, IReal<T>
{
    public T Mean
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (NormalMax + NormalMin) * 0.5f;
    }
}

/// <summary>
/// Many cycles, a column for each field of <see cref="Cycle{T}"/>, and one for their damages' logarithms.
/// </summary>
internal sealed unsafe class CycleColumns(Arena arena)
{
    /// <summary>Few enough to stay in the first-level cache.</summary>
    public const int Capacity = 512;

    public float* Amplitude { get; } = arena.Take<float>(Capacity);

    public float* NormalMax { get; } = arena.Take<float>(Capacity);

    public float* NormalMin { get; } = arena.Take<float>(Capacity);

    public float* StrainRange { get; } = arena.Take<float>(Capacity);

    public float* LogDamage { get; } = arena.Take<float>(Capacity);

    public void Set(int row, double amplitude, double normalMax, double normalMin, double strainRange) =>
        (Amplitude[row], NormalMax[row], NormalMin[row], StrainRange[row]) =
            ((float)amplitude, (float)normalMax, (float)normalMin, (float)strainRange);

    /// <summary>Fills the last vector with cycles that do no damage, and returns the count with them.</summary>
    public int Pad<T>(int count) where T : struct, ILanes<T>
    {
        for (; count % T.Count != 0; count++)
            Set(count, 0, 0, 0, 0);
        return count;
    }
}

using NodeFatigue.Core.Materials;

namespace NodeFatigue.Core.Fracture;

/// <summary>What the notch limits need of a material. All are positive, and for fully reversed loading.</summary>
/// <param name="FatigueLimit">The plain fatigue limit σ0, an amplitude in MPa.</param>
/// <param name="Threshold">The long-crack threshold K0, an amplitude in MPa√m.</param>
/// <param name="MicroCrack">The length in mm of the crack that is just arrested at σ0.</param>
internal readonly record struct NotchConstants(double FatigueLimit, double Threshold, double MicroCrack)
{
    /// <exception cref="InputException">The material lacks one of the three. It names no file.</exception>
    public static NotchConstants Of(Material material)
    {
        return new(
            material.FatigueLimit
                ?? throw Missing("fatigue_limit", "the fully reversed amplitude in MPa that plain specimens survive"),
            material.CrackThreshold
                ?? throw Missing("crack_threshold", "half the long-crack threshold range at R = -1, in MPa√m"),
            material.MicroCrack
                ?? throw Missing("micro_crack", "the length in mm of the cracks that arrest at the fatigue limit"));

        InputException Missing(string key, string meaning) => new(
            null, $"material.{key}", $"a notch verdict needs {key}, which the material {material.Name} lacks",
            $"Add {key}: {meaning}.");
    }
}

using System.Runtime.CompilerServices;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Core;

/// <summary>A material for <see cref="FatigueSolver"/>.</summary>
public sealed class FatigueMaterial
{
    private FatigueMaterial(Material constants) => Constants = constants;

    internal Material Constants { get; }

    /// <summary>A built-in material, such as SAPH45.</summary>
    /// <exception cref="ArgumentException">There is none of this name.</exception>
    public static FatigueMaterial BuiltIn(string name) => new(
        BuiltInMaterials.Find(name) ?? throw new ArgumentException(
            $"There is no material '{name}'; "
                + $"the built-in ones are {string.Join(", ", BuiltInMaterials.All.Select(m => m.Name))}.",
            nameof(name)));

    /// <summary>A material whose fully reversed stress amplitude is coefficient·(2N)^exponent.</summary>
    /// <param name="coefficient">In MPa.</param>
    /// <param name="exponent">From −1 to −0.01.</param>
    /// <param name="ultimateStrength">In MPa.</param>
    /// <param name="poissonsRatio">From 0 to 0.5.</param>
    /// <exception cref="ArgumentOutOfRangeException">A constant is impossible.</exception>
    public static FatigueMaterial Basquin(
        double coefficient, double exponent, double ultimateStrength, double poissonsRatio) => new(new()
        {
            StressLife = StressLifeCurve.Basquin(Within(coefficient, 1e-3, 1e7), Within(exponent, -1, -0.01)),
            UltimateStrength = Within(ultimateStrength, 1e-3, 1e7),
            PoissonsRatio = Within(poissonsRatio, 0, 0.5),
        });

    internal static double Within(
        double value, double least, double most, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value >= least && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"It must be from {least} to {most}.");
}

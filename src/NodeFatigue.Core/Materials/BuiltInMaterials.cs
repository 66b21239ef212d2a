namespace NodeFatigue.Core.Materials;

/// <summary>The materials that a job can name.</summary>
internal static class BuiltInMaterials
{
    public static Material Saph45 { get; } = new()
    {
        Name = "SAPH45",
        Source = "Lee, Kang, Choi and Kim (2003)",
        Assumed = ["youngs_modulus", "poissons_ratio", "fatemi_socie_n", "wang_brown_s"],
        YoungsModulus = 206000,
        PoissonsRatio = 0.3,
        YieldStrength = 306,
        UltimateStrength = 445,
        StressLife = StressLifeCurve.Basquin(1309, -0.113),
        FatemiSocieN = 0.6,
        WangBrownS = 1,
    };

    public static IReadOnlyList<Material> All { get; } = [Saph45];

    public static Material? Find(string name) =>
        All.FirstOrDefault(material => material.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}

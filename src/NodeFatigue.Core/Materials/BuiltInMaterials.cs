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

    /// <summary>Cast aluminium, with the constants as Koh prints them.</summary>
    public static Material A356 { get; } = new()
    {
        Name = "A356",
        Source = "Koh (1993)",
        Assumed = ["poissons_ratio"],
        YoungsModulus = 70000,
        PoissonsRatio = 0.33,
        YieldStrength = 229,
        UltimateStrength = 283,
        StressLife = StressLifeCurve.Basquin(594, -0.124),
        StrainLife = new(StrainLifeModel.LogLinear)
        {
            Elastic = new(594, -0.124),
            Plastic = new(0.0269, -0.530),
            Total = new(0.0148, -0.171),
            ElasticHigh = new(428, -0.073),
            ElasticLow = new(1010, -0.168),
            TestedRange = (0.0015, 0.01),
        },
        Cyclic = new(379, 0.0429),
        Monotonic = new(388, 0.083),
    };

    public static Material Sm41B { get; } = NohSteel(426.6, 0.00237, -0.060, new(0.351, -0.498)) with
    {
        Name = "SM41B",
        YieldStrength = 289.1,
        Cyclic = FromPercent(348.9, 0.1768),
        Monotonic = FromPercent(301.4, 0.0436),
    };

    public static Material Sf45A { get; } = NohSteel(487.1, 0.00342, -0.087, new(0.279, -0.478)) with
    {
        Name = "SF45A",
        YieldStrength = 286.2,
        Cyclic = FromPercent(394.6, 0.1818),
        Monotonic = FromPercent(335.7, 0.0975),
    };

    public static IReadOnlyList<Material> All { get; } = [Saph45, A356, Sm41B, Sf45A];

    public static Material? Find(string name) =>
        All.FirstOrDefault(material => material.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Noh gives the elastic line as a strain, σf′/E, and no elastic constants.</summary>
    private static Material NohSteel(double ultimate, double elasticStrain, double exponent, PowerLaw plastic)
    {
        const double Modulus = 206000;
        return new()
        {
            Source = "Noh (thesis)",
            Assumed = ["youngs_modulus", "poissons_ratio"],
            YoungsModulus = Modulus,
            PoissonsRatio = 0.3,
            UltimateStrength = ultimate,
            StressLife = StressLifeCurve.Basquin(elasticStrain * Modulus, exponent),
            StrainLife = new(StrainLifeModel.Conventional)
            {
                Elastic = new(elasticStrain * Modulus, exponent),
                Plastic = plastic,
                TestedRange = (0.002, 0.012),
            },
        };
    }

    /// <summary>Noh's K and K′ take plastic strain in percent.</summary>
    private static RambergOsgood FromPercent(double coefficient, double exponent) =>
        new(coefficient * Math.Pow(100, exponent), exponent);
}

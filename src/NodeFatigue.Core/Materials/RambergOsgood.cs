namespace NodeFatigue.Core.Materials;

/// <summary>Ramberg–Osgood constants: ε = σ/E + (σ/K)^(1/n), with K in MPa and plain (not percent) strain.</summary>
internal sealed record RambergOsgood(double Coefficient, double Exponent)
{
    public double PlasticStrainAt(double stress) => Math.Pow(stress / Coefficient, 1 / Exponent);

    public double StrainAt(double stress, double youngsModulus) => stress / youngsModulus + PlasticStrainAt(stress);
}

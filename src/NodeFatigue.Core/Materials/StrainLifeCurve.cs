namespace NodeFatigue.Core.Materials;

/// <summary>The strain-life models of Koh (1993).</summary>
internal enum StrainLifeModel
{
    Conventional,
    LogLinear,
    Bilinear,
}

/// <summary>A value of coefficient·(2N)^exponent.</summary>
internal sealed record PowerLaw(double Coefficient, double Exponent)
{
    public double At(double reversals) => Coefficient * Math.Pow(reversals, Exponent);
}

/// <summary>
/// Life against plain strain amplitude. It holds the constants of <see cref="Model"/>, and maybe others'.
/// </summary>
internal sealed record StrainLifeCurve(StrainLifeModel Model)
{
    /// <summary>σf′ (MPa) and b of the conventional model.</summary>
    public PowerLaw? Elastic { get; init; }

    /// <summary>εf′ and c, of the conventional and bilinear models.</summary>
    public PowerLaw? Plastic { get; init; }

    /// <summary>C and m of the log-linear model.</summary>
    public PowerLaw? Total { get; init; }

    /// <summary>The bilinear model's σf′ (MPa) and b at high strain.</summary>
    public PowerLaw? ElasticHigh { get; init; }

    /// <summary>The bilinear model's σf′ (MPa) and b at low strain.</summary>
    public PowerLaw? ElasticLow { get; init; }

    /// <summary>The least and greatest strain amplitude tested.</summary>
    public (double Low, double High)? TestedRange { get; init; }

    /// <summary>
    /// The strain amplitude that lasts this many reversals. The bilinear model takes the lower of its two branches,
    /// which is continuous, monotone and never longer in life than switching at the break.
    /// </summary>
    public double StrainAt(double reversals, double youngsModulus) => Model switch
    {
        StrainLifeModel.LogLinear => Total!.At(reversals),
        StrainLifeModel.Bilinear =>
            Math.Min(ElasticHigh!.At(reversals), ElasticLow!.At(reversals)) / youngsModulus + Plastic!.At(reversals),
        _ => Elastic!.At(reversals) / youngsModulus + Plastic!.At(reversals),
    };
}

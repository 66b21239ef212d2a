using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Criteria.StrainLife;

internal enum LowCycleForm
{
    /// <summary>The strain amplitude on the strain-life curve, with the job's mean-stress correction.</summary>
    Axial,
    Swt,
    FatemiSocie,
    WangBrown,
}

/// <summary>A cycle of local stress (MPa) and plain strain: measured, or after the notch correction.</summary>
/// <param name="StrainAmplitude">Δεn/2, or for the shear criteria the engineering shear Δγ/2.</param>
/// <param name="NormalMax">σn,max.</param>
/// <param name="Mean">The mean normal stress.</param>
/// <param name="NormalStrainRange">Wang and Brown's δεn.</param>
/// <param name="Poisson">The effective Poisson ratio, from ν when elastic to ½ when plastic.</param>
internal readonly record struct LocalCycle<T>(T StrainAmplitude, T NormalMax, T Mean, T NormalStrainRange, T Poisson)
    where T : struct, IReal<T>;

/// <summary>The low-cycle criteria (Lee et al. 2003, Eqs 7–10) on any of the three strain-life models.</summary>
internal sealed class LowCycleLife
{
    private readonly LowCycleForm form;
    private readonly Branch[] branches;
    private readonly double logHalfCycle;
    private readonly double sensitivity;
    private readonly double modulus;
    private readonly bool morrow;

    public LowCycleLife(LowCycleForm form, Constants constants)
    {
        if (form == LowCycleForm.Axial
            && constants.MeanStress is not (MeanStress.None or MeanStress.Morrow or MeanStress.Swt))
        {
            throw new InputException(
                null,
                "analysis.mean_stress",
                "this correction has no strain-life form",
                "With life: strain, use none, morrow or swt.");
        }

        this.form = form == LowCycleForm.Axial && constants.MeanStress == MeanStress.Swt ? LowCycleForm.Swt : form;
        morrow = form == LowCycleForm.WangBrown || constants.MeanStress == MeanStress.Morrow;
        modulus = constants.YoungsModulus;
        logHalfCycle = 1 - Math.Log2(constants.StrainLifeFactor);
        sensitivity = form switch
        {
            LowCycleForm.FatemiSocie => constants.FatemiSocieN / constants.YieldStrength,
            LowCycleForm.WangBrown => constants.WangBrownS,
            _ => 0,
        };
        var curve = constants.StrainLife;
        branches = curve.Model switch
        {
            StrainLifeModel.LogLinear => [LogLinear(curve, constants)],
            StrainLifeModel.Bilinear => [TwoTerm(curve.ElasticHigh!, constants), TwoTerm(curve.ElasticLow!, constants)],
            _ => [TwoTerm(curve.Elastic!, constants)],
        };
    }

    /// <summary>The greatest slope of log damage against log strain.</summary>
    public double Slope => branches.Max(branch => branch.Slope);

    /// <summary>The damage of one cycle, 1/N.</summary>
    public double DamageOf(in LocalCycle<Real> cycle) => Real.Exp2(LogDamage(cycle)).Value;

    /// <summary>log₂(1/N). Of the bilinear model's two branches, the shorter life counts.</summary>
    public T LogDamage<T>(in LocalCycle<T> cycle) where T : struct, IReal<T>
    {
        T strain = cycle.StrainAmplitude, mean = cycle.Mean;
        switch (form)
        {
            case LowCycleForm.Swt:
                strain *= cycle.NormalMax;
                break;
            case LowCycleForm.FatemiSocie:
                strain *= 1 + cycle.NormalMax * sensitivity;
                if (branches[0].IsTotal)
                    strain /= 1 + cycle.Poisson;
                break;
            case LowCycleForm.WangBrown:
                strain = (strain + cycle.NormalStrainRange * sensitivity)
                    / (1 + cycle.Poisson + (1 - cycle.Poisson) * sensitivity);
                mean += mean;
                break;
        }

        T logReversals = double.PositiveInfinity;
        foreach (var branch in branches)
        {
            logReversals = T.Min(
                logReversals, morrow ? branch.WithMorrow(strain, mean, cycle.Poisson) : branch.LogReversals(strain));
        }

        return T.IfGreater(strain, 0, logHalfCycle - logReversals, double.NegativeInfinity);
    }

    /// <summary>
    /// The surface factor lowers the elastic line, which governs long lives, and leaves the plastic one.
    /// </summary>
    private Branch TwoTerm(PowerLaw elastic, Constants constants)
    {
        var (ductility, c) = constants.StrainLife.Plastic!;
        double strength = constants.Region.SurfaceFactor * elastic.Coefficient, b = elastic.Exponent;
        var terms = form == LowCycleForm.FatemiSocie
            ? [((1 + constants.PoissonsRatio) * strength / modulus, b), (1.5 * ductility, c)]
            : new[] { (strength / modulus, b), (ductility, c) };
        return new(Equation(terms, strength, b), -1 / Math.Max(b, c), elastic.Coefficient, b, c, double.NaN);
    }

    /// <summary>
    /// This model has no elastic line of its own, so the mean-stress terms borrow the conventional model's.
    /// </summary>
    private Branch LogLinear(StrainLifeCurve curve, Constants constants)
    {
        var (coefficient, m) = curve.Total!;
        var elastic = curve.Elastic ?? (form == LowCycleForm.Axial && !morrow ? curve.Total : throw constants.Missing(
            "strain_life.elastic", "The log-linear model's mean-stress terms use it; 'nodefatigue fit' writes it."));
        double factor = constants.Region.SurfaceFactor;
        var equation = Equation([(factor * coefficient, m)], factor * elastic.Coefficient, elastic.Exponent);
        return new(equation, -1 / m, elastic.Coefficient, m, m, morrow ? constants.PoissonsRatio : 0);
    }

    /// <summary>
    /// The right-hand side against reversals: the strain terms, times what the criterion makes of σf′(2N)^b.
    /// </summary>
    private PowerSum Equation((double Coefficient, double Exponent)[] strain, double strength, double b) => form switch
    {
        LowCycleForm.Swt => new([.. strain.Select(term => (term.Coefficient * strength, term.Exponent + b))]),
        LowCycleForm.FatemiSocie =>
            new([
                .. strain, .. strain.Select(term => (term.Coefficient * strength * sensitivity / 2, term.Exponent + b)),
            ]),
        _ => new(strain),
    };

    /// <summary>One life equation. Only a log-linear one has an <c>ElasticPoisson</c>.</summary>
    private sealed record Branch(
        PowerSum Equation, double Slope, double Strength, double B, double C, double ElasticPoisson)
    {
        public bool IsTotal => !double.IsNaN(ElasticPoisson);

        public T LogReversals<T>(T parameter) where T : struct, IReal<T> => T.LogInverse(Equation, T.Log2(parameter));

        /// <summary>Morrow's correction leaves the share u = 1 − σm/σf′ of the elastic line.</summary>
        public T WithMorrow<T>(T strain, T mean, T poisson) where T : struct, IReal<T>
        {
            T share = 1 - mean / Strength, log;
            if (IsTotal)
            {
                // With no elastic line to lower, the elastic part of the strain is raised instead.
                T elasticPart = (0.5 - poisson) / Math.Max(0.5 - ElasticPoisson, 1e-9);
                log = LogReversals(strain * (1 - elasticPart + elasticPart / share));
            }
            else
            {
                // Measuring life in units of u^(1/(c − b)) restores the uncorrected equation, so one table serves.
                T logUnit = T.Log2(share) / (C - B);
                log = T.LogInverse(Equation, T.Log2(strain) - logUnit * C) + logUnit;
            }

            return T.IfGreater(share, 0, log, double.NegativeInfinity);
        }
    }
}

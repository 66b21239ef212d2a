using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Criteria.StrainLife;

/// <summary>Turns an elastic cycle into a local one by the notch correction, and that into damage.</summary>
internal readonly struct StrainLifeFormula(
    Criterion criterion, Neuber neuber, LowCycleLife life, double poisson, bool biaxial)
    : IDamageFormula
{
    public static DamageLaw Law(Criterion criterion, Constants constants)
    {
        var form = criterion.StrainLife ?? throw new InputException(
            null,
            "analysis.method",
            $"{Keyword.Of(criterion.Method)} has no strain-life form",
            "Use fatemi-socie, or life: stress.");
        var life = new LowCycleLife(form, constants);
        var neuber = new Neuber(constants.Cyclic, constants.YoungsModulus);
        bool biaxial = constants.Settings.NotchCorrection == NotchCorrection.HoffmannSeeger;
        return DamageLaw.Of(
            new StrainLifeFormula(criterion, neuber, life, constants.PoissonsRatio, biaxial), life.Slope);
    }

    public T LogDamage<T>(in Cycle<T> cycle, in Notch notch) where T : struct, IReal<T>
    {
        T relaxation = neuber.Relaxation(cycle.Amplitude * notch.SignalGain);
        T perMegapascal = 1 / (relaxation * neuber.YoungsModulus);
        T effectivePoisson = 0.5 - relaxation * relaxation * (0.5 - poisson);
        var local = new LocalCycle<T>(
            cycle.Amplitude * perMegapascal,
            cycle.NormalMax,
            cycle.Mean,
            cycle.StrainRange * perMegapascal,
            effectivePoisson);
        if (criterion.Signal != Signal.Signed)
            local = OnPlane(local, cycle, notch);
        else if (biaxial)
            local = HoffmannSeeger(local, notch);
        return life.LogDamage(local);
    }

    /// <summary>The elastic amplitude of the stress that yields; a loop's mean is not part of it.</summary>
    public double EquivalentAmplitude(in Cycle<Real> cycle, in Notch notch) => cycle.Amplitude.Value * notch.SignalGain;

    /// <summary>
    /// A loop lies inside the plane's largest one, whatever the sequence. Its peak is put on that loop's rising branch,
    /// the highest it can be, and its valley on the falling one, which puts its mean midway between the two bounds.
    /// </summary>
    private LocalCycle<T> OnPlane<T>(in LocalCycle<T> local, in Cycle<T> cycle, in Notch notch)
        where T : struct, IReal<T>
    {
        T rise = cycle.NormalMax - notch.Elastic.Low, fall = notch.Elastic.High - cycle.NormalMin;
        T peak = notch.Local.Low + rise * neuber.Relaxation(rise * (notch.NormalGain / 2));
        T valley = notch.Local.High - fall * neuber.Relaxation(fall * (notch.NormalGain / 2));

        // Hencky's flow rule: γ = 2(1 + ν′)·τ over the secant modulus.
        T strain = criterion.Signal == Signal.ShearStress
            ? local.StrainAmplitude * 2 * (1 + local.Poisson)
            : local.StrainAmplitude;
        return local with { StrainAmplitude = strain, NormalMax = peak, Mean = (peak + valley) * 0.5 };
    }

    /// <summary>
    /// Hoffmann and Seeger (1985): the ratio of the surface strains stays elastic, and Hencky's rule gives the
    /// principal stress and strain from the equivalent ones. The cycle's normal stresses are local equivalent stresses.
    /// </summary>
    private LocalCycle<T> HoffmannSeeger<T>(in LocalCycle<T> local, in Notch notch) where T : struct, IReal<T>
    {
        double strainRatio = (notch.Biaxiality - poisson) / (1 - poisson * notch.Biaxiality);
        T ratio = (local.Poisson + strainRatio) / (1 + local.Poisson * strainRatio);
        T principal = 1 / T.Sqrt(1 - ratio + ratio * ratio);
        T stress = criterion.SignedStress switch
        {
            SignedStress.VonMises => 1,
            SignedStress.Principal => principal,
            SignedStress.InPlaneTresca => principal * (1 - ratio),
            _ => principal * T.Max(1, 1 - ratio),
        };
        T strain = criterion.SignedStress == SignedStress.Principal ? principal * (1 - local.Poisson * ratio) : stress;
        return local with
        {
            StrainAmplitude = local.StrainAmplitude * notch.SignalGain * strain,
            NormalMax = local.NormalMax * stress,
            Mean = local.Mean * stress,
        };
    }
}

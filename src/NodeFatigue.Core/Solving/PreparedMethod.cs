using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Solving;

/// <summary>A method made ready for one region's material, in plane or in full stress. Shared by all threads.</summary>
internal sealed class PreparedMethod
{
    /// <summary>Ranges closer than this share are tied, and the greater damage decides.</summary>
    public const double RangeTie = 1e-6;

    private readonly bool biaxial;

    public PreparedMethod(Method method, Constants constants, int components)
    {
        var settings = constants.Settings;
        Criterion = Criterion.Of(method);
        Law = Criterion.Law(constants);
        InclinedLaw = Criterion.UsesStrainRange ? Criterion.Law(constants with { Inclined = true }) : Law;
        Neuber = settings.Life == LifeModel.Strain ? new(constants.Cyclic, constants.YoungsModulus) : null;
        biaxial = settings.NotchCorrection == NotchCorrection.HoffmannSeeger;
        ByRange = settings.PlaneChoiceInUse == PlaneChoice.Range;

        // The printed Tresca stress forgets the third principal stress of a surface; a solid's is never forgotten.
        SignedStress = Criterion.SignedStress == SignedStress.InPlaneTresca && components == ModalStresses.Full
            ? SignedStress.Tresca
            : Criterion.SignedStress;
        if (Criterion.Signal == Signal.Signed)
            return;
        bool strains = Criterion.Signal == Signal.NormalStrain || Criterion.UsesStrainRange;
        Poisson = strains ? constants.PoissonsRatio : 0;
        PlaneSet = new(Criterion.Signal, settings.PlaneStep, Poisson, components);
        PlaneNotches = Neuber is null ? null : new(PlaneSet.Planes, Neuber);
        UsesSpans = Criterion.Signal != Signal.NormalStress && settings.MeanStressInUse != MeanStress.None;
    }

    public Criterion Criterion { get; }

    public SignedStress SignedStress { get; }

    public DamageLaw Law { get; }

    /// <summary>The law on a surface's 45° planes.</summary>
    public DamageLaw InclinedLaw { get; }

    /// <summary>Null for a signed method.</summary>
    public PlaneSet? PlaneSet { get; }

    /// <summary>Poisson's ratio, if the method uses strains.</summary>
    public double Poisson { get; }

    /// <summary>Whether a cycle's damage depends on more than its two reversals.</summary>
    public bool UsesSpans { get; }

    /// <summary>Whether the critical plane is the one of greatest range.</summary>
    public bool ByRange { get; }

    /// <summary>Null in a stress-life run.</summary>
    public Neuber? Neuber { get; }

    /// <summary>Null in a stress-life run, and for a signed method.</summary>
    public PlaneNotches? PlaneNotches { get; }

    public DamageLaw LawOn(Plane plane) => plane.Inclined ? InclinedLaw : Law;

    /// <summary>A signed method's notch. A point too quiet to have a biaxiality ratio counts as uniaxial.</summary>
    public Notch SignedNotch(double biaxiality) => biaxial && !double.IsNaN(biaxiality)
        ? Notch.Biaxial(SignedStress, Math.Clamp(biaxiality, -1, 1))
        : new(1);
}

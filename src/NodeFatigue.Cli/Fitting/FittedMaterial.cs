using NodeFatigue.Cli.Jobs;
using NodeFatigue.Cli.Materials;
using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Materials.Fitting;
using static NodeFatigue.Cli.Wording;

namespace NodeFatigue.Cli.Fitting;

/// <summary>What the user said about the material that fatigue tests do not show.</summary>
internal sealed record GivenConstants(
    double? PoissonsRatio, double? YieldStrength, double? UltimateStrength, double? BreakStrain,
    StrainLifeModel? Model);

/// <summary>The material that a fit gives, and what its user must know.</summary>
internal sealed class FittedMaterial
{
    private const double UsualPoissonsRatio = 0.3;

    // ASTM E739's least number of specimens for design allowables.
    private const int DesignSpecimens = 12;

    private readonly MaterialFit fit;
    private readonly string path;
    private readonly GivenConstants given;
    private readonly ModelFit? model;

    public FittedMaterial(MaterialFit fit, string path, GivenConstants given)
    {
        (this.fit, this.path, this.given) = (fit, path, given);
        model = given.Model is { } wanted ? fit.Models.FirstOrDefault(m => m.Curve.Model == wanted) : fit.Recommended;
        Check();
        Material = Build();
    }

    public Material Material { get; }

    /// <summary>The material file, once the reader that a run uses has accepted it.</summary>
    public string ToYaml(IEnumerable<string> warnings)
    {
        string yaml =
            MaterialYaml.Of(Material, ["Stresses are in MPa, strains plain, and lives reversals (2N).", .. warnings]);
        try
        {
            MaterialReader.Read(YamlTreeBuilder.Parse(yaml, path));
            return yaml;
        }
        catch (InputException fault)
        {
            throw new InputException(
                path,
                null,
                $"the tests give a constant that no material has ({fault.Place?.Split(", ")[^1]}: {fault.Cause})",
                "Check the columns and their units, or test over a wider range of amplitudes.");
        }
    }

    public IEnumerable<string> Warnings() => [.. OfAssumptions(), .. OfData(), .. OfCurves()];

    private void Check()
    {
        if (given.YieldStrength > given.UltimateStrength)
        {
            throw new InputException(
                null, "--yield-strength", "it is above the ultimate strength", "Check whether the two are swapped.");
        }

        if (!fit.HasStrains && (given.Model is not null || given.BreakStrain is not null))
            throw new InputException(path, null, "the tests have no strains", "Leave out --model and --break.");
        if (fit.HasStrains ? fit.Total is null : fit.Stress is null)
        {
            throw new InputException(
                path, null, $"no curve can be fitted: {fit.NotFitted[fit.HasStrains ? "total" : "stress_life"]}",
                "Add failures at other amplitudes; run-outs do not count.");
        }

        if (given.Model is { } wanted && model is null)
        {
            throw new InputException(
                path, null, $"the {Keyword.Of(wanted)} model cannot be fitted: {fit.NotFitted[Keyword.Of(wanted)]}",
                "Leave out --model to see what the tests support.");
        }
    }

    private Material Build() => new()
    {
        Name = Path.GetFileNameWithoutExtension(path),
        Source = $"ASTM E739 fit to {fit.Tests.Count(test => !test.RunOut)} failures in {Path.GetFileName(path)}",
        Assumed =
        [
            .. given.PoissonsRatio is null ? ["poissons_ratio"] : Array.Empty<string>(),
            .. given.UltimateStrength is null && StandIn is not null ? ["ultimate_strength"] : Array.Empty<string>(),
        ],
        YoungsModulus = fit.YoungsModulus,
        PoissonsRatio = given.PoissonsRatio ?? UsualPoissonsRatio,
        YieldStrength = given.YieldStrength,
        UltimateStrength = given.UltimateStrength ?? StandIn ?? double.PositiveInfinity,
        StressLife = fit.Stress?.Law is { } law ? StressLifeCurve.Basquin(law.Coefficient, law.Exponent) : null,
        StressLifeScatter = fit.Stress?.Line.Scatter,
        StrainLife = model?.Curve,
        StrainLifeScatter = model?.Scatter,
        Cyclic = fit.CyclicCurve,
    };

    /// <summary>The ultimate strength is no lower than the yield strength either.</summary>
    private double? StandIn => new[] { fit.UltimateStandIn, given.YieldStrength }.Max();

    private IEnumerable<string> OfAssumptions()
    {
        if (given.UltimateStrength is null && StandIn is { } standIn)
        {
            yield return $"ultimate_strength is assumed: {Number(standIn)} MPa is a low stand-in, so Goodman's "
                + "correction is too harsh and nodes are called overloaded too early. Give the true value with "
                + "--ultimate-strength.";
        }

        if (given.PoissonsRatio is null)
        {
            yield return $"poissons_ratio is assumed to be {Number(UsualPoissonsRatio)}. Give it with "
                + "--poissons-ratio.";
        }

        if (fit.YoungsModulus is null)
        {
            yield return "The material has no youngs_modulus, which the strain-based methods need. Give it with "
                + "--youngs-modulus.";
        }
    }

    private IEnumerable<string> OfData()
    {
        var failures = fit.Tests.Where(test => !test.RunOut).ToList();
        if (failures.Count < DesignSpecimens)
        {
            yield return $"There are only {failures.Count} failures; ASTM E739 asks for {DesignSpecimens} to 24 for "
                + "design data.";
        }

        double lowest = failures.Min(test => test.Controlled);
        if (fit.Tests.Count(test => test.RunOut && test.Controlled >= lowest) is > 0 and var mixed)
        {
            yield return $"{mixed} run-outs share their amplitudes with failures. Without them the lives there come "
                + "out too short, and the curve ignores the fatigue limit that they point to. Add a knee to the "
                + "curve if you can justify one.";
        }
    }

    private IEnumerable<string> OfCurves()
    {
        if (model is { Rejected: true })
            yield return $"The {Keyword.Of(model.Curve.Model)} model in the material file fails a lack-of-fit test.";
        if (fit.Stress is null)
            yield return "The material has no stress_life, so a stress-life run cannot use it.";
        if (fit.Stress?.Linearity is { Rejects: true })
        {
            yield return "stress_life fails the linearity test, so stress-life runs will be off at some "
                + $"amplitudes.{(fit.HasStrains ? " Prefer analysis.life: strain." : "")}";
        }

        if (fit.Stress is { ExponentInterval.Steep: double.NegativeInfinity })
        {
            yield return "The scatter hides the slope of stress_life: at 95% confidence life may not depend on "
                + "stress at all.";
        }

        if (fit.HasStrains && fit.Cyclic is null)
            yield return "The material has no cyclic curve, so a strain-life run cannot use it until one is added.";
    }
}

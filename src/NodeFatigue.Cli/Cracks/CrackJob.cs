using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Fracture;

namespace NodeFatigue.Cli.Cracks;

/// <summary>A crack job, checked and with its loads read.</summary>
/// <param name="Problem">What to grow.</param>
/// <param name="Node">Where the loads come from, if from a solver job.</param>
/// <param name="OutputFolder">A full path.</param>
/// <param name="Warnings">What the readers warned of.</param>
internal sealed record CrackJob(
    CrackProblem Problem, CrackedNode? Node, string OutputFolder, IReadOnlyList<string> Warnings)
{
    public const int FormatVersion = 1;

    public static CrackJob Read(YamlValue root, string? outputFolder)
    {
        root.OfVersion(FormatVersion)
            .Section("version", "geometry", "crack", "material", "loads", "node", "retardation", "output");
        var crack = root.Required("crack").Section("initial", "final", "max_cycles");
        var geometry = GeometryReader.Read(root.Required("geometry"));
        var retardation = RetardationOf(root["retardation"], geometry);
        var problem = new CrackProblem(
            geometry,
            GrowthMaterialReader.Read(root.Required("material"), retardation),
            InitialLength(crack.Required("initial"), geometry),
            [])
        {
            Retardation = retardation,
            MaxCycles = (long?)crack["max_cycles"]?.Number(1, 1e18) ?? CrackProblem.DefaultMaxCycles,
        };
        problem = problem with { FinalLength = FinalLength(crack, problem) };
        var folder = root["output"]?.Section("folder")["folder"] ?? new YamlValue(root.Origin) { Scalar = "results" };
        outputFolder = outputFolder is null ? folder.FullPath() : Path.GetFullPath(outputFolder);

        List<string> warnings = [];
        var node =
            root.Either("loads", "node") == "node" ? CrackedNode.Read(root.Required("node"), geometry, warnings) : null;
        var steps = node?.Steps ?? new LoadStepReader(problem, warnings).Read(root.Required("loads"));

        // Once every step has handed over, no load is left.
        problem =
            problem with { Steps = steps, FinalLength = Math.Min(problem.FinalLength, steps.Max(step => step.Until)) };
        return new CrackJob(problem, node, outputFolder, warnings);
    }

    private static double InitialLength(YamlValue value, CrackGeometry geometry)
    {
        double length = value.Positive();
        return length >= geometry.Shortest * (1 - 1e-12) && length < geometry.Longest
            ? length
            : throw value.Fault(
                $"a crack of {value.Scalar} mm is outside this geometry, whose K holds from "
                + $"{Wording.Number(geometry.Shortest)} to {Wording.Number(geometry.Longest)} mm",
                "Check the crack's length and the geometry; all lengths are in mm, and a centre crack's is "
                + "half its span.");
    }

    private static double FinalLength(YamlValue crack, CrackProblem problem)
    {
        if (crack["final"] is not { } value)
        {
            bool bounded = problem.Geometry is TabulatedCrack || double.IsFinite(problem.Geometry.Span);
            return bounded || double.IsFinite(problem.Material.Toughness) || crack["max_cycles"] is not null
                ? double.PositiveInfinity
                : throw crack.Fault(
                    "nothing would end the growth", "Give crack.final, material.toughness or geometry.width.");
        }

        return value.Positive() <= problem.InitialLength
            ? throw value.Fault("the final length is not above the initial one", "Give a longer one, in mm.")
            : value.Number() > problem.Geometry.Span
            ? throw value.Fault(
                "the final length is beyond the part, which a crack of "
                + $"{Wording.Number(problem.Geometry.Span)} mm severs",
                "Give a shorter one, in mm, or leave it out.")
            : value.Number();
    }

    private static Retardation RetardationOf(YamlValue? value, CrackGeometry geometry)
    {
        if (value is null)
            return Retardation.None;
        var name = value.Scalar is null
            ? value.Section("model", "exponent", "zone", "extrapolate").Required("model")
            : value;
        var model = name.Choice<RetardationModel>();
        if (model == RetardationModel.KimSongPark && !double.IsFinite(geometry.Span))
        {
            throw value.Fault(
                $"{Keyword.Of(model)} needs a/W, and the geometry has no width",
                "Use a geometry with a width, or the wheeler model.");
        }

        return new Retardation(model)
        {
            Exponent = model == RetardationModel.Wheeler ? value.Required("exponent").Number(0, 50) : 0,
            Zone = value["zone"]?.Choice<PlasticZone>() ?? PlasticZone.PlaneStress,
            Extrapolate = value["extrapolate"]?.Flag() ?? false,
        };
    }
}

using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests;

/// <summary>Builds and solves small models.</summary>
internal static class Models
{
    /// <summary>SAPH45 with a value for every optional constant of the stress-life methods.</summary>
    public static Material Steel { get; } =
        BuiltInMaterials.Saph45 with { FindleyK = 0.3, WalkerGamma = 0.65, FkmSensitivity = 0.2 };

    /// <summary>N = 10⁶·(100/amplitude)^slope.</summary>
    public static Material WithSlope(double slope) =>
        Steel with
        {
            UltimateStrength = 500,
            StressLife = StressLifeCurve.Basquin(100 * Math.Pow(2e6, 1 / slope), -1 / slope),
        };

    /// <summary>Nodes numbered from 1, each with its components mode after mode.</summary>
    public static ModalStresses Stresses(int components, params double[][] nodes)
    {
        var stresses = new ModalStresses(
            [.. nodes.Select((_, i) => new StressPoint(i + 1))],
            [.. Enumerable.Range(1, nodes[0].Length / components)],
            components);
        for (int i = 0; i < nodes.Length; i++)
            Array.ConvertAll(nodes[i], value => (float)value).CopyTo(stresses[i]);
        return stresses;
    }

    public static LoadEvent Event(params double[][] channels) =>
        new("event", [.. channels.Select((samples, i) => new LoadChannel($"q{i + 1}", samples))]);

    public static FatigueModel Model(
        ModalStresses stresses, Material material, AnalysisSettings settings, params LoadEvent[] events) =>
        new(stresses, events, [new("all", material)], settings);

    /// <summary>One node whose σx, σy and τxy follow these histories.</summary>
    public static FatigueModel Node(
        double[] sx, double[] sy, double[] txy, Material material, AnalysisSettings settings) =>
        Model(Stresses(3, [1, 0, 0, 0, 1, 0, 0, 0, 1]), material, settings, Event(sx, sy, txy));

    /// <summary>One node whose σx follows this history.</summary>
    public static FatigueModel Axial(double[] sx, Material material, AnalysisSettings settings) =>
        Model(Stresses(3, [1, 0, 0]), material, settings, Event(sx));

    /// <summary>One period, sampled every degree.</summary>
    public static double[] Sine(double amplitude, double phase = 0, double mean = 0) =>
        [.. Enumerable.Range(0, 360).Select(degrees => mean + amplitude * double.SinPi((degrees + phase) / 180))];

    /// <summary>Every point as the run solves it, before the top list is recomputed.</summary>
    public static NodeResult[] Solve(this FatigueModel model, int threads = 1) =>
        new ModelSolver(model).Solve(new() { Threads = threads });

    public static NodeResult[] SolveExactly(this FatigueModel model) =>
        model.With(model.Settings with { Tolerance = 0 }).Solve();

    public static FatigueModel With(this FatigueModel model, AnalysisSettings settings) =>
        model with { Settings = settings };

    public static RankedNodes Rank(this FatigueModel model, int threads = 1) => model.Rank(model.Solve(threads));

    public static RankedNodes Rank(this FatigueModel model, NodeResult[] points)
    {
        var analyst = new NodeAnalyst(new(model));
        return Ranking.Finish(points, model.Settings, _ => analyst, new());
    }
}

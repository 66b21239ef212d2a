using CsCheck;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests;

internal enum LoadKind
{
    WhiteNoise,

    /// <summary>A few forces drive all modes, with rare large bumps, so that a reduced basis is used.</summary>
    Road,

    /// <summary>A ripple on a large steady load.</summary>
    HighMean,

    /// <summary>One large cycle and very many small ones.</summary>
    Ripple,

    /// <summary>Growing and dying oscillations, whose cycles nest deeply.</summary>
    Beats,
}

/// <summary>Seeded models for the property tests.</summary>
internal sealed class RandomModels(int seed)
{
    private readonly Random random = new(seed);

    /// <summary>Checks a property on models from a fixed sequence of seeds. A failure names its seed.</summary>
    public static void ForAll(int count, Action<RandomModels> property)
    {
        var source = new PCG(1, 2003);
        int[] seeds =
            [.. Enumerable.Range(0, count).Select(_ => Gen.Int[0, int.MaxValue].Generate(source, null, out var _))];
        Assert.All(seeds, seed => property(new(seed)));
    }

    public TValue OneOf<TValue>(params TValue[] values) => values[random.Next(values.Length)];

    public int Between(int least, int most) => random.Next(least, most + 1);

    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    /// <summary>Any curve shape and slope.</summary>
    public Material Material()
    {
        var material = OneOf(Models.Steel, Models.WithSlope(3), Models.WithSlope(5), Models.WithSlope(16));
        return Between(0, 2) > 0
            ? material
            : material with
            {
                StressLife = material.StressLife!.WithKnee(Between(5, 60), OneOf(Enum.GetValues<BelowKnee>())),
            };
    }

    public AnalysisSettings Settings(Method method) => new()
    {
        Method = method,
        MeanStress = OneOf(Enum.GetValues<MeanStress>()),
        Residue = OneOf(Residue.Repeat, Residue.Half),
        PlaneStep = OneOf(10, 10, 30, 25),
        PlaneChoice = OneOf<PlaneChoice?>(null, null, null, PlaneChoice.Range, PlaneChoice.Damage),
    };

    /// <summary>Nodes from loud to a million times quieter, under one or two events.</summary>
    public FatigueModel Model(
        Material material, AnalysisSettings settings, int nodes, int mostSamples, int components = ModalStresses.Plane)
    {
        int modes = OneOf(1, 2, 7, 19);
        var kind = OneOf(Enum.GetValues<LoadKind>());
        var events = Enumerable.Range(0, OneOf(1, 1, 2))
            .Select(_ => Event(kind, modes, Between(50, mostSamples)) with
            {
                Repeats = OneOf(1, 2.5, 40),
                Scale = OneOf(1, -0.7),
            });
        return Models.Model(Stresses(nodes, modes, components), material, settings, [.. events]);
    }

    public ModalStresses Stresses(int nodes, int modes, int components = ModalStresses.Plane) => Models.Stresses(
        components,
        [.. Enumerable.Range(0, nodes).Select(_ => OneOf(25, 25, 12, 4, 25e-6) / Math.Sqrt(modes))
            .Select(size => Enumerable.Range(0, modes * components).Select(_ => size * Normal()).ToArray())]);

    public LoadEvent Event(LoadKind kind, int modes, int samples)
    {
        double[][] forces = [.. Enumerable.Range(0, 3).Select(_ => Road(samples))];
        return Models.Event([.. Enumerable.Range(0, modes).Select(mode =>
        {
            double[] mix = [Normal(), Normal(), Normal()];
            return Enumerable.Range(0, samples).Select(t => kind switch
            {
                LoadKind.WhiteNoise => Normal(),
                LoadKind.Road =>
                    forces.Zip(mix, (force, share) => share * force[t]).Sum() / 3 + Math.Pow(0.3, 4 + mode) * Normal(),
                LoadKind.HighMean => 3 * mix[0] + 0.01 * mix[1] * forces[mode % 3][t],
                LoadKind.Ripple => 2 * mix[0] * double.SinPi(2.0 * t / samples + mix[1]) + 0.1 * Normal(),
                _ => 2 * Math.Sin(0.7 * t + mix[0]) * Math.Sin(0.011 * t + 0.2 * mix[1]) + 0.02 * Normal(),
            }).ToArray();
        })]);
    }

    /// <summary>A lightly damped mode under noise and bumps.</summary>
    private double[] Road(int samples)
    {
        var response = new double[samples];
        double stiffness = 1 + 0.7 * random.NextDouble();
        for (int t = 2; t < samples; t++)
        {
            response[t] =
                stiffness * response[t - 1] - 0.85 * response[t - 2] + Normal() * (random.Next(150) == 0 ? 3 : 0.3);
        }

        return response;
    }
}

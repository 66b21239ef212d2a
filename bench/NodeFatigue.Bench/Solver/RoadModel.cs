using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Bench.Solver;

/// <summary>
/// A seeded stand-in for a chassis part, of any size: eighteen road forces with potholes drive lightly damped modes,
/// and the nodes' stresses are log-normal in size, so that a few nodes are far worse than most.
/// </summary>
internal sealed class RoadModel
{
    private const int Forces = 18;
    private const double Rate = 409.6;

    private readonly Random random = new(2003);
    private readonly (double Stiffness, double Decay, double[] Shares)[] modes;
    private readonly double[,] forces = new double[Forces, 2], responses;

    public RoadModel(int modeCount)
    {
        // Each mode is a two-pole filter with unit static gain. Those beyond the road's band respond statically.
        modes = [.. Enumerable.Range(0, modeCount).Select(mode =>
        {
            double angle = Math.Tau * (35 + 14 * mode) / Rate, decay = angle < 2.5 ? Math.Exp(-0.08 * angle) : 0;
            return (2 * decay * Math.Cos(angle), decay * decay,
                Enumerable.Range(0, Forces).Select(_ => Normal()).ToArray());
        })];
        responses = new double[modeCount, 2];
    }

    public static FatigueModel InMemory(int nodes, int modes, int samples, AnalysisSettings settings)
    {
        var road = new RoadModel(modes);
        var stresses = new ModalStresses(
            [.. Enumerable.Range(1, nodes).Select(id => new StressPoint(id))], [.. Enumerable.Range(1, modes)], 3);
        var loads = new LoadEvent("road", [.. road.NextLoads(samples).Select(channel => new LoadChannel("", channel))]);
        for (int node = 0; node < nodes; node++)
            road.NextNode(stresses[node]);
        return new(stresses, [loads], [new("all", BuiltInMaterials.Saph45)], settings);
    }

    /// <summary>The next node's sxx, syy and sxy, mode after mode.</summary>
    public void NextNode(Span<float> stresses)
    {
        double size = 1.2 * Math.Exp(0.45 * Math.Min(Normal(), 4));
        for (int i = 0; i < stresses.Length; i++)
            stresses[i] = (float)(size * Normal() * (i % 3 == 0 ? 1 : 0.5) / (1 + i / 3));
    }

    /// <summary>The next samples of every mode.</summary>
    public float[][] NextLoads(int samples)
    {
        float[][] loads = [.. modes.Select(_ => new float[samples])];
        for (int t = 0; t < samples; t++)
        {
            for (int i = 0; i < Forces; i++)
            {
                double push = 0.1 * Normal() + (random.Next(20_000) == 0 ? 4 * random.NextDouble() : 0);
                (forces[i, 0], forces[i, 1]) = (1.6 * forces[i, 0] - 0.72 * forces[i, 1] + push, forces[i, 0]);
            }

            for (int mode = 0; mode < modes.Length; mode++)
            {
                var (stiffness, decay, shares) = modes[mode];
                double force = 0;
                for (int i = 0; i < Forces; i++)
                    force += shares[i] * forces[i, 0];
                double response =
                    (1 - stiffness + decay) * force + stiffness * responses[mode, 0] - decay * responses[mode, 1];
                (responses[mode, 0], responses[mode, 1], loads[mode][t]) =
                    (response, responses[mode, 0], (float)response);
            }
        }

        return loads;
    }

    private double Normal() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
}

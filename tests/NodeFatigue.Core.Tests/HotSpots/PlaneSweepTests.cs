using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests.HotSpots;

public class PlaneSweepTests
{
    [Theory]
    [InlineData(9, 0, 1)]
    [InlineData(3, 0, 1)]
    [InlineData(9, 3, 0.02)]
    [InlineData(3, -3, 0.5)]
    public void TheSweepIsWithinOnePercentOfTheFullCountsPeak(double slope, double mean, double amplitude)
    {
        var random = new Random(7);
        var stresses = new ModalStresses([new StressPoint(1)], [1, 2], ModalStresses.Plane);
        new float[] { 60, -20, 15, 10, 30, -45 }.CopyTo(stresses[0]);
        LoadEvent Event(string name, double scale, double repeats) => new(name, [Channel(), Channel()])
        {
            Scale = scale,
            Repeats = repeats,
        };

        // Noise with a few large peaks, as on a road with potholes.
        LoadChannel Channel() => new("load", Enumerable.Range(0, 6000)
            .Select(_ => mean + amplitude * (random.NextDouble() - 0.5) * (random.Next(500) == 0 ? 6 : 1)).ToArray());
        var material = new Material { UltimateStrength = 900, StressLife = StressLifeCurve.Basquin(1500, -1 / slope) };
        var model = new FatigueModel(
            stresses,
            [Event("rough", 1, 1), Event("smooth", 0.3, 1000)],
            [new Region("all", material) { NotchFactor = 1.2 }],
            new AnalysisSettings { Method = Method.SignedVonMises, Transitions = true });

        var swept = PlaneSweep.Of(model, new StressPoint(1), new NodeAnalyst(new ModelSolver(model)).Trace(1), default);

        var byPlanes = model with { Settings = model.Settings with { Method = Method.NormalStress } };
        var full = new NodeAnalyst(new ModelSolver(byPlanes)).Analyse(1);
        Assert.Equal(full.Planes.Select(plane => plane.Phi), swept.Planes.Select(plane => plane.Phi));
        foreach (var (expected, actual) in full.Planes.Zip(swept.Planes))
            Assert.Equal(expected.Damage, actual.Damage, 0.01 * full.Result.Damage);
    }

    [Fact]
    public void SmallReversalsArePassedOver()
    {
        double[] stress = [.. Enumerable.Range(0, 5000).Select(i => i == 5 ? 100 : i == 4000 ? 50.0 : i % 2)];
        double[] zeros = new double[stress.Length];
        var history = new EventTrace
        {
            Signal = stress,
            NormalStress = stress,
            Principal = stress,
            Biaxiality = zeros,
            PrincipalAngle = zeros,
            Cycles = [],
        };

        var kept = PlaneReversals.Find(history, step: 10, share: 0.1);

        Assert.Equal([0, 5, 6, 4000, 4002, 4999], kept);
    }
}

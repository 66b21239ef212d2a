using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests.Solving;

/// <summary>Changes to a model that must not change its damage.</summary>
[Trait("Category", "Kernel")]
public class InvarianceTests
{
    public static TheoryData<string> Methods { get; } = [.. Keyword.All<Method>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void TurningTheAxesByWholePlaneStepsChangesNothing(string method) => ForAll(method, (random, model) =>
    {
        double degrees = method.Contains("signed") || method.Contains("principal")
            ? 100 * random.Normal()
            : 10 * random.Between(1, 17);
        var (sin, cos) = double.SinCosPi(degrees / 180);
        var turn = Matrix<double>.Build.DenseOfRowArrays([cos, -sin, 0], [sin, cos, 0], [0, 0, 1]);
        AssertSame(model, model with { Stresses = Turned(model.Stresses, turn, ModalStresses.Plane) });
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void ASurfaceTurnedIntoARandomFrameGivesTheSameDamage(string method) => ForAll(method, (random, model) =>
    {
        var frame = Matrix<double>.Build.Dense(3, 3, (_, _) => random.Normal()).QR().Q;
        var turned = Turned(model.Stresses, frame, ModalStresses.Full);
        turned.Normals =
            [.. turned.Points.Select(_ => 3 * new Vector3((float)frame[0, 2], (float)frame[1, 2], (float)frame[2, 2]))];

        // The planes are counted from the model's x projected on the surface, so the original is turned to match.
        var (sin, cos) = Math.SinCos(Math.Atan2(frame[0, 1], frame[0, 0]));
        double handedness = frame.Determinant();
        var match =
            Matrix<double>.Build.DenseOfRowArrays([cos, sin, 0], [-handedness * sin, handedness * cos, 0], [0, 0, 1]);
        AssertSame(
            model with { Stresses = Turned(model.Stresses, match, ModalStresses.Plane) },
            model with { Stresses = turned });
        Assert.All(
            (model with { Stresses = turned }).Solve(), result => Assert.InRange(result.OutOfPlaneShare, 0, 1e-6));
    });

    [Theory]
    [InlineData("signed-von-mises", 10, 1e-4)]
    [InlineData("signed-tresca", 10, 1e-4)]
    [InlineData("abs-max-principal", 10, 1e-4)]
    [InlineData("normal-stress", 3, 0.02)]
    [InlineData("swt", 3, 0.02)]
    [InlineData("fatemi-socie", 7.5, 0.1)]
    public void WithoutNormalsTheHemisphereFindsTheSameDamage(string method, double step, double gridError) =>
        RandomModels.ForAll(3, random =>
        {
            var settings = new AnalysisSettings { Method = Keyword.Parse<Method>(method)!.Value, PlaneStep = step };
            var model = Models.Model(Models.Stresses(3, [200, 0, 120]), Models.Steel, settings, Models.Event([1, -1]));
            var frame = Matrix<double>.Build.Dense(3, 3, (_, _) => random.Normal()).QR().Q;
            var solid = model with { Stresses = Turned(model.Stresses, frame, ModalStresses.Full) };
            Near.Relative(
                model.With(settings with { PlaneStep = 0.5 }).Solve()[0].Damage, solid.Solve()[0].Damage, gridError);
        });

    [Fact]
    public void TheShareLeftOutOfTheSurfaceIsReported()
    {
        var stresses = Models.Stresses(6, [4, 0, 3, 0, 0, 0]);
        stresses.Normals = [Vector3.UnitZ];
        var result = Models.Model(stresses, Models.Steel, new(), Models.Event([10, -10])).Solve()[0];
        Assert.Equal((0.6, 40), (result.OutOfPlaneShare, result.PeakStress));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ReorderingTheModesChangesNothing(string method) => ForAll(method, (_, model) =>
    {
        var stresses = model.Stresses;
        var reversed = Models.Stresses(3, [.. Enumerable.Range(0, stresses.Count).Select(point =>
            stresses[point].ToArray().Chunk(3).Reverse().SelectMany(mode => mode).Select(value => (double)value)
                .ToArray())]);
        AssertSame(
            model,
            model with
            {
                Stresses = reversed,
                Events = [.. model.Events.Select(e => e with { Channels = [.. e.Channels.Reverse()] })],
            });
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void ShiftingARepeatedHistoryChangesNothing(string method) => ForAll(method, (random, model) =>
    {
        int shift = random.Between(1, 1000);
        var shifted = model.Events.Select(e => e with
        {
            Channels =
            [
                .. e.Channels.Select(c =>
                    new LoadChannel("q", Enumerable.Range(shift, e.Samples).Select(t => c![t % e.Samples]).ToArray())),
            ],
        });
        AssertSame(model, model with { Events = [.. shifted] });
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void NoBitOfAResultDependsOnTheOtherNodesOrTheThreads(string method) => RandomModels.ForAll(3, random =>
    {
        var model = random.Model(
            random.Material(), random.Settings(Keyword.Parse<Method>(method)!.Value), nodes: 45, mostSamples: 1500);
        var whole = model.Solve();
        Assert.Equal(whole, model.Solve(threads: 3));
        Assert.Equal(
            whole.Where((_, i) => i % 3 == 1),
            (model with { Stresses = model.Stresses.Where(i => i % 3 == 1) }).Solve());

        var stresses = model.Stresses;
        var reversed = Models.Stresses(
            3,
            [
                .. Enumerable.Range(1, 45)
                    .Select(i => Array.ConvertAll(stresses[45 - i].ToArray(), value => (double)value)),
            ]);
        Assert.Equal(
            whole.Select(r => r.Damage), (model with { Stresses = reversed }).Solve().Reverse().Select(r => r.Damage));
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void CountingBetweenEventsIsTheSameAsWritingTheScheduleOut(string method) => RandomModels.ForAll(6, random =>
    {
        var settings = random.Settings(Keyword.Parse<Method>(method)!.Value) with { Transitions = true };

        // Written out, the first event's repeats would count as half cycles, whose spans are shorter than closed ones'.
        if (method is "auto" or "normal-strain" or "swt" or "fatemi-socie" or "wang-brown" or "findley")
            settings = settings with { Residue = Residue.Repeat };
        LoadEvent[] events = [.. Enumerable.Range(0, 3).Select(_ =>
            random.Event(random.OneOf(LoadKind.Road, LoadKind.HighMean), 3, random.Between(20, 300)) with
            {
                Repeats = random.Between(1, 4),
            })];
        var model = Models.Model(random.Stresses(2, 3), Models.Steel, settings, events);
        var written = Models.Event([.. Enumerable.Range(0, 3).Select(mode => events
            .SelectMany(e => Enumerable.Range(0, (int)e.Repeats * e.Samples)
            .Select(t => e.Channels[mode]![t % e.Samples])).ToArray())]);
        var single = model with { Events = [written], Settings = settings with { Transitions = false } };
        foreach (var (expected, actual) in single.SolveExactly().Zip(model.SolveExactly()))
            Near.Relative(expected.Damage, actual.Damage, 1e-9);
    });

    private static void ForAll(string method, Action<RandomModels, FatigueModel> property) =>
        RandomModels.ForAll(6, random =>
        {
            var settings =
                random.Settings(Keyword.Parse<Method>(method)!.Value) with { PlaneStep = 10, Residue = Residue.Repeat };
            var loads = random.Event(random.OneOf(LoadKind.Road, LoadKind.WhiteNoise), 6, random.Between(100, 700));
            property(random, Models.Model(random.Stresses(3, 6), Models.Steel, settings, loads));
        });

    /// <summary>Turned stresses are rounded to float32 again, which the damage magnifies about tenfold.</summary>
    private static void AssertSame(FatigueModel model, FatigueModel changed)
    {
        var (expected, exact, fast) = (model.SolveExactly(), changed.SolveExactly(), changed.Solve());
        for (int i = 0; i < expected.Length; i++)
        {
            Near.Relative(expected[i].Damage, exact[i].Damage, 1e-5, "float64");
            Near.Relative(expected[i].Damage, fast[i].Damage, 1e-3, "fast");
        }
    }

    private static ModalStresses Turned(ModalStresses plane, Matrix<double> turn, int components) => Models.Stresses(
        components,
        [.. Enumerable.Range(0, plane.Count).Select(point => plane[point].ToArray().Chunk(3).SelectMany(s =>
        {
            var t = turn * Matrix<double>.Build.DenseOfRowArrays([s[0], s[2], 0], [s[2], s[1], 0], [0, 0, 0])
                * turn.Transpose();
            return components == ModalStresses.Plane
                ? new[] { t[0, 0], t[1, 1], t[0, 1] }
                : [t[0, 0], t[1, 1], t[2, 2], t[0, 1], t[1, 2], t[0, 2]];
        }).ToArray())]);
}

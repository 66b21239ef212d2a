using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Solving.Fast;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;
using NodeFatigue.Core.Tests.Plain;

namespace NodeFatigue.Core.Tests.Solving;

/// <summary>Holds the float64 solver to the plain one, and the fast one to its tolerance.</summary>
[Trait("Category", "Kernel")]
public class PlainAgreementTests
{
    public static TheoryData<string> Methods { get; } = [.. Keyword.All<Method>().Where(name => name != "auto")];

    [Theory]
    [MemberData(nameof(Methods))]
    public void BothSolversAgreeWithThePlainOne(string method) => RandomModels.ForAll(25, random =>
    {
        var model = random.Model(
            random.Material(), random.Settings(Keyword.Parse<Method>(method)!.Value), nodes: 3, mostSamples: 400);
        var (plain, exact, fast) = (new PlainSolver(model), model.SolveExactly(), model.Solve());
        for (int i = 0; i < exact.Length; i++)
        {
            double damage = plain.Damage(i);
            Near.Relative(damage, exact[i].Damage, 1e-8, "float64");
            Near.Relative(damage, fast[i].Damage, model.Settings.Tolerance, "fast");
        }
    });

    [Theory]
    [InlineData("auto")]
    [MemberData(nameof(Methods))]
    public void TheFastSolverKeepsEachTolerance(string method) => RandomModels.ForAll(30, random =>
    {
        var settings = random.Settings(Keyword.Parse<Method>(method)!.Value) with
        {
            Tolerance = random.OneOf(1e-4, 1e-3, 0.05),
            Transitions = random.OneOf(false, false, true),
        };
        AssertFastMatchesExact(random.Model(random.Material(), settings, nodes: 9, mostSamples: 3000));
    });

    [Theory]
    [InlineData("auto")]
    [MemberData(nameof(Methods))]
    public void TheFastSolverKeepsItsToleranceInsideASolid(string method) => RandomModels.ForAll(8, random =>
    {
        var settings =
            random.Settings(Keyword.Parse<Method>(method)!.Value) with { PlaneStep = random.OneOf(22.5, 30) };
        AssertFastMatchesExact(
            random.Model(random.Material(), settings, nodes: 3, mostSamples: 600, ModalStresses.Full));
    });

    [Theory]
    [InlineData("signed-von-mises")]
    [InlineData("signed-tresca")]
    [InlineData("abs-max-principal")]
    public void SignedStressesOfASolidAgreeWithAnEigenvalueSolver(string method) => RandomModels.ForAll(8, random =>
    {
        var model = random.Model(
            Models.Steel, random.Settings(Keyword.Parse<Method>(method)!.Value), 2, 200, ModalStresses.Full);
        Near.Relative(new PlainSolver(model).Damage(0), model.SolveExactly()[0].Damage, 1e-7);
    });

    /// <summary>The other tests would pass too if every point fell back to float64.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void OrdinaryLoadsStayOnTheFastPathWithFewerModes(string method)
    {
        var random = new RandomModels(5);
        var settings = new AnalysisSettings { Method = Keyword.Parse<Method>(method)!.Value };
        var problem = new Problem(
            Models.Model(random.Stresses(40, 19), Models.Steel, settings, random.Event(LoadKind.Road, 19, 5000)));
        using var loads = new PackedLoads(problem.Schedule, PanelKernel<Lanes>.Width, new());
        using var solver = new FastSolver<Lanes>(problem, loads, default);
        solver.Solve([.. Enumerable.Range(0, 40)], new NodeResult[40]);
        Assert.InRange(solver.Retried + solver.SolvedExactly, 0, 4);

        using var arena = new Arena();
        var (stress, projection) = (new PointStress(19, arena), new Projection(19, arena));
        problem.Load(stress, 0);
        Assert.True(projection.Fit(stress, loads.Reduced[0], 1e-4));
        Assert.InRange(projection.Rank, 3, 10);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void PlateausAndEqualPeaksAreCountedAlike(string method) => RandomModels.ForAll(30, random =>
    {
        // Whole numbers on planes 45° apart are exact in float32, so every tie is a tie for all three solvers.
        int samples = random.Between(49, 300);
        double[] Steps() => [.. Enumerable.Range(0, samples).Select(_ => 32.0 * random.Between(-2, 2))];
        var settings = random.Settings(Keyword.Parse<Method>(method)!.Value) with { PlaneStep = 90 };
        var model =
            Models.Node(Steps(), new double[samples], Steps(), Models.Steel with { PoissonsRatio = 0.25 }, settings);
        double damage = new PlainSolver(model).Damage(0);
        Near.Relative(damage, model.SolveExactly()[0].Damage, 1e-9, "float64");
        Near.Relative(damage, model.Solve()[0].Damage, 1e-3, "fast");
    });

    internal static void AssertFastMatchesExact(FatigueModel model)
    {
        foreach (var (exact, fast) in model.SolveExactly().Zip(model.Solve()))
        {
            Near.Relative(exact.Damage, fast.Damage, model.Settings.Tolerance, $"node {exact.Point.NodeId}");
            Near.Relative(exact.PeakStress, fast.PeakStress, model.Settings.Tolerance, "peak");
            Assert.Equal((exact.Method, exact.Status), (fast.Method, fast.Status));
            Assert.Equal(exact.BiaxialityMean, fast.BiaxialityMean, 1e-4 + model.Settings.Tolerance);
            Assert.Equal(exact.BiaxialityStd, fast.BiaxialityStd, 1e-4 + model.Settings.Tolerance);
            Assert.Equal(exact.AxisSpread, fast.AxisSpread, 0.1 + 100 * model.Settings.Tolerance);
        }
    }
}

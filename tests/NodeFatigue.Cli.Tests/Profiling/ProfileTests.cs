using System.Text.Json;
using NodeFatigue.Cli.Tests.Report;
using NodeFatigue.Core;
using NodeFatigue.Core.Profiling;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Tests.Profiling;

public class ProfileTests
{
    [Fact]
    public async Task NumericalErrorIsKeptApartFromTheDifferenceBetweenMethods()
    {
        using var job = new PlateJob();
        var run = await Tool.RunAsync("profile", job.Path, "--set", "analysis.method=swt", "--json");
        Assert.True(run.ExitCode == 0, run.Error);
        var answer = JsonElement.Parse(run.Output);
        var rows = answer.GetProperty("settings").EnumerateArray().ToList();
        double Of(string method, double? step, double tolerance, string column) => rows.First(row =>
            row.GetProperty("method").GetString() == method && row.GetProperty("tolerance").GetDouble() == tolerance
            && (step is null || row.GetProperty("plane_step").GetDouble() == step)).GetProperty(column).GetDouble();

        Assert.Equal(0, Of("signed-von-mises", null, 0, "worst_life_error"));
        Assert.InRange(Of("signed-von-mises", null, 0.001, "worst_life_error"), 1e-12, 0.001);
        Assert.InRange(Of("signed-von-mises", null, 0, "method_worst_difference"), 0.1, double.MaxValue);
        Assert.Equal(0, Of("swt", 30, 0.001, "method_worst_difference"));
        Assert.InRange(Of("swt", 30, 0.001, "worst_unsafe_error"), 2 * Of("swt", 5, 0.001, "worst_life_error"), 1);
        Assert.Equal(
            ("swt", 2),
            (answer.GetProperty("recommended").GetProperty("method").GetString(),
                answer.GetProperty("recommended").GetProperty("plane_step").GetDouble()));

        using var table = new ParquetInput(job["profile.parquet"]);
        Assert.Equal(rows.Select(row => row.GetProperty("method").GetString()), table.Texts("method"));
        Assert.Single(table.Column<bool>("recommended"), chosen => chosen);
        Assert.Contains("<svg", File.ReadAllText(job["profile.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void TheRecommendationIsTheMostAccurateSettingThatFits()
    {
        static ProfileRow Row(Method method, double seconds, double error, bool screen = false) =>
            new(
                new AnalysisSettings { Method = method, Screen = screen },
                seconds,
                1,
                default,
                default,
                new(error, 0, 0, 1));
        ProfileRow[] rows =
            [Row(Method.Swt, 10, 0.01, screen: true), Row(Method.Swt, 100, 0.01), Row(Method.SignedVonMises, 1, 3)];
        var profile = new Profile(rows, [], 0, 2, []);
        Assert.Equal([rows[1], rows[0], rows[2], null], new[] { 1000, 50, 5, 0.5 }.Select(profile.MostAccurateWithin));
    }

    [Theory]
    [InlineData("8")]
    [InlineData("-1h")]
    [InlineData("soon")]
    public async Task ABudgetNeedsANumberAndAUnit(string budget)
    {
        var run = await Tool.RunAsync("profile", "job.yaml", $"--budget={budget}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("such as 8h", run.Error, StringComparison.Ordinal);
    }
}

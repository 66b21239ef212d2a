using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.Profiling;

/// <summary>
/// How a set of lives differs from reference lives, each error being life over reference life, less 1.
/// </summary>
/// <param name="Worst">The greatest error of either sign, as a magnitude.</param>
/// <param name="Median">The median magnitude.</param>
/// <param name="WorstUnsafe">The most that a life is too long; zero if none is.</param>
/// <param name="TopAgreement">The share of the reference's top list that is in this top list too.</param>
internal readonly record struct LifeErrors(double Worst, double Median, double WorstUnsafe, double TopAgreement)
{
    /// <summary>Compares damages at the same points.</summary>
    public static LifeErrors Of(double[] damage, double[] reference, int top)
    {
        double[] errors = [.. damage.Zip(reference, (own, truth) => own == truth ? 0 : truth / own - 1)];
        double[] sizes = [.. errors.Select(Math.Abs).Order()];
        top = Math.Min(top, damage.Length);
        IEnumerable<int> Top(double[] of) => Enumerable.Range(0, of.Length).OrderByDescending(i => of[i]).Take(top);
        return new(
            sizes[^1],
            sizes[sizes.Length / 2],
            Math.Max(errors.Max(), 0),
            Top(damage).Intersect(Top(reference)).Count() / (double)top);
    }
}

/// <summary>One setting's cost and accuracy.</summary>
/// <param name="Settings">The job's settings, with another method, plane step, tolerance or screening.</param>
/// <param name="SolveSeconds">Predicted for the whole model, from preparing the loads to the float64 top list.</param>
/// <param name="SolvedShare">The share of the points that screening leaves to solve.</param>
/// <param name="Numerical">
/// Against the same method in float64 on the fine grid: what the shortcuts and the grid cost.
/// </param>
/// <param name="OfMethod">That reference against the job's method's: what the choice of method changes.</param>
/// <param name="Total">Against the reference of the job's method: both together.</param>
internal sealed record ProfileRow(
    AnalysisSettings Settings,
    double SolveSeconds,
    double SolvedShare,
    LifeErrors Numerical,
    LifeErrors OfMethod,
    LifeErrors Total)
{
    public bool HasPlanes => Profiler.HasPlanes(Settings.Method);
}

/// <param name="Rows">By method, the job's first.</param>
/// <param name="Worst">The most damaged points found, by the job's settings.</param>
/// <param name="SampledPoints">How many points the errors are measured on.</param>
/// <param name="ReferenceStep">The fine grid, in degrees.</param>
/// <param name="Skipped">Why some methods are not among the rows.</param>
internal sealed record Profile(
    IReadOnlyList<ProfileRow> Rows,
    NodeResult[] Worst,
    int SampledPoints,
    double ReferenceStep,
    IReadOnlyList<string> Skipped)
{
    /// <summary>
    /// The setting closest to the reference of the job's method among those that take no longer than this, or null.
    /// Another method can be exact to itself and still far from that, so its difference counts as error.
    /// </summary>
    public ProfileRow? MostAccurateWithin(double solveSeconds) => Rows
        .Where(row => row.SolveSeconds <= solveSeconds && row.Settings.Method != Method.SignedTrescaAsPrinted)
        .OrderBy(row => row.Total.Worst)
        .ThenBy(row => row.Settings.Screen)
        .FirstOrDefault();
}

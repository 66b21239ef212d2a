namespace NodeFatigue.Tests;

/// <summary>Comparisons to a stated relative tolerance.</summary>
internal static class Near
{
    public static void Relative(double expected, double actual, double tolerance, string? what = null) =>
        Assert.True(
            expected == actual
            || (double.IsFinite(expected) && Math.Abs(actual - expected) <= tolerance * Math.Abs(expected)),
            FormattableString.Invariant($"{what}: expected {expected:R} within {tolerance:G3}, got {actual:R}"));
}

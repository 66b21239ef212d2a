using NodeFatigue.Core;

namespace NodeFatigue.IO.StressTables;

/// <summary>Applies the job's choice of modes.</summary>
internal static class ModePicker
{
    /// <summary>The modes to read, ascending: those wanted, which must all be offered, or else all.</summary>
    public static int[] Pick(int[] offered, IReadOnlyList<int>? wanted, string? path)
    {
        int[] modes = wanted is null ? [.. offered] : Wanted(offered, wanted, path);
        Array.Sort(modes);
        return modes;
    }

    private static int[] Wanted(int[] offered, IReadOnlyList<int> wanted, string? path) =>
        wanted.Count > 0 && !wanted.Except(offered).Any() ? [.. wanted.Distinct()] : throw new InputException(
            path,
            null,
            wanted.Count > 0 ? $"there is no mode {Excerpt.List(wanted.Except(offered))}" : "no mode is picked",
            $"Pick from {Excerpt.List(offered.Order())} in stress.modes.");
}

namespace NodeFatigue.Core.Loads;

/// <summary>The channels of a load file, all of one length; the time column is not among them.</summary>
/// <param name="Channels">In the file's order.</param>
internal sealed record LoadTable(IReadOnlyList<LoadChannel> Channels)
{
    /// <summary>The time of each sample, in seconds, if the file gives it.</summary>
    public Func<int, double>? TimeOf { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int Samples => Channels[0].Length;
}

namespace NodeFatigue.Core.Analysis;

/// <summary>A counted cycle. Stresses are elastic, in MPa.</summary>
/// <param name="First">The sample of its first reversal; −1 for a cycle between events.</param>
/// <param name="Second">The sample of its second reversal; −1 for a cycle between events.</param>
/// <param name="Range">Of the counted signal.</param>
/// <param name="Mean">Of the counted signal.</param>
/// <param name="Count">How often it occurs in each occurrence of its event: 1 or 0.5, unless events are joined.</param>
/// <param name="NormalMax">The greatest normal stress over its span; for a signed method, of the signal.</param>
/// <param name="NormalMin">The least, likewise.</param>
/// <param name="Damage">Per pass of the schedule, with the count and the event's repeats included.</param>
internal readonly record struct CountedCycle(
    int First, int Second, double Range, double Mean, double Count, double NormalMax, double NormalMin, double Damage);

/// <summary>One event at one node, sample by sample, on the critical plane if the method has one. In MPa.</summary>
internal sealed class EventTrace(int samples)
{
    /// <summary>What was counted: a signed stress, a normal or shear stress, or E times the normal strain.</summary>
    public double[] Signal { get; } = new double[samples];

    /// <summary>
    /// The normal stress on the critical plane; for a signed method, the same as <see cref="Principal"/>.
    /// </summary>
    public double[] NormalStress { get; } = new double[samples];

    /// <summary>σ1, the principal stress of greatest magnitude, with its sign.</summary>
    public double[] Principal { get; } = new double[samples];

    /// <summary>σ2/σ1; zero where there is no stress.</summary>
    public double[] Biaxiality { get; } = new double[samples];

    /// <summary>
    /// The direction of σ1 from x, in degrees from 0 to 180; inside a solid, of the stress in the x-y plane.
    /// </summary>
    public double[] PrincipalAngle { get; } = new double[samples];

    /// <summary>In the order they close.</summary>
    public List<CountedCycle> Cycles { get; } = new(samples / 6);
}

/// <summary>
/// The histories and cycles behind a <see cref="NodeAnalysis"/>; the cycles' damages add up to the node's.
/// </summary>
/// <param name="SignalName">What was counted, in words, such as "signed von Mises stress".</param>
/// <param name="Events">In the model's order.</param>
/// <param name="Transitions">The cycles between events, if they are counted.</param>
internal sealed record NodeTrace(
    string SignalName, IReadOnlyList<EventTrace> Events, IReadOnlyList<CountedCycle> Transitions);

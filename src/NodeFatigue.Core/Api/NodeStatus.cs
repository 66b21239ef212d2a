namespace NodeFatigue.Core;

/// <summary>What became of a node.</summary>
public enum NodeStatus
{
    /// <summary>It was solved.</summary>
    Ok,

    /// <summary>
    /// It was solved, but its peak stress exceeds the ultimate strength, or its mean stress leaves no strength.
    /// </summary>
    Overloaded,

    /// <summary>It was not solved, as its damage is proven too small for the top list.</summary>
    Screened,
}

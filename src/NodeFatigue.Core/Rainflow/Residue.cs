namespace NodeFatigue.Core.Rainflow;

/// <summary>What becomes of the reversals that close no cycle.</summary>
internal enum Residue
{
    /// <summary>The history repeats, so they close (ASTM E1049, 5.4.5).</summary>
    Repeat,

    /// <summary>Each range between them is half a cycle (ASTM E1049, 5.4.4).</summary>
    Half,
}

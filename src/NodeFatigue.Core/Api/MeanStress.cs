namespace NodeFatigue.Core;

/// <summary>How a cycle's amplitude is corrected for its mean stress.</summary>
public enum MeanStress
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>Linearly, to zero at the ultimate strength; no credit for compression.</summary>
    Goodman,

    /// <summary>By a parabola, to zero at the ultimate strength; no penalty for compression.</summary>
    Gerber,

    /// <summary>Linearly, to zero at the yield strength; no credit for compression.</summary>
    Soderberg,

    /// <summary>Linearly, to zero at the fatigue strength coefficient.</summary>
    Morrow,

    /// <summary>By the geometric mean of amplitude and peak.</summary>
    Swt,

    /// <summary>Likewise, with the material's exponent.</summary>
    Walker,

    /// <summary>By the FKM guideline's Haigh diagram.</summary>
    Fkm,
}

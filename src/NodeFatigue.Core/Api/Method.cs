namespace NodeFatigue.Core;

/// <summary>How a multiaxial stress history becomes a signal to count, and its cycles damage.</summary>
public enum Method
{
    /// <summary>Each node's biaxiality and principal axes choose its method.</summary>
    Auto,

    /// <summary>The von Mises stress with the sign of the dominant principal stress.</summary>
    SignedVonMises,

    /// <summary>The Tresca stress with that sign.</summary>
    SignedTresca,

    /// <summary>Tresca without the zero third principal stress. Unsafe: equibiaxial stress does no damage.</summary>
    SignedTrescaAsPrinted,

    /// <summary>The principal stress of greatest magnitude.</summary>
    AbsMaxPrincipal,

    /// <summary>The normal stress on the critical plane.</summary>
    NormalStress,

    /// <summary>The normal strain on the critical plane.</summary>
    NormalStrain,

    /// <summary>Smith, Watson and Topper's product of normal strain and greatest normal stress.</summary>
    Swt,

    /// <summary>Fatemi and Socie's shear strain, raised by the greatest normal stress.</summary>
    FatemiSocie,

    /// <summary>Wang and Brown's sum of shear and normal strain.</summary>
    WangBrown,

    /// <summary>Findley's sum of shear stress and greatest normal stress.</summary>
    Findley,
}

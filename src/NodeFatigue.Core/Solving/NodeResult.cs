using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Solving;

/// <summary>What a shear method counted on its critical plane.</summary>
internal enum ShearComponent : byte
{
    None,

    /// <summary>Along the surface.</summary>
    A,

    /// <summary>Into the depth.</summary>
    B,
}

/// <summary>The result at one point. NaN stands for a value that does not apply, and is written as null.</summary>
internal readonly record struct NodeResult(StressPoint Point)
{
    public NodeStatus Status { get; init; }

    /// <summary>The method used here; <see cref="Method.Auto"/> only at a point that was screened.</summary>
    public Method Method { get; init; }

    /// <summary>Per pass of the schedule; infinite if the mean stress leaves no strength.</summary>
    public double Damage { get; init; } = double.NaN;

    /// <summary>
    /// With screening, a proven upper bound on the damage. After ranking, only screened nodes keep it.
    /// </summary>
    public double DamageBound { get; init; } = double.NaN;

    /// <summary>Degrees between the critical plane's normal and z.</summary>
    public double PlaneTheta { get; init; } = double.NaN;

    /// <summary>Degrees from x to the normal's projection on the x-y plane.</summary>
    public double PlanePhi { get; init; } = double.NaN;

    public ShearComponent Shear { get; init; }

    /// <summary>The largest absolute elastic principal stress, in MPa.</summary>
    public double PeakStress { get; init; } = double.NaN;

    public double BiaxialityMean { get; init; } = double.NaN;

    public double BiaxialityStd { get; init; } = double.NaN;

    /// <summary>The circular deviation of the principal axes, in degrees.</summary>
    public double AxisSpread { get; init; } = double.NaN;

    /// <summary>The share of the stress, from 0 to 1, that resolving to the surface plane left out.</summary>
    public double OutOfPlaneShare { get; init; } = double.NaN;

    /// <summary>In a strain-life run, the peak stress after the notch correction, in MPa.</summary>
    public double LocalPeakStress { get; init; } = double.NaN;

    /// <summary>
    /// In a strain-life run, whether the largest strain amplitude is outside the curve's tested range.
    /// </summary>
    public bool OutsideTestedRange { get; init; }

    /// <summary>In passes of the schedule.</summary>
    public double Life => 1 / Damage;
}

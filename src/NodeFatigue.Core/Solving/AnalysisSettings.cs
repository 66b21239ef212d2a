using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Core.Solving;

internal enum LifeModel
{
    Stress,
    Strain,
}

/// <summary>
/// Which plane is critical: the most damaged, or the one with the greatest range of the counted signal.
/// </summary>
internal enum PlaneChoice
{
    Damage,
    Range,
}

/// <summary>The notch correction of a signed method in a strain-life run.</summary>
internal enum NotchCorrection
{
    Neuber,
    HoffmannSeeger,
}

/// <summary>The <c>analysis</c> section of a job, with its defaults.</summary>
internal sealed record AnalysisSettings
{
    public Method Method { get; init; } = Method.Auto;

    public LifeModel Life { get; init; } = LifeModel.Stress;

    /// <summary>The correction the user asked for, if any; see <see cref="MeanStressInUse"/>.</summary>
    public MeanStress? MeanStress { get; init; }

    public Residue Residue { get; init; } = Residue.Repeat;

    /// <summary>Degrees between planes, from 0.1 to 90.</summary>
    public double PlaneStep { get; init; } = 10;

    /// <summary>The choice the user asked for, if any; see <see cref="PlaneChoiceInUse"/>.</summary>
    public PlaneChoice? PlaneChoice { get; init; }

    /// <summary>The share of a node's damage that shortcuts may cost, from 0 to 0.5.</summary>
    public double Tolerance { get; init; } = 0.001;

    public bool Screen { get; init; }

    /// <summary>The length of the top list, 1 or more.</summary>
    public int Top { get; init; } = 20;

    /// <summary>In passes of the schedule.</summary>
    public double? RequiredLife { get; init; }

    /// <summary>Whether to count the large cycles that form between events.</summary>
    public bool Transitions { get; init; }

    /// <summary>
    /// The probability of survival, between 0 and 1; other than a half, it needs the curve's scatter.
    /// </summary>
    public double Survival { get; init; } = 0.5;

    public NotchCorrection NotchCorrection { get; init; } = NotchCorrection.Neuber;

    /// <summary>Whether nodes are screened. There is no bound for strain life.</summary>
    public bool Screens => Screen && Life == LifeModel.Stress;

    /// <summary>Null for the methods whose damage parameter holds the mean stress already.</summary>
    public MeanStress? MeanStressInUse => Method switch
    {
        Method.Swt or Method.FatemiSocie or Method.WangBrown or Method.Findley => null,
        _ when Method == Method.NormalStrain || Life == LifeModel.Strain => MeanStress ?? Core.MeanStress.Morrow,
        _ => MeanStress ?? Core.MeanStress.Goodman,
    };

    public PlaneChoice PlaneChoiceInUse =>
        PlaneChoice ?? (Method == Method.WangBrown ? Solving.PlaneChoice.Range : Solving.PlaneChoice.Damage);
}

using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Jobs;

/// <summary>Reads the <c>analysis</c> section of a job.</summary>
internal static class AnalysisReader
{
    public static AnalysisSettings Read(YamlValue? analysis, YamlValue? top)
    {
        var defaults = new AnalysisSettings();
        analysis?.Section(
            "method", "life", "mean_stress", "residue", "plane_step", "plane_choice", "tolerance", "screen",
            "transitions", "survival", "notch_correction", "required_life", "surface_factor", "notch_factor");
        return new AnalysisSettings
        {
            Method = analysis?["method"]?.Choice<Method>() ?? defaults.Method,
            Life = analysis?["life"]?.Choice<LifeModel>() ?? defaults.Life,
            MeanStress = analysis?["mean_stress"]?.Choice<MeanStress>(),
            Residue = analysis?["residue"]?.Choice<Residue>() ?? defaults.Residue,
            PlaneStep = analysis?["plane_step"]?.Number(0.1, 90, "It is in degrees.") ?? defaults.PlaneStep,
            PlaneChoice = analysis?["plane_choice"]?.Choice<PlaneChoice>(),
            Tolerance = analysis?["tolerance"]?.Number(0, 0.5, "It is a share, not a percentage.")
                ?? defaults.Tolerance,
            Screen = analysis?["screen"]?.Flag() ?? defaults.Screen,
            Transitions = analysis?["transitions"]?.Flag() ?? defaults.Transitions,
            Survival = analysis?["survival"]?.Number(0.001, 0.999999999, "It is a probability, not a percentage.")
                ?? defaults.Survival,
            NotchCorrection = analysis?["notch_correction"]?.Choice<NotchCorrection>() ?? defaults.NotchCorrection,
            RequiredLife = analysis?["required_life"]?.Positive(),
            Top = top?.Integer(1) ?? defaults.Top,
        };
    }
}

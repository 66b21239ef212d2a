using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Core.Solving;

/// <summary>Says what undermines a result.</summary>
internal static class ResultWarnings
{
    private const string PlaneMethods = "normal-stress, normal-strain, swt or fatemi-socie";

    public static IEnumerable<string> OfSettings(AnalysisSettings settings)
    {
        string method = Keyword.Of(settings.Method);
        if (settings.Method == Method.SignedTrescaAsPrinted)
        {
            yield return $"{method} is unsafe: it leaves out the third principal stress, "
                + "so equibiaxial stress does no damage. Use signed-tresca.";
        }

        if (settings.MeanStress is not null && settings.MeanStressInUse is null)
            yield return $"analysis.mean_stress is not used: {method} has its own mean-stress term.";
        if (settings.Screen && !settings.Screens)
        {
            yield return "analysis.screen is not used: there is no damage bound for strain life, "
                + "so every node is solved.";
        }

        if (settings.NotchCorrection == NotchCorrection.HoffmannSeeger
            && (settings.Life == LifeModel.Stress
                || (settings.Method != Method.Auto && Criterion.Of(settings.Method).Signal != Signal.Signed)))
        {
            yield return "analysis.notch_correction is not used: it applies to the signed methods with life: strain.";
        }
    }

    public static IEnumerable<string> OfMaterial(Material material, AnalysisSettings settings)
    {
        if (material.Assumed.Contains("ultimate_strength"))
        {
            yield return $"The ultimate_strength of '{material.Name}' is assumed, and the mean-stress correction and "
                + "the overloaded status may rest on it. Give the strength from a tensile test.";
        }

        if (settings.Method == Method.Findley && material.FindleyK is null)
        {
            yield return $"Findley's k of '{material.Name}' comes from the fully reversed curves alone, which can "
                + "make lives under a mean stress several times too long. Fit findley_k to tests at a mean stress.";
        }
    }

    public static IEnumerable<string> OfNodes(
        NodeResult[] nodes, NodeAnalysis[] top, Func<long, Material> materialOf, AnalysisSettings settings)
    {
        if (Name(nodes.Where(node => node.Status == NodeStatus.Overloaded)) is { } overloaded)
        {
            yield return $"Overloaded at {overloaded}: the peak stress exceeds the ultimate strength, "
                + "or the mean stress leaves no strength. "
                + "A fatigue life means little there; check the loads, the units and the mesh.";
        }

        var damaged = top.Select(node => node.Result).Where(node => node.Damage > 0).ToList();
        var signed = damaged.Where(node => double.IsNaN(node.PlaneTheta));
        if (Name(signed.Where(node => !MethodChoice.AllowsSigned(node.BiaxialityStd, node.AxisSpread))) is { } turning)
        {
            yield return $"{Keyword.Of(settings.Method)} is not valid at top {turning}: the loading is not "
                + "proportional (the biaxiality ratio varies or the principal axes turn). "
                + $"Use auto, or a critical-plane method: {PlaneMethods}.";
        }

        if (Name(top.Where(node => node.SignJumpShare > 0.25).Select(node => node.Result)) is { } jumping)
        {
            yield return $"False cycles at top {jumping}: the stress is near pure shear, "
                + "so the signed stress jumps from one sign to the other "
                + $"while the stress itself barely changes. Use a critical-plane method: {PlaneMethods}.";
        }

        var pastYield = damaged.Where(node => node.PeakStress > materialOf(node.Point.NodeId).YieldStrength);
        if (settings.Life == LifeModel.Stress && Name(pastYield) is { } yielding)
        {
            yield return $"The peak stress exceeds the yield strength at top {yielding}, "
                + "where a stress-life curve does not hold. "
                + "Use analysis.life: strain, with a material that has a strain-life curve.";
        }

        if (Name(damaged.Where(node => node.OutsideTestedRange)) is { } untested)
        {
            yield return $"The largest strain amplitude is outside the curve's tested range at top {untested}, "
                + "so the life is extrapolated.";
        }

        if (top.Length > 0 && Array.Exists(nodes, node => node.DamageBound >= top[^1].Result.Damage))
        {
            yield return "A screened node's bound reaches the top list, as a damage fell when it was recomputed. "
                + "Run again with analysis.screen: false.";
        }
    }

    /// <summary>"node 7", or "nodes 7, 3, 9 and 12 more"; null for none.</summary>
    private static string? Name(IEnumerable<NodeResult> nodes)
    {
        const int Named = 3;
        var ids = nodes.Select(node => node.Point.NodeId).ToList();
        return ids.Count == 0
            ? null
            : $"node{(ids.Count > 1 ? "s" : "")} "
                + $"{string.Join(", ", ids.Take(Named))}{(ids.Count > Named ? $" and {ids.Count - Named} more" : "")}";
    }
}

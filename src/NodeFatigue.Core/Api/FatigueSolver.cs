using NodeFatigue.Core.Analysis;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core;

/// <summary>The stress-life solver, for stresses and one repeating load history that are in memory.</summary>
/// <param name="material">Of every node.</param>
public sealed class FatigueSolver(FatigueMaterial material)
{
    /// <summary>The method; automatic by default.</summary>
    public Method Method { get; init; }

    /// <summary>The correction; by default Morrow's for normal strain, and otherwise Goodman's.</summary>
    public MeanStress? MeanStress { get; init; }

    /// <summary>The share of a node's damage that shortcuts may cost, from 0 to 0.5.</summary>
    public double Tolerance { get; init; } = new AnalysisSettings().Tolerance;

    /// <summary>Whether to solve only the nodes that could be among the twenty worst.</summary>
    public bool Screen { get; init; }

    /// <summary>Ranks the nodes by damage, on all cores. The twenty worst are recomputed in float64.</summary>
    /// <param name="nodeIds">Distinct, in any order.</param>
    /// <param name="stresses">
    /// In MPa per unit load: for each node, for each mode, either sxx, syy, sxy or sxx, syy, szz, sxy, syz, sxz.
    /// </param>
    /// <param name="loads">Each mode's history; all of one length.</param>
    /// <param name="cancellation">Stops the solve.</param>
    /// <exception cref="ArgumentException">
    /// The sizes disagree, a value is not finite, or the material lacks a constant.
    /// </exception>
    public FatigueResult Solve(
        ReadOnlySpan<long> nodeIds,
        ReadOnlySpan<float> stresses,
        IReadOnlyList<double[]> loads,
        CancellationToken cancellation)
    {
        if (loads.Count == 0 || loads.Any(
            load => load.Length == 0 || load.Length != loads[0].Length || !Array.TrueForAll(load, double.IsFinite)))
        {
            throw new ArgumentException(
                "Each mode needs a history of finite values, and all must have one length.", nameof(loads));
        }

        if (!Enum.IsDefined(Method) || (MeanStress is { } correction && !Enum.IsDefined(correction)))
        {
            throw new InvalidOperationException(
                "The method or the mean-stress correction is not one of those defined.");
        }

        var settings = new AnalysisSettings
        {
            Method = Method,
            MeanStress = MeanStress,
            Tolerance = FatigueMaterial.Within(Tolerance, 0, 0.5),
            Screen = Screen,
        };
        var loadEvent = new LoadEvent("loads", [.. loads.Select(load => new LoadChannel("", load))]);
        try
        {
            var solver = new ModelSolver(
                new(Arrange(nodeIds, stresses, loads.Count), [loadEvent], [new("all", material.Constants)], settings));
            var (control, analyst) =
                (new SolveControl { Cancellation = cancellation }, new NodeAnalyst(solver, cancellation));
            var ranked = Ranking.Finish(solver.Solve(control), settings, _ => analyst, control);
            return new(ranked.Nodes, [.. solver.Warnings, .. ranked.Warnings]);
        }
        catch (InputException fault)
        {
            throw new ArgumentException(fault.Message, fault);
        }
    }

    private static ModalStresses Arrange(ReadOnlySpan<long> nodeIds, ReadOnlySpan<float> stresses, int modes)
    {
        long tensors = (long)nodeIds.Length * modes;
        if (tensors == 0 || (stresses.Length != tensors * ModalStresses.Plane
            && stresses.Length != tensors * ModalStresses.Full))
        {
            throw new ArgumentException(
                $"{nodeIds.Length} nodes and {modes} modes need 3 or 6 values each, not {stresses.Length} in all.",
                nameof(stresses));
        }

        foreach (float value in stresses)
        {
            if (!float.IsFinite(value))
                throw new ArgumentException("Every stress must be finite.", nameof(stresses));
        }

        long[] ids = nodeIds.ToArray();
        int[] order = [.. Enumerable.Range(0, ids.Length)];
        Array.Sort(ids, order);
        if (ids.Distinct().Count() < ids.Length)
            throw new ArgumentException("A node id is repeated.", nameof(nodeIds));
        var arranged = new ModalStresses(
            Array.ConvertAll(ids, id => new StressPoint(id)),
            [.. Enumerable.Range(1, modes)],
            (int)(stresses.Length / tensors));
        for (int i = 0; i < ids.Length; i++)
            stresses.Slice(order[i] * arranged[i].Length, arranged[i].Length).CopyTo(arranged[i]);
        return arranged;
    }
}

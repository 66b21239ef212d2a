namespace NodeFatigue.Core.Solving;

/// <summary>Solves every point of a model, or of one shard of it.</summary>
internal sealed class ModelSolver
{
    /// <exception cref="InputException">A material lacks a constant that the settings need. It names no file.</exception>
    public ModelSolver(FatigueModel model) => Model = model;

    public FatigueModel Model { get; }

    /// <summary>What the user should know about the settings, such as a method that cannot be screened.</summary>
    public IReadOnlyList<string> Warnings { get; } = [];

    /// <summary>The bytes the solver needs beyond the stresses and loads themselves.</summary>
    public static long WorkingMemory(long points, int modes, int components, IReadOnlyList<int> eventSamples, int threads) =>
        throw new NotImplementedException();

    /// <summary>The expected seconds for <see cref="Solve"/>, from timing a few points.</summary>
    public double EstimateSeconds(int threads) => throw new NotImplementedException();

    /// <summary>One result per point, in the model's order. Shards' results are joined and given to <see cref="Ranking"/>.</summary>
    public NodeResult[] Solve(SolveControl control) => throw new NotImplementedException();
}

using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Cli.Jobs;

/// <summary>A job with its inputs read.</summary>
internal sealed record PreparedJob(Job Job, FatigueModel Model)
{
    /// <summary>The whole mesh; null if there is none, or if the results are per element.</summary>
    public Mesh? Mesh { get; init; }

    public bool PerElement { get; init; }

    /// <summary>How many nodes were left out for being inside a solid.</summary>
    public int InteriorNodes { get; init; }

    /// <summary>What the readers and the channel maps warned of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The bytes that the inputs and a solve of them take.</summary>
    public long Memory { get; init; }

    /// <summary>The samples of all the events, without their repeats.</summary>
    public long Samples => Model.Events.Sum(loadEvent => (long)loadEvent.Samples);

    /// <summary>The model's nodes, in ascending order.</summary>
    public long[] NodeIds() => NodeIdsOf(Model.Stresses);

    public static long[] NodeIdsOf(ModalStresses stresses)
    {
        var ids = new List<long>(stresses.Count);
        foreach (var point in stresses.Points)
        {
            if (ids.Count == 0 || ids[^1] != point.NodeId)
                ids.Add(point.NodeId);
        }

        return [.. ids];
    }

    /// <summary>
    /// A solver for the model. A constant that the material lacks is reported as the job file's fault.
    /// </summary>
    public ModelSolver CreateSolver()
    {
        try
        {
            return new ModelSolver(Model);
        }
        catch (InputException fault)
        {
            throw fault.In(Job.Path);
        }
    }
}

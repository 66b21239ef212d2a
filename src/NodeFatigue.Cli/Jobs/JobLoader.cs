using System.Numerics;
using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO;

namespace NodeFatigue.Cli.Jobs;

/// <summary>Reads a job's stresses, loads and mesh, side by side, into a model.</summary>
internal sealed class JobLoader(Job job, int threads)
{
    // Coordinates, elements, normals, and the neighbours that hot spots are found by.
    private const long MeshBytesPerNode = 200;

    private readonly MemoryBudget memory = new(MemoryBudget.OfThisMachine);
    private readonly List<string> warnings = [];

    /// <summary>Reads the job's inputs.</summary>
    /// <param name="job">From <see cref="JobReader"/> or <see cref="JobOptions"/>.</param>
    /// <param name="keep">Narrows the job's nodes, even to none; a kept node's values do not depend on it.</param>
    /// <param name="threads">All the cores if null.</param>
    public static PreparedJob Load(Job job, Func<long, bool>? keep = null, int? threads = null) =>
        new JobLoader(job, threads ?? Environment.ProcessorCount).Read(keep);

    /// <summary>Reads the job's inputs for one node, which must be among those it solves.</summary>
    public static PreparedJob LoadNode(Job job, long nodeId)
    {
        var prepared = Load(job, id => id == nodeId);
        if (prepared.Model.Stresses.Count > 0)
            return prepared;
        throw !job.Selects(nodeId)
            ? new InputException(
                job.Path, "nodes", $"node {nodeId} is left out", "Change nodes.include or nodes.exclude.")
            : prepared.InteriorNodes > 0
            ? new InputException(job.Path, null, $"node {nodeId} is inside the solid", "Add --set nodes.interior=true.")
            : new InputException(
                job.StressFiles[0], null, $"there is no node {nodeId}", "Give a node_id from the results.");
    }

    /// <summary>The same job for other nodes. Only the stresses are read again.</summary>
    public static PreparedJob Reload(PreparedJob prepared, Func<long, bool> keep, int threads)
    {
        var loader = new JobLoader(prepared.Job, threads);
        var stresses = loader.OnSurface(loader.ReadStress(keep).Stresses, prepared.Mesh, out int interior);
        return prepared with { Model = prepared.Model with { Stresses = stresses }, InteriorNodes = interior };
    }

    private PreparedJob Read(Func<long, bool>? keep)
    {
        var meshWarnings = new List<string>();
        var tables = Task.Run(ReadLoads);
        var ownMesh = Task.Run(() => ReadMesh(meshWarnings.Add));
        var file = ReadStress(keep);
        warnings.AddRange(file.Warnings);
        var events = job.Events.Zip(tables.GetAwaiter().GetResult(), (e, table) => EventOf(e, table, file)).ToList();
        var mesh = ownMesh.GetAwaiter().GetResult() ?? file.Mesh;
        mesh = file.PerElement ? null : mesh;
        memory.ReserveForLoads(MeshBytesPerNode * (mesh?.NodeIds.Length ?? 0));
        var stresses = OnSurface(file.Stresses, mesh, out int interior);
        if (stresses.Count == 0 && keep is null)
            throw NothingToSolve(job, interior);
        ReserveForSolver(stresses, events);
        var model = new FatigueModel(stresses, events, [job.Rest, .. job.Sets.Select(set => set.Region)], job.Settings)
        {
            RegionOf = id => job.SetOf(id) + 1,
        };
        return new PreparedJob(job, model)
        {
            Mesh = mesh,
            PerElement = file.PerElement,
            InteriorNodes = interior,
            Warnings = [.. warnings.Concat(meshWarnings).Distinct()],
            Memory = memory.Needed + MemoryBudget.Runtime,
        };
    }

    public static InputException NothingToSolve(Job job, int interiorNodes) => interiorNodes > 0
        ? new InputException(
            job.Path, "nodes", "every node is inside the solid",
            "Set nodes.interior to true to solve them.")
        : new InputException(
            job.Path, "nodes", "no node of the stress file is left to solve", "Check nodes.include and nodes.exclude.");

    private StressFile ReadStress(Func<long, bool>? keep) => InputFiles.ReadStress(job.StressFiles, job.Stress with
    {
        Keep = job.Include is null && job.Exclude is null ? keep : id => job.Selects(id) && keep?.Invoke(id) != false,
        Reserve = memory.ReserveForNodes,
        Threads = threads,
    });

    /// <summary>Each event's table. Events that name the same files share one.</summary>
    private List<LoadTable> ReadLoads()
    {
        var tables = new List<LoadTable>();
        foreach (var loadEvent in job.Events)
        {
            int first =
                job.Events.TakeWhile(e => e.Text != loadEvent.Text || !e.Files.SequenceEqual(loadEvent.Files)).Count();
            var request = new LoadRequest
            {
                Reserve = memory.ReserveForLoads,
                Text = loadEvent.Text,
                Threads = threads,
            };
            tables.Add(first < tables.Count ? tables[first] : InputFiles.ReadLoads(loadEvent.Files, request));
        }

        return tables;
    }

    private Mesh? ReadMesh(Action<string> warn) => job.Mesh switch
    {
        { File: { } file } => InputFiles.ReadMesh(file, warn),
        { Nodes: { } nodes } =>
            InputFiles.ReadMeshTables(nodes, job.Mesh.Elements, job.Stress.Text with { Sheet = null }),
        _ => null,
    };

    private LoadEvent EventOf(JobEvent source, LoadTable table, StressFile stress)
    {
        warnings.AddRange(table.Warnings);
        var channels = new ChannelMap(source, table.Channels, stress.Stresses.Modes)
            .Match(modesPicked: job.Stress.Modes is not null || job.Stress.Subcases is not null, warnings.Add);
        return new LoadEvent(source.Name, channels)
        {
            Repeats = source.Repeats,
            Scale = source.Scale,
            TimeOf = table.TimeOf,
        };
    }

    /// <summary>
    /// Gives full tensors their normals, and leaves out the points that have none unless they are asked for.
    /// </summary>
    private ModalStresses OnSurface(ModalStresses stresses, Mesh? mesh, out int interiorNodes)
    {
        interiorNodes = 0;
        if (stresses.Components != ModalStresses.Full)
            return stresses;
        if (stresses.Normals is null && mesh is { Shapes.Length: > 0 })
            stresses.Normals = NormalsFrom(mesh, stresses);
        if (job.Interior || stresses.Normals is not { } normals)
            return stresses;
        var surface = stresses.Where(point => normals[point] != Vector3.Zero);
        interiorNodes = PreparedJob.NodeIdsOf(stresses).Length - PreparedJob.NodeIdsOf(surface).Length;
        return surface;
    }

    private Vector3[] NormalsFrom(Mesh mesh, ModalStresses stresses)
    {
        foreach (var point in stresses.Points.Where(point => mesh.IndexOf(point.NodeId) < 0))
        {
            throw new InputException(
                job.Mesh?.File ?? job.Mesh?.Nodes ?? job.StressFiles[0],
                null,
                $"node {point.NodeId} has stresses but is not in the mesh, so its surface normal is unknown",
                "Give the mesh that the stresses were solved on, or leave the node out with nodes.exclude.");
        }

        return SurfaceNormals.For(mesh, stresses);
    }

    private void ReserveForSolver(ModalStresses stresses, List<LoadEvent> events)
    {
        int[] samples = [.. events.Select(loadEvent => loadEvent.Samples)];
        long common = ModelSolver.WorkingMemory(0, stresses.Modes.Count, stresses.Components, samples, threads);
        long all =
            ModelSolver.WorkingMemory(stresses.Count, stresses.Modes.Count, stresses.Components, samples, threads);
        memory.ReserveForLoads(common);
        memory.ReserveForNodes(all - common);
    }
}

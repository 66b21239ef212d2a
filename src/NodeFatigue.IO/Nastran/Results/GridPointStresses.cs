using System.Numerics;
using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;
using NodeFatigue.IO.Fe;
using NodeFatigue.IO.Nastran.Geometry;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>
/// The stresses that Nastran has itself averaged at grid points. A volume's entry is the id and a full tensor; a
/// surface's is the id, an element where the surface folds, the fibre's name, and a plane stress.
/// </summary>
internal static class GridPointStresses
{
    private const string SameOutput = "Ask for the same GPSTRESS output in every subcase, or pick subcases with "
        + "stress.subcases; and check that the file is whole.";

    public static ModalStresses Read(
        string path,
        List<GridBlock> all,
        (int Mode, ResultCase Case)[] cases,
        NastranModel? model,
        StressRequest request)
    {
        var blocks = all.ToLookup(block => block.Case);
        var sites = NameSites(blocks[cases[0].Case].SelectMany(block => block.Entries.Select(e => SiteOf(block, e))));
        var kept = sites.Where(site => request.Keep?.Invoke(site.Key.Node) != false)
            .OrderBy(site => site.Value)
            .ToList();
        var pointOf = kept.Index().ToDictionary(site => site.Item.Key, site => site.Index);
        bool full = sites.Keys.Any(site => site.Face is null);
        var stresses = StressStore.Allocate(
            [.. kept.Select(site => site.Value)], cases, full ? ModalStresses.Full : ModalStresses.Plane, request);

        var seen = new HashSet<Site>();
        foreach (var (mode, (_, current)) in cases.Index())
        {
            seen.Clear();
            foreach (var (block, entry) in blocks[current].SelectMany(block => block.Entries, (b, e) => (b, e)))
            {
                var site = SiteOf(block, entry);
                if (!sites.ContainsKey(site) || !seen.Add(site))
                    throw entry.Fault($"grid {site.Node} in {current} is repeated, or new", SameOutput);
                if (pointOf.TryGetValue(site, out int point))
                    Fill(stresses[point, mode], block, entry, model, request.Unit.InMegapascals());
            }

            if (seen.Count < sites.Count || seen.Count == 0)
                throw new InputException(path, current.ToString(), "some grids have no stresses", SameOutput);
        }

        if (full && model is { Mesh.Shapes.Length: > 0 })
        {
            // A surface's stresses stay in its own axes, whose normal is z.
            var normals = SurfaceNormals.For(model.Mesh, stresses);
            stresses.Normals = [.. kept.Select((site, i) => site.Key.Face is null ? normals[i] : Vector3.UnitZ)];
        }

        return stresses;
    }

    private static Site SiteOf(GridBlock block, ResultEntry entry) => !block.IsSurface
        ? new Site(entry.Id, block.Region, 0, null)
        : new Site(
            entry.Id,
            block.Region,
            entry.Integer(1),
            entry.Says(2, "Z1"u8) ? Layers.Bottom : entry.Says(2, "Z2"u8) ? Layers.Top : "mid");

    /// <summary>A grid on several surfaces or volumes, or on a fold, has a layer for each.</summary>
    private static Dictionary<Site, StressPoint> NameSites(IEnumerable<Site> sites) => sites
        .Distinct()
        .GroupBy(site => (site.Node, site.Face))
        .SelectMany(group => group.Select((site, i) => (site, new StressPoint(
            site.Node, site.Face is null && i == 0 ? null : Layers.OnSide(site.Face ?? "volume", i + 1)))))
        .ToDictionary();

    private static void Fill(Span<float> stress, GridBlock block, ResultEntry entry, NastranModel? model, double unit)
    {
        Span<double> tensor = stackalloc double[stress.Length];
        if (block.IsSurface)
        {
            (tensor[0], tensor[1]) = (entry.Real(3), entry.Real(4));
            tensor[stress.Length == ModalStresses.Full ? 3 : 2] = entry.Real(5);
        }
        else
        {
            for (int i = 0; i < tensor.Length; i++)
                tensor[i] = entry.Real(1 + i);
            StressAxes.Resolve(block.System, model, entry)?.TensorToBasic(tensor);
        }

        for (int i = 0; i < stress.Length; i++)
            stress[i] = (float)(unit * tensor[i]);
    }

    private readonly record struct Site(int Node, int Region, int Element, string? Face);
}

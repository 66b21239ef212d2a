using System.Runtime.InteropServices;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report.View;

/// <summary>How a node is coloured; the same order as Kind in raster.js.</summary>
internal enum NodeKind : byte
{
    Damaged,
    Overloaded,
    Screened,
    Undamaged,
    Unsolved,
}

/// <summary>The view of the model.</summary>
/// <param name="Markup">Its canvas, controls and legend.</param>
/// <param name="Data">The arrays that viewer.js reads. They are kept apart, since nesting markup copies it.</param>
internal sealed record ModelView(Html Markup, Html[] Data)
{
    public static IReadOnlyList<string> Scripts { get; } = ["raster.js", "colours.js", "camera.js", "viewer.js"];

    public static ModelView Of(PlacedResults results, IReadOnlyList<HotSpot> spots, Phrases words)
    {
        int[] spotNodes = new int[spots.Count];
        for (int i = 0; i < spotNodes.Length; i++)
            spotNodes[i] = results.NodeOf[spots[i].NodeRank - 1];
        var whole = Skin.Of(results);
        var skin = SkinThinning.Thin(whole, results, spotNodes);
        string thinned = skin == whole
            ? ""
            : " This large model is drawn coarser away from its worst nodes, each patch by its worst node.";
        var markup = Html.Of($"""
            <div id="view" data-per-pass="{words.PerPass}" data-unit="{words.Unit}">
            <div class="stage">
            <canvas role="img" aria-label="The model, coloured by damage"></canvas>
            <div class="controls"><button class="zoom-in" aria-label="Zoom in">+</button>
            <button class="zoom-out" aria-label="Zoom out">−</button> <button class="fit">Whole model</button></div>
            <div class="readout" hidden></div>
            </div>
            <div class="legend">
            <div class="scale"><b>Damage per pass</b><div class="damage"></div><b></b><div class="bands"></div>
            <b>Life ({words.Unit})</b><div class="life"></div></div>
            <label>Decades <select><option>2</option><option>3</option><option selected>6</option>
            <option>12</option></select></label>
            <div class="kinds"></div>
            </div>
            <p class="note">Drag to turn, shift-drag to move, scroll to zoom, and click to read a node.
            A dashed marker is behind or inside the model.{thinned}</p>
            <noscript><p>The view needs scripts, which are off here. Open this file in a browser.</p></noscript>
            </div>

            """);
        return new ModelView(markup, Arrays(results, skin, spotNodes));
    }

    private static Html[] Arrays(PlacedResults results, Skin skin, int[] spotNodes)
    {
        bool[] drawn = skin.Drawn(results.RowOf.Length);
        foreach (int node in spotNodes)
        {
            if (node >= 0)
                drawn[node] = true;
        }

        var bounds = new Bounds(results.Mesh.Coordinates, drawn);
        var vertices = new Vertices(results, drawn, bounds.Centre);
        return
        [
            .. Array("centre", MemoryMarshal.AsBytes<double>(bounds.Centre)),
            .. Array("extent", MemoryMarshal.AsBytes<double>(bounds.Extent)),
            .. Array("positions", MemoryMarshal.AsBytes<float>(vertices.Positions)),
            .. Array("ids", MemoryMarshal.AsBytes<long>(vertices.Ids)),
            .. Array("levels", MemoryMarshal.AsBytes<float>(vertices.Levels)),
            .. Array("kinds", vertices.Kinds),
            .. Array("triangles", vertices.Of(CollectionsMarshal.AsSpan(skin.Triangles))),
            .. Array("edges", CollectionsMarshal.AsSpan(skin.Edges)),
            .. Array("points", vertices.Of(CollectionsMarshal.AsSpan(skin.Points))),
            .. Array("spots", vertices.Of(spotNodes)),
        ];
    }

    private static Html[] Array(string name, ReadOnlySpan<byte> bytes) =>
    [
        Html.Of($"<script type=\"application/octet-stream\" data-array=\"{name}\">"),
        Html.Trusted(Convert.ToBase64String(bytes)),
        Html.Trusted("</script>\n"),
    ];

    /// <summary>The nodes that are drawn, numbered afresh.</summary>
    private sealed class Vertices
    {
        private readonly int[] vertexOf;

        public Vertices(PlacedResults results, bool[] drawn, double[] centre)
        {
            int count = drawn.AsSpan().Count(true);
            (Positions, Ids) = (new float[3 * count], new long[count]);
            (Levels, Kinds) = (new float[count], new byte[count]);
            vertexOf = new int[drawn.Length];
            for (int node = 0, vertex = 0; node < drawn.Length; node++)
            {
                if (!drawn[node])
                    continue;
                for (int axis = 0; axis < 3; axis++)
                    Positions[3 * vertex + axis] = (float)(results.Mesh.Coordinates[3 * node + axis] - centre[axis]);
                Ids[vertex] = results.Mesh.NodeIds[node];
                Kinds[vertex] = (byte)NodeKind.Unsolved;
                if (results.RowOf[node] >= 0)
                    Colour(vertex, in results.Ranked[results.RowOf[node]]);
                vertexOf[node] = vertex++;
            }
        }

        /// <summary>From the model's centre, so that float32 is enough.</summary>
        public float[] Positions { get; }

        public long[] Ids { get; }

        /// <summary>log10 of the damage, or of a screened node's bound on it.</summary>
        public float[] Levels { get; }

        public byte[] Kinds { get; }

        /// <summary>The nodes' vertices as 32-bit numbers; −1 for a node that the mesh lacks.</summary>
        public ReadOnlySpan<byte> Of(ReadOnlySpan<int> nodes)
        {
            int[] vertices = new int[nodes.Length];
            for (int i = 0; i < vertices.Length; i++)
                vertices[i] = nodes[i] < 0 ? -1 : vertexOf[nodes[i]];
            return MemoryMarshal.AsBytes<int>(vertices);
        }

        private void Colour(int vertex, in NodeResult result)
        {
            double damage = result.Status == NodeStatus.Screened ? result.DamageBound : result.Damage;
            Levels[vertex] = (float)Math.Log10(damage);
            Kinds[vertex] = (byte)(result.Status switch
            {
                NodeStatus.Overloaded => NodeKind.Overloaded,
                NodeStatus.Screened => NodeKind.Screened,
                _ => result.Damage > 0 ? NodeKind.Damaged : NodeKind.Undamaged,
            });
        }
    }
}

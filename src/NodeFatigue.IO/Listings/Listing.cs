using System.Runtime.CompilerServices;
using NodeFatigue.Core;
using NodeFatigue.IO.StressTables;
using NodeFatigue.IO.Tables;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Listings;

/// <summary>Six components in the order of a full tensor.</summary>
[InlineArray(6)]
internal struct Tensor
{
    private float first;
}

/// <summary>A step, frame or substep of a listing. Its mode number is settled once all are known.</summary>
/// <param name="StatedMode">The vibration mode that the listing says it is.</param>
internal sealed record ResultSet(int? StatedMode);

/// <summary>
/// The rows gathered from an FE program's printed stresses, as a table that is then read like any other.
/// </summary>
internal sealed class Listing(string path) : Table(path)
{
    private const int RowsPerBlock = 1 << 14;
    private const int IdColumn = 0, LayerColumn = 2, FirstComponent = 3;
    private readonly List<List<Row>> blocks = [];
    private readonly List<ResultSet> sets = [];
    private readonly Dictionary<string, string> layerNames = [];
    private readonly bool[] present = new bool[6];
    private int[] modes = [];
    private int[] components = [];
    private Heading[] headings = [];
    private int[] blockRows = [];

    public override IReadOnlyList<Heading> Headings => headings;

    public override IReadOnlyList<int> BlockRows => blockRows;

    /// <summary>Whether the ids are of elements.</summary>
    public bool PerElement { get; set; }

    public bool IsEmpty => blocks.Count == 0;

    /// <summary>Starts a result set, and returns its index.</summary>
    public int AddSet(ResultSet set)
    {
        sets.Add(set);
        return sets.Count - 1;
    }

    /// <summary>Adds the current line as a row.</summary>
    /// <param name="lines">At the row.</param>
    /// <param name="set">From <see cref="AddSet"/>.</param>
    /// <param name="id">The node or element.</param>
    /// <param name="layer">What sets it apart from the id's other rows in the set.</param>
    /// <param name="words">Which of the line's words each component is; -1 where it is absent.</param>
    public void Add(ListingLines lines, int set, long id, string? layer, int[] words)
    {
        var tensor = default(Tensor);
        for (int i = 0; i < words.Length; i++)
            (tensor[i], present[i]) = words[i] < 0 ? (0, present[i]) : ((float)lines.Real(words[i]), true);
        if (layer is not null && !layerNames.TryAdd(layer, layer))
            layer = layerNames[layer];
        if (blocks.Count == 0 || blocks[^1].Count == RowsPerBlock)
            blocks.Add([]);
        blocks[^1].Add(new Row(id, set, lines.Number, layer, tensor));
    }

    public StressFile Read(StressRequest request)
    {
        // Vibration modes keep their numbers; load cases, and modes of several steps, are numbered as they come.
        bool stated = sets.TrueForAll(set => set.StatedMode is not null) && sets.Distinct().Count() == sets.Count;
        modes = [.. sets.Select((set, index) => stated ? set.StatedMode!.Value : index + 1)];
        components = [.. Enumerable.Range(0, present.Length).Where(i => present[i])];
        headings =
        [
            new(PerElement ? "element_id" : "node_id"), new("mode"), new("layer"),
            .. components.Select(i => new Heading(Keyword.Of((Role)i))),
        ];
        blockRows = [.. blocks.Select(block => block.Count)];
        return StressTableReader.Read(this, request with { Columns = null });
    }

    public override bool IsNumeric(int column) => column != LayerColumn;

    public override TableBlock OpenBlock(int index) => new Block(this, blocks[index]);

    private readonly record struct Row(long Id, int Set, int Line, string? Layer, Tensor Stress);

    private sealed class Block(Listing listing, List<Row> rows) : TableBlock(listing, listing.Path, rows.Count)
    {
        public override string Place(int row) => $"line {rows[row].Line}";

        public override void ReadIntegers(int column, Span<long> values, long? whenEmpty = null)
        {
            for (int row = 0; row < Rows; row++)
                values[row] = column == IdColumn ? rows[row].Id : listing.modes[rows[row].Set];
        }

        public override void ReadNumbers(int column, Span<double> values, double? whenEmpty = null)
        {
            for (int row = 0; row < Rows; row++)
            {
                var stress = rows[row].Stress;
                values[row] = stress[listing.components[column - FirstComponent]];
            }
        }

        public override void ReadTexts(int column, Span<string?> values)
        {
            for (int row = 0; row < Rows; row++)
                values[row] = rows[row].Layer;
        }
    }
}

using NodeFatigue.Core;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>
/// The words of one element's or grid point's result, counted from 0. OP2 and punch files hold the same words in
/// the same order.
/// </summary>
internal abstract class ResultEntry
{
    /// <summary>The element's or grid point's id.</summary>
    public abstract int Id { get; }

    /// <summary>The count of words.</summary>
    public abstract int Width { get; }

    public abstract int Integer(int word);

    public abstract double Real(int word);

    /// <summary>Whether the word is text that starts so.</summary>
    public abstract bool Says(int word, ReadOnlySpan<byte> text);

    /// <summary>A fault placed at this entry.</summary>
    public abstract InputException Fault(string cause, string remedy);
}

/// <summary>The stresses of one element type in one case.</summary>
/// <param name="Case">The subcase and mode.</param>
/// <param name="Type">Nastran's number for the element type.</param>
/// <param name="Entries">Reads them from the file when enumerated; each is valid until the next.</param>
internal sealed record ElementBlock(ResultCase Case, int Type, IEnumerable<ResultEntry> Entries)
{
    /// <summary>The OP2 table that holds it.</summary>
    public string Table { get; init; } = "";

    /// <summary>Whether shells' stresses are in their material axes instead of their own.</summary>
    public bool MaterialAxes { get; init; }
}

/// <summary>The grid point stresses (GPSTRESS) of one surface or volume in one case.</summary>
/// <param name="Case">The subcase and mode.</param>
/// <param name="Region">The id of the surface or volume.</param>
/// <param name="IsSurface">Whether it is of shells.</param>
/// <param name="System">A volume's coordinate system: 0 for basic, -1 for each element's own.</param>
/// <param name="Entries">Reads them from the file when enumerated; each is valid until the next.</param>
internal sealed record GridBlock(
    ResultCase Case, int Region, bool IsSurface, int System, IEnumerable<ResultEntry> Entries);

/// <summary>Where a result file's stresses are.</summary>
internal sealed class ResultIndex
{
    public List<ElementBlock> Elements { get; } = [];

    public List<GridBlock> Grids { get; } = [];

    /// <summary>Whether there are strain blocks, which have the same layout and are never read.</summary>
    public bool HasStrains { get; set; }

    /// <summary>The blocks of stresses that cannot be superposed.</summary>
    public Tally Unusable { get; } = new();
}

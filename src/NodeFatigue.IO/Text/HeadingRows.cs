using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Text;

/// <summary>The headings above a text table's rows.</summary>
/// <param name="Headings">Empty if the table has none.</param>
/// <param name="Lines">The line of names, then the line of units if there is one.</param>
/// <param name="Title">A line just above the rows that does not fit them as headings.</param>
internal sealed record HeadingRows(Heading[] Headings, SampleLine[] Lines, SampleLine? Title = null)
{
    private const string KnownUnits = " - s sec ms min h hz n kn mn dan lb lbf kip kgf nm nmm knm lbfin lbfft inlbf "
        + "ftlbf m mm cm um µm μm in ft g ms2 mms2 mms rad rads deg rpm pa kpa mpa gpa psi ksi nmm2 nm2 bar v mv c k "
        + "ue µe με µε microstrain strain mmmm kmh mph cycles reversals percent none unitless ";

    /// <param name="above">The lines above the rows.</param>
    /// <param name="comments">Comments between those and the rows: NumPy and gnuplot put headings there.</param>
    /// <param name="delimiter">The rows' delimiter.</param>
    /// <param name="width">The rows' number of cells.</param>
    public static HeadingRows Above(List<SampleLine> above, List<SampleLine> comments, char delimiter, int width)
    {
        var found = Find(above, delimiter, width);
        if (found.Headings.Length > 0 || comments.Count == 0 || comments[^1].Text.AsSpan().ContainsAny(':', '='))
            return found;
        var commented = Find(
            comments.ConvertAll(line => line with { Text = line.Text.TrimStart().TrimStart('#', '!', '%', '/', '$') }),
            delimiter,
            width);
        return commented.Headings.Length == width ? commented : found;
    }

    private static HeadingRows Find(List<SampleLine> above, char delimiter, int width)
    {
        if (above.Count == 0)
            return new HeadingRows([], []);

        string[] last = Names(above[^1].Text, delimiter, width);
        if (above.Count > 1 && Names(above[^2].Text, delimiter, width) is var names
            && Fits(names, delimiter, width) && AreUnits(last, names) && last.Length <= names.Length)
        {
            if (delimiter == Cells.Spaces && last.Length < names.Length)
                last = UnderNames(above[^2].Text, names, above[^1].Text, last);
            var headings = names.Select((name, i) => WithUnit(Heading.Parse(name), last.ElementAtOrDefault(i)));
            return new HeadingRows([.. headings], [above[^2], above[^1]]);
        }

        return Fits(last, delimiter, width)
            ? new HeadingRows(Array.ConvertAll(last, Heading.Parse), [above[^1]])
            : new HeadingRows([], [], above[^1]);
    }

    // Delimited headings of the wrong width are still headings, so that the rows are refused and not misread.
    private static bool Fits(string[] names, char delimiter, int width) =>
        names.Length == width || (delimiter != Cells.Spaces && names.Length > 1);

    private static string[] Names(string line, char delimiter, int width)
    {
        string[] cells = Cells.Of(line, delimiter);
        if (delimiter != Cells.Spaces)
        {
            // NumPy users separate the names with spaces whatever the rows have.
            return width > 1 && !line.Contains(delimiter) && Words(line).Length == width ? Words(line) : cells;
        }

        if (width == 1 && !line.Contains('"'))
            return [Cells.Trim(line).ToString()];

        string[] spaced =
            line.Split(["  ", "\t"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return spaced.Length == width && !line.Contains('"') ? spaced : Words(line);
    }

    /// <summary>Splits at spaces, but keeps "Node Label", "Mode 3" and "SX (N / mm2)" whole.</summary>
    private static string[] Words(string line)
    {
        var names = new List<string>();
        foreach (string word in Cells.Of(line, Cells.Spaces))
        {
            string previous = names.Count > 0 ? names[^1] : "(";
            bool open = names.Count > 0 && previous.AsSpan().CountAny('(', '[') > previous.AsSpan().CountAny(')', ']');
            bool follows = previous is [not ('(' or '['), ..] && (word is ['(' or '[', ..]
                || Heading.KeyOf(word) is "label" or "number" or "id" or "no" or "location"
                || (Heading.KeyOf(previous) == "mode" && int.TryParse(word, out _)));
            if (open || follows)
                names[^1] += " " + word;
            else
                names.Add(word);
        }

        return [.. names];
    }

    private static bool AreUnits(string[] cells, string[] names)
    {
        string[] given = Array.FindAll(cells, cell => cell.Length > 0);
        int units = given.Count(IsUnit);

        // "N" and "M" alone may be names, under a title that happens to have as many cells.
        bool underTime = cells is ["s" or "sec" or "ms", ..] && Heading.KeyOf(names[0]) is "time" or "t";
        return underTime || (units > 0 && 2 * units > given.Length);
    }

    private static bool IsUnit(string cell) => cell is ['(', .., ')'] or ['[', .., ']']
        || Heading.KeyOf(cell) is var key
            && (key.Length == 0 || KnownUnits.Contains($" {key} ", StringComparison.Ordinal));

    /// <summary>Where some columns have no unit, gives each unit to the name that it is printed under.</summary>
    private static string[] UnderNames(string nameLine, string[] names, string unitLine, string[] units)
    {
        double[] centres = Centres(nameLine, names), unitCentres = Centres(unitLine, units);
        string[] placed = [.. names.Select(_ => "")];
        for (int i = 0; i < units.Length; i++)
        {
            placed[Enumerable.Range(0, names.Length).MinBy(name => Math.Abs(centres[name] - unitCentres[i]))] =
                units[i];
        }

        return placed;
    }

    private static double[] Centres(string line, string[] cells)
    {
        int from = 0;
        return Array.ConvertAll(cells, cell =>
        {
            int start = Math.Max(from, line.IndexOf(cell, from, StringComparison.Ordinal));
            from = Math.Min(line.Length, start + cell.Length);
            return (start + from) / 2.0;
        });
    }

    private static Heading WithUnit(Heading heading, string? cell)
    {
        string? unit = cell is ['(', .., ')'] or ['[', .., ']'] ? cell[1..^1].Trim() : cell;
        return string.IsNullOrEmpty(unit) ? heading : heading with { Unit = unit };
    }
}

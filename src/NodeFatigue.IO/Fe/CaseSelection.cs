using NodeFatigue.Core;

namespace NodeFatigue.IO.Fe;

internal enum CaseKind
{
    Static,
    Vibration,
    Transient,
}

/// <summary>One stress field of an FE run.</summary>
/// <param name="Subcase">Nastran's subcase or CalculiX's step.</param>
/// <param name="Kind">The kind of analysis.</param>
/// <param name="Number">
/// What tells it from the rest of its subcase: a mode number, increment, load factor or time.
/// </param>
internal readonly record struct ResultCase(int Subcase, CaseKind Kind, double Number)
{
    public override string ToString() => Kind switch
    {
        CaseKind.Vibration => FormattableString.Invariant($"subcase {Subcase} mode {Number}"),
        _ when Number == 0 && Kind == CaseKind.Static => $"subcase {Subcase}",
        _ => FormattableString.Invariant($"subcase {Subcase} at {Number:G7}"),
    };
}

/// <summary>Decides which of a file's stress fields are read, and under which mode numbers.</summary>
internal static class CaseSelection
{
    /// <summary>The chosen fields in ascending order of mode number.</summary>
    public static (int Mode, ResultCase Case)[] Choose(
        string path, IEnumerable<ResultCase> inFileOrder, StressRequest request, Action<string> warn)
    {
        var cases = inFileOrder.Distinct().ToList();
        if (request.Subcases is { } subcases)
        {
            Require(path, "subcase", subcases, cases.Select(one => one.Subcase));
            cases.RemoveAll(one => !subcases.Contains(one.Subcase));
        }
        else if (cases.Exists(one => one.Kind == CaseKind.Vibration)
            && cases.RemoveAll(one => one.Kind == CaseKind.Transient) is > 0 and int dropped)
        {
            warn($"{path}: its {dropped} transient results are left out, since it has vibration modes.");
        }

        var (numbered, natural) = Number(cases);
        if (request.Modes is { } modes)
        {
            Require(path, "mode", modes, numbered.Select(one => one.Mode));
            numbered = [.. numbered.IntersectBy(modes, one => one.Mode)];
        }

        if (!natural)
        {
            warn($"{path}: its results are not one set of modes or of static subcases, and are numbered thus: "
                + Tally.List(numbered.Select(one => $"mode {one.Mode} = {one.Case}"))
                + ". Each is superposed as a load case of its own; pick among them with stress.subcases and "
                + "stress.modes.");
        }

        return numbered;
    }

    /// <summary>
    /// Vibration modes keep their numbers, and so do static subcases, wherever that names each one once.
    /// </summary>
    private static ((int Mode, ResultCase Case)[] Numbered, bool Natural) Number(List<ResultCase> cases)
    {
        var vibration = cases.FindAll(one => one.Kind == CaseKind.Vibration);
        if (vibration.Count == 0 && cases.DistinctBy(one => one.Subcase).Count() == cases.Count)
            return ([.. cases.Select(one => (one.Subcase, one)).OrderBy(one => one.Subcase)], true);
        if (vibration.Count == 0 || vibration.DistinctBy(one => one.Number).Count() < vibration.Count)
            return ([.. cases.Select((one, i) => (i + 1, one))], false);

        var modes = vibration.Select(one => (Mode: (int)one.Number, one)).OrderBy(one => one.Mode).ToList();
        var others = cases.Except(vibration).Select((one, i) => (modes[^1].Mode + i + 1, one));
        return ([.. modes, .. others], vibration.Count == cases.Count);
    }

    private static void Require(string path, string what, IReadOnlyList<int> wanted, IEnumerable<int> present)
    {
        var known = new SortedSet<int>(present);
        var absent = wanted.Where(number => !known.Contains(number)).ToList();
        if (absent.Count > 0 || wanted.Count == 0)
        {
            throw new InputException(
                path,
                null,
                wanted.Count == 0 ? $"no {what} is asked for" : $"it has no stresses for {what} {Tally.List(absent)}",
                $"Choose stress.{what}s from {Tally.List(known)}.");
        }
    }
}

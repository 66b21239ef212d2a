using NodeFatigue.Core;
using NodeFatigue.IO.Fe;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>An element that has stresses.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Layout">Its type.</param>
/// <param name="HasCorners">Whether it has stresses at its corners as well as at its centre.</param>
/// <param name="Thickness">For a shell, the distance between its fibres.</param>
internal readonly record struct StressedElement(int Id, ElementLayout Layout, bool HasCorners, float Thickness);

/// <summary>The shells and solids of the first mode, which every other mode must have too, once each.</summary>
internal sealed class ElementRoster
{
    private const string SameOutput = "Ask for the same elements' stresses once in every subcase, or pick subcases "
        + "with stress.subcases; and check that the file is whole.";

    private readonly string path;
    private readonly ILookup<ResultCase, ElementBlock> blocks;
    private readonly Dictionary<int, int> slots;

    public ElementRoster(string path, IEnumerable<ElementBlock> blocks, (int Mode, ResultCase Case)[] cases)
    {
        (this.path, this.blocks, Cases) = (path, blocks.ToLookup(block => block.Case), cases);
        var found = new Dictionary<int, StressedElement>();
        foreach (var (layout, entry) in EntriesOf(cases[0].Case))
        {
            bool corners = layout.NodePoints(entry) > 0;
            float thickness = layout.IsShell ? (float)ElementLayout.Thickness(entry) : 0;
            found.TryAdd(entry.Id, new StressedElement(entry.Id, layout, corners, thickness));
        }

        Elements = found.Count > 0
            ? [.. found.Values.OrderBy(element => element.Id)]
            : throw new InputException(path, null, $"no element has stresses in {cases[0].Case}", SameOutput);
        slots = Elements.Index().ToDictionary(element => element.Item.Id, element => element.Index);
    }

    public delegate void Visitor(int modeIndex, int slot, ResultEntry entry);

    public (int Mode, ResultCase Case)[] Cases { get; }

    /// <summary>In ascending order of id; an element's position here is its slot.</summary>
    public StressedElement[] Elements { get; }

    public bool HasSolids => Array.Exists(Elements, element => !element.Layout.IsShell);

    /// <summary>Streams every element of every mode from the file.</summary>
    public void Visit(Visitor visit)
    {
        bool[] seen = new bool[Elements.Length];
        for (int mode = 0; mode < Cases.Length; mode++)
        {
            Array.Clear(seen);
            var current = Cases[mode].Case;
            foreach (var (layout, entry) in EntriesOf(current))
            {
                bool known = slots.TryGetValue(entry.Id, out int slot) && Elements[slot].Layout.Name == layout.Name;
                if (known && seen[slot])
                    throw entry.Fault($"{layout.Name} {entry.Id} has stresses twice in {current}", SameOutput);
                if (!known || layout.NodePoints(entry) > 0 != Elements[slot].HasCorners)
                    throw entry.Fault($"element {entry.Id} in {current} differs from {Cases[0].Case}", SameOutput);
                seen[slot] = true;
                visit(mode, slot, entry);
            }

            if (Array.IndexOf(seen, false) is >= 0 and int missing)
            {
                throw new InputException(
                    path, current.ToString(), $"element {Elements[missing].Id} has no stresses", SameOutput);
            }
        }
    }

    private IEnumerable<(ElementLayout, ResultEntry)> EntriesOf(ResultCase one) =>
        from block in blocks[one]
        let layout = ElementLayout.Of(block.Type)
        from entry in block.Entries
        select (layout, entry);
}

using System.Runtime.CompilerServices;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;

namespace NodeFatigue.Core.Rainflow;

/// <summary>
/// ASTM E1049 rainflow counting in float32. Vector passes peel off nearly all cycles with no branch; the three-point
/// rule counts the few that remain. It finds the same cycles as <see cref="RainflowCounter"/>, and some of no range.
/// </summary>
internal sealed unsafe class PeelingCounter(int samples, Arena arena)
{
    private readonly (float Value, int Position)* stack = arena.Take<(float, int)>(samples + 4);
    private readonly CycleList halves = new(samples + 4, arena);

    /// <summary>Adds the cycles to the list, using up the reversals.</summary>
    public void Count<T>(Reversals<T> reversals, in Stretch stretch, CycleList cycles) where T : struct, ILanes<T>
    {
        int first = cycles.Count;

        // A vector pass costs about a thirtieth of what the stack does for each reversal.
        for (int before = int.MaxValue; reversals.Count > 16 && before - reversals.Count > reversals.Count / 30;)
        {
            before = reversals.Count;
            reversals.Peel(cycles);
        }

        halves.Clear();
        CountRest(reversals.Values, reversals.Positions, reversals.Count, stretch.Residue == Residue.Repeat, cycles);
        cycles.EndRun(first, stretch, closed: true);
        first = cycles.Count;
        for (int i = 0; i < 2 * halves.Count; i += 2)
            cycles.Add(halves.Pairs[i], halves.Pairs[i + 1], halves.Positions[i], halves.Positions[i + 1]);
        cycles.EndRun(first, stretch, closed: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountRest(float* values, int* positions, int count, bool repeats, CycleList cycles)
    {
        int at = 0, depth = 0;
        for (int i = 1; repeats && i < count; i++)
            at = values[i] > values[at] ? i : at;
        for (int left = repeats ? count + 1 : count; left > 0; left--, at = at + 1 == count ? 0 : at + 1)
        {
            float value = values[at];
            if (depth >= 1 && value == stack[depth - 1].Value)
                continue;
            if (depth >= 2 && value > stack[depth - 1].Value == stack[depth - 1].Value > stack[depth - 2].Value)
                depth--;
            while (depth >= 2)
            {
                var (from, to) = (stack[depth - 2], stack[depth - 1]);
                if (from.Value > to.Value ? value < from.Value : value > from.Value)
                    break;
                bool closed = repeats || depth > 2;
                (closed ? cycles : halves).Add(from.Value, to.Value, from.Position, to.Position);
                stack[depth - 2] = to;
                depth -= closed ? 2 : 1;
            }

            stack[depth++] = (value, positions is null ? 0 : positions[at]);
        }

        for (int i = 1; i < depth; i++)
            halves.Add(stack[i - 1].Value, stack[i].Value, stack[i - 1].Position, stack[i].Position);
    }
}

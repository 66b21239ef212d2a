using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.HotSpots;

/// <summary>A node, and the square of its distance.</summary>
internal readonly record struct NearNode(int Node, double Squared);

/// <summary>Finds the nodes nearest to a node (Bentley's k-d tree, held as one ordering of the nodes).</summary>
internal sealed class KdTree
{
    private const int LeafSize = 12;

    private readonly double[] coordinates;

    /// <summary>
    /// The middle node of each range splits the rest of it along that node's entry in <see cref="axes"/>.
    /// </summary>
    private readonly int[] nodes;
    private readonly byte[] axes;
    private NearNode[] best = [];
    private int wanted;
    private int found;

    /// <param name="coordinates">x, y and z of each node in turn.</param>
    /// <param name="among">The nodes to search among.</param>
    public KdTree(double[] coordinates, ReadOnlySpan<int> among)
    {
        this.coordinates = coordinates;
        nodes = among.ToArray();
        axes = new byte[nodes.Length];
        Split(0, nodes.Length);
    }

    /// <summary>Nearest first, the node itself included. The next call reuses the span.</summary>
    public ReadOnlySpan<NearNode> Nearest(int node, int count)
    {
        if (best.Length < count)
            best = new NearNode[count];
        (wanted, found) = (count, 0);
        Search(node, 0, nodes.Length);
        return best.AsSpan(0, found);
    }

    private void Split(int start, int end)
    {
        if (end - start <= LeafSize)
            return;
        int middle = (start + end) / 2;
        axes[middle] = WidestAxis(start, end);
        SelectMiddle(start, end - 1, middle, axes[middle]);
        Split(start, middle);
        Split(middle + 1, end);
    }

    private byte WidestAxis(int start, int end)
    {
        (byte widest, double most) = (0, 0);
        for (byte axis = 0; axis < 3; axis++)
        {
            double low = double.MaxValue, high = double.MinValue;
            for (int i = start; i < end; i += 1 + (end - start) / 32)
                (low, high) = (Math.Min(low, At(i, axis)), Math.Max(high, At(i, axis)));
            if (high - low > most)
                (widest, most) = (axis, high - low);
        }

        return widest;
    }

    /// <summary>Hoare's selection, which stays linear when many nodes share a coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SelectMiddle(int first, int last, int middle, int axis)
    {
        while (first < last)
        {
            // The median of three keeps the regular numbering of a mesh from making every pivot a poor one.
            double a = At(first + (last - first) / 7, axis), b = At(middle, axis);
            double c = At(last - (last - first) / 3, axis);
            double pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            int left = first, right = last;
            while (left <= right)
            {
                while (At(left, axis) < pivot)
                    left++;
                while (At(right, axis) > pivot)
                    right--;
                if (left <= right)
                {
                    (nodes[left], nodes[right]) = (nodes[right], nodes[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            if (right < middle)
                first = left;
            if (middle < left)
                last = right;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int node, int start, int end)
    {
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
                Offer(node, nodes[i]);
            return;
        }

        int middle = (start + end) / 2;
        double beyond = coordinates[3 * node + axes[middle]] - At(middle, axes[middle]);
        Search(node, beyond < 0 ? start : middle + 1, beyond < 0 ? middle : end);
        if (found < wanted || beyond * beyond < best[found - 1].Squared)
        {
            Offer(node, nodes[middle]);
            Search(node, beyond < 0 ? middle + 1 : start, beyond < 0 ? end : middle);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int node, int other)
    {
        double x = coordinates[3 * other] - coordinates[3 * node];
        double y = coordinates[3 * other + 1] - coordinates[3 * node + 1];
        double z = coordinates[3 * other + 2] - coordinates[3 * node + 2];
        double squared = x * x + y * y + z * z;
        if (found == wanted && squared >= best[found - 1].Squared)
            return;
        int slot = found < wanted ? found++ : found - 1;
        for (; slot > 0 && best[slot - 1].Squared > squared; slot--)
            best[slot] = best[slot - 1];
        best[slot] = new NearNode(other, squared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(int position, int axis) => coordinates[3 * nodes[position] + axis];
}

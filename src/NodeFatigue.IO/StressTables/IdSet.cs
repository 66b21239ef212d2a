using System.Numerics;
using System.Runtime.CompilerServices;

namespace NodeFatigue.IO.StressTables;

/// <summary>
/// Distinct ids and, once sealed, each one's rank among them. Ids of the size that FE programs give are bits in an
/// array, so that tens of millions of rows cost no hashing; any others go to a dictionary.
/// </summary>
/// <param name="denseLimit">Ids from 0 up to this are held as bits.</param>
internal sealed class IdSet(long denseLimit = 1 << 27)
{
    private ulong[] bits = [];
    private int[] ranks = [];
    private Dictionary<long, int>? sparse;

    /// <summary>The ids in ascending order, once sealed.</summary>
    public long[] Ids { get; private set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<long> ids)
    {
        for (int i = 0; i < ids.Length; i++)
        {
            long id = ids[i];
            if ((ulong)id >> 6 < (ulong)bits.Length)
            {
                // Nearly all ids are known already, and a load is far cheaper than a chain of stores to one word.
                if ((bits[id >> 6] & (1UL << (int)id)) == 0)
                    bits[id >> 6] |= 1UL << (int)id;
            }
            else if (i == 0 || id != ids[i - 1])
            {
                AddBeyondBits(id);
            }
        }
    }

    public void Seal()
    {
        long[] others = sparse is null ? [] : SortedKeys(sparse);
        int negative = 0, count = others.Length;
        while (negative < others.Length && others[negative] < 0)
            negative++;
        foreach (ulong word in bits)
            count += BitOperations.PopCount(word);

        (Ids, ranks) = (new long[count], new int[bits.Length]);
        int rank = negative;
        for (int word = 0; word < bits.Length; word++)
        {
            ranks[word] = rank;
            for (ulong rest = bits[word]; rest != 0; rest &= rest - 1)
                Ids[rank++] = 64L * word + BitOperations.TrailingZeroCount(rest);
        }

        for (int i = 0; i < others.Length; i++)
            Ids[sparse![others[i]] = i < negative ? i : rank++] = others[i];
    }

    /// <summary>The id's position in <see cref="Ids"/>, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RankOf(long id)
    {
        if ((ulong)id >> 6 >= (ulong)bits.Length)
            return SparseRankOf(id);
        ulong word = bits[id >> 6], bit = 1UL << (int)id;
        return (word & bit) == 0 ? -1 : ranks[id >> 6] + BitOperations.PopCount(word & (bit - 1));
    }

    private static long[] SortedKeys(Dictionary<long, int> ids)
    {
        long[] keys = [.. ids.Keys];
        Array.Sort(keys);
        return keys;
    }

    private int SparseRankOf(long id) => sparse?.GetValueOrDefault(id, -1) ?? -1;

    private void AddBeyondBits(long id)
    {
        if (id < 0 || id >= denseLimit)
        {
            (sparse ??= []).TryAdd(id, 0);
            return;
        }

        Array.Resize(ref bits, (int)BitOperations.RoundUpToPowerOf2((uint)(id >> 6) + 1));
        bits[id >> 6] |= 1UL << (int)id;
    }
}

using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Rainflow;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Exact;

/// <summary>A counted cycle with its damage per pass, and the fully reversed amplitude it is equivalent to.</summary>
internal readonly record struct RecordedCycle(SpannedCycle Cycle, double Damage, double EquivalentAmplitude);

/// <summary>Counts one signal over the whole schedule in float64, and sums its damage by Miner's rule.</summary>
internal sealed unsafe class ExactCount : ICycleSink
{
    private readonly Schedule schedule;
    private readonly ExactHistory history;
    private readonly RainflowCounter counter;
    private readonly MaterialMemory memory = new(tabulated: false);
    private readonly double* normal, strain;
    private readonly Arena arena;
    private double* local;

    private PreparedMethod method = null!;
    private DamageLaw law = null!;
    private Plane? plane;
    private Notch notch;
    private List<RecordedCycle>? record;
    private double weight, damage;

    public ExactCount(Schedule schedule, ExactHistory history, Arena arena)
    {
        (this.schedule, this.history, this.arena) = (schedule, history, arena);
        counter = new(this);
        Signal = arena.Take<double>(schedule.Length);
        normal = arena.Take<double>(Schedule.Tile);
        strain = arena.Take<double>(Schedule.Tile);
    }

    /// <summary>The signal, which the caller fills at the events' own samples.</summary>
    public double* Signal { get; }

    /// <summary>The greatest range among the cycles last counted.</summary>
    public double GreatestRange { get; private set; }

    /// <summary>The damage per pass. The cycles are added to <paramref name="cycles"/>, if it is given.</summary>
    public double Damage(PreparedMethod by, Plane? on, in Notch at, List<RecordedCycle>? cycles)
    {
        (method, plane, notch, record, damage, GreatestRange) = (by, on, at, cycles, 0, 0);
        law = on is null ? by.Law : by.LawOn(on);
        bool yields = on is null && by.Neuber is not null;
        if (yields)
            StartYielding();
        for (int index = 0; index < schedule.Stretches.Length; index++)
        {
            if (yields)
                FollowLocalStress(index);
            Count(schedule.Stretches[index]);
        }

        return damage;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in SpannedCycle cycle)
    {
        double range = Math.Abs(cycle.From - cycle.To);
        var normals = cycle.Normal;
        if (plane is null && method.Neuber is not null)
            normals = Interval.Empty.With(local[cycle.First]).With(local[cycle.Second]);
        var loop = new Cycle<Real>(range / 2, normals.High, normals.Low, cycle.StrainRange);
        double added = weight * cycle.Count * law.DamageOf(loop, notch);
        damage += added;
        GreatestRange = double.MaxNative(GreatestRange, range);
        record?.Add(new(cycle with { Count = weight * cycle.Count }, added, law.EquivalentAmplitude(loop, notch)));
    }

    private void StartYielding()
    {
        if (local is null)
            local = arena.Take<double>(schedule.Length);
        for (int i = 0; i < schedule.Events.Length; i++)
        {
            int end = schedule.Starts[i] + schedule.Samples[i];
            new Span<double>(Signal + end, schedule.Starts[i + 1] - end).Fill(Signal[end - 1]);
        }

        memory.Start(method.Neuber!, notch.SignalGain);
    }

    /// <summary>Finds the local stress at both ends, and wherever the signal stops moving one way.</summary>
    private void FollowLocalStress(int index)
    {
        var stretch = schedule.Stretches[index];
        memory.Approach(schedule, index, new ReadOnlySpan<double>(Signal, schedule.Length));
        for (int t = stretch.Start; t < stretch.End; t++)
        {
            if (t == stretch.Start || t == stretch.End - 1
                || (Signal[t] - Signal[t - 1]) * (Signal[t + 1] - Signal[t]) <= 0)
            {
                local[t] = memory.MoveTo(Signal[t]);
            }
        }
    }

    private void Count(in Stretch stretch)
    {
        int start = stretch.Residue == Residue.Repeat ? StartOfMaximum(stretch) : stretch.Start;
        weight = stretch.Weight;
        Companions(start, 1, out var normals, out var strains);
        counter.Start(stretch.Residue, start, Signal[start], normals[0], strains[0]);
        Feed(start + 1, stretch.End);
        if (stretch.Residue == Residue.Repeat)
            Feed(stretch.Start, start + 1);
        counter.Finish();
    }

    /// <summary>Where the signal first reaches its maximum, which may be before the history wraps round.</summary>
    private int StartOfMaximum(in Stretch stretch)
    {
        int first = Math.Max(stretch.Event, 0), last = stretch.Event < 0 ? schedule.Events.Length - 1 : stretch.Event;
        int highest = stretch.Start;
        for (int i = first; i <= last; i++)
        {
            var samples = new ReadOnlySpan<double>(Signal + schedule.Starts[i], schedule.Samples[i]);
            int candidate = schedule.Starts[i] + samples.IndexOf(TensorPrimitives.Max(samples));
            highest = Signal[candidate] > Signal[highest] ? candidate : highest;
        }

        if (highest > stretch.Start)
            return highest;
        for (int i = last; i >= first; i--)
        {
            for (int t = schedule.Starts[i] + schedule.Samples[i] - 1; t >= schedule.Starts[i]; t--)
            {
                if (Signal[t] != Signal[highest])
                    return highest;
                highest = t;
            }
        }

        return highest;
    }

    /// <summary>Feeds the samples between two positions, without the events' padding.</summary>
    private void Feed(int from, int to)
    {
        int firstEvent = from < to ? schedule.Locate(from).Event : int.MaxValue;
        for (int i = firstEvent; i < schedule.Events.Length && schedule.Starts[i] < to; i++)
        {
            int end = Math.Min(to, schedule.Starts[i] + schedule.Samples[i]);
            for (int t = Math.Max(from, schedule.Starts[i]); t < end; t += Schedule.Tile)
            {
                int count = Math.Min(Schedule.Tile, end - t);
                Companions(t, count, out var normals, out var strains);
                counter.Feed(t, new(Signal + t, count), normals, strains);
            }
        }
    }

    private void Companions(int position, int count, out ReadOnlySpan<double> normals, out ReadOnlySpan<double> strains)
    {
        normals = strains = new(Signal + position, count);
        if (plane is null)
            return;
        history.Combine(plane.Normal, position, count, normal);
        normals = new(normal, count);
        if (!method.Criterion.UsesStrainRange)
            return;
        history.Combine(plane.Strain, position, count, strain);
        strains = new(strain, count);
    }
}

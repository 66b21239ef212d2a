using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Stresses;
using NodeFatigue.Core.Superposition;

namespace NodeFatigue.Core.Solving.Fast;

/// <summary>
/// A point of a batch on its way through the float32 pipeline. The buffers are reused from point to point.
/// </summary>
internal sealed unsafe class Attempt<T> where T : struct, ILanes<T>
{
    public Attempt(Problem problem, Arena arena)
    {
        Stress = new(problem.Modes, arena);
        History = new(problem.Schedule.Length, problem.Model.Stresses.Components, arena);
        Tile = arena.Take<float>(ModalStresses.Full * Schedule.Tile);
        RowExtremes = arena.Take<float>(2 * ModalStresses.Plane * T.Count);
        Projections = [.. problem.Schedule.Events.Select(_ => new Projection(problem.Modes, arena))];
    }

    public PointStress Stress { get; }

    public FastHistory<T> History { get; }

    /// <summary>For a signed method, the stress components of the present tile.</summary>
    public float* Tile { get; }

    /// <summary>
    /// For a plane method on a surface, a vector of least and one of greatest values for each component.
    /// </summary>
    public float* RowExtremes { get; }

    /// <summary>One for each event.</summary>
    public Projection[] Projections { get; }

    public PreparedMethod Method { get; private set; } = null!;

    public StressStatistics Statistics { get; private set; } = null!;

    /// <summary>False if an earlier attempt has gathered the statistics.</summary>
    public bool Gathers { get; private set; }

    /// <summary>False in a second attempt, which drops neither modes nor cycles.</summary>
    public bool TakesShortcuts { get; private set; }

    /// <summary>
    /// How many more samples may be recomputed in float64 before the whole point is better solved so.
    /// </summary>
    public int RepairsLeft { get; set; }

    /// <summary>Whether a sample of the signed stress was too small to have a sure sign, and was set to zero.</summary>
    public bool Zeroed { get; set; }

    public void Begin(PreparedMethod method, StressStatistics statistics, bool gathers, bool shortcuts)
    {
        (Method, Statistics, Gathers, TakesShortcuts, Zeroed) = (method, statistics, gathers, shortcuts, false);
        History.Components = Stress.Components;
        RepairsLeft = History.Length / 32 + Schedule.Tile;
        for (int i = 0; i < 2 * ModalStresses.Plane; i++)
            T.Store(i % 2 == 0 ? float.PositiveInfinity : float.NegativeInfinity, RowExtremes + i * T.Count);
    }

    public Interval ExtremesOf(int component) =>
        new(
            T.Least(T.Load(RowExtremes + 2 * component * T.Count)),
            T.Greatest(T.Load(RowExtremes + (2 * component + 1) * T.Count)));

    /// <summary>Fits the point to every event's basis; see <see cref="Projection.Fit"/>.</summary>
    public bool Fit(LoadBasis[] bases, double allowed)
    {
        for (int i = 0; i < bases.Length; i++)
        {
            if (!Projections[i].Fit(Stress, bases[i], allowed))
                return false;
        }

        return true;
    }

    public bool LeftModesOut(LoadBasis[] bases)
    {
        for (int i = 0; i < bases.Length; i++)
        {
            if (Projections[i].Rank < bases[i].Size)
                return true;
        }

        return false;
    }

    /// <summary>The bound on each component's error in one event, or for −1 in any.</summary>
    public Tensor Error(int eventIndex)
    {
        if (eventIndex >= 0)
            return Projections[eventIndex].Error;
        Tensor greatest = default;
        foreach (var projection in Projections)
            greatest = greatest.Max(projection.Error);
        return greatest;
    }

    /// <summary>
    /// An envelope on a plane, with the bounds on the errors of its signals in one event, or for −1 in any.
    /// </summary>
    public Envelope WithErrors(in Envelope envelope, Plane plane, int eventIndex)
    {
        // The notch correction takes its gains and its largest loop from all events, and each of them errs too.
        var (error, times) = Method.Neuber is null ? (Error(eventIndex), 1) : (Error(-1), 2);
        return envelope with
        {
            SignalError = times * plane.Signal.Abs().Dot(error),
            NormalError = times * times * plane.Normal.Abs().Dot(error),
            StrainError = times * plane.Strain.Abs().Dot(error),
        };
    }

    /// <summary>The bound on a principal stress's error (Weyl's inequality).</summary>
    public double PrincipalError(int eventIndex)
    {
        var error = Error(eventIndex);
        return Math.Max(error.Centre + error.Radius, error.Zz) + Math.Sqrt(error.Yz * error.Yz + error.Xz * error.Xz);
    }

    /// <summary>The bound on the error of the signed stress's magnitude, which is a seminorm of the tensor.</summary>
    public double SignedError(int eventIndex)
    {
        var error = Error(eventIndex);
        return Method.SignedStress switch
        {
            SignedStress.Principal => PrincipalError(eventIndex),
            SignedStress.VonMises => (error with { Zz = -error.Zz }).VonMises,
            _ when Stress.Components == ModalStresses.Full => 2 * PrincipalError(eventIndex),
            _ => error.Radius + Math.Max(error.Centre, error.Radius),
        };
    }
}

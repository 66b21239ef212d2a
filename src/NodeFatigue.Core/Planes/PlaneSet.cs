using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Planes;

/// <summary>A plane, and for the shear methods a direction on it. The tensors are weights on the stress.</summary>
/// <param name="Theta">Degrees between its normal and z.</param>
/// <param name="Phi">Degrees from x to the normal's projection on the x-y plane.</param>
/// <param name="Shear">On a surface, which shear is counted.</param>
/// <param name="Signal">Gives the counted signal.</param>
/// <param name="Normal">Gives the normal stress.</param>
/// <param name="Strain">Gives E times the normal strain.</param>
internal sealed record Plane(
    double Theta, double Phi, ShearComponent Shear, Tensor Signal, Tensor Normal, Tensor Strain)
{
    /// <summary>Whether it is one of a surface's 45° planes.</summary>
    public bool Inclined => Shear != ShearComponent.None && Theta != 90;
}

/// <summary>The damage per pass on one plane; angles in degrees.</summary>
internal sealed record PlaneDamage(double Theta, double Phi, ShearComponent Shear, double Damage);

/// <summary>Planes whose signals are multiples of one another, and so have the same cycles.</summary>
/// <param name="Signal">The first plane's.</param>
/// <param name="Members">Each plane's position in the set, and its signal over the first plane's.</param>
internal sealed record SharedSignal(Tensor Signal, List<(int Plane, double Gain)> Members)
{
    /// <summary>The greatest magnitude of a member's gain.</summary>
    public double GreatestGain { get; private set; } = 1;

    public void Add(int plane, double gain)
    {
        Members.Add((plane, gain));
        GreatestGain = Math.Max(GreatestGain, Math.Abs(gain));
    }
}

/// <summary>The planes that a critical-plane method searches.</summary>
internal sealed class PlaneSet
{
    private readonly List<Plane> planes = [];
    private readonly Signal signal;
    private readonly double poisson;
    private readonly int components;

    /// <param name="signal">What is counted.</param>
    /// <param name="step">Degrees between planes.</param>
    /// <param name="poisson">Poisson's ratio.</param>
    /// <param name="components">Three for a surface; six for the hemisphere.</param>
    public PlaneSet(Signal signal, double step, double poisson, int components)
    {
        (this.signal, this.poisson, this.components) = (signal, poisson, components);
        if (components == ModalStresses.Plane)
            AddSurface(step);
        else
            AddHemisphere(step);
        Planes = [.. planes];
        Signals = ShareSignals();
    }

    public Plane[] Planes { get; }

    public SharedSignal[] Signals { get; }

    public static Direction NormalOf(double theta, double phi) =>
        new(Sin(theta) * Cos(phi), Sin(theta) * Sin(phi), Cos(theta));

    /// <summary>Names each plane's damage. Inside a solid, a plane has the damage of its worst direction.</summary>
    public List<PlaneDamage> Tabulate(ReadOnlySpan<double> damages)
    {
        var table = new List<PlaneDamage>();
        for (int i = 0; i < Planes.Length; i++)
        {
            var entry = new PlaneDamage(Planes[i].Theta, Planes[i].Phi, Planes[i].Shear, damages[i]);
            if (table.Count == 0 || table[^1] with { Damage = entry.Damage } != entry)
                table.Add(entry);
            else if (entry.Damage > table[^1].Damage)
                table[^1] = entry;
        }

        return table;
    }

    private static double Sin(double degrees) => double.SinPi(degrees / 180);

    private static double Cos(double degrees) => double.CosPi(degrees / 180);

    private static IEnumerable<double> Angles(double step, double below) =>
        Enumerable.Range(0, (int)Math.Ceiling(below / step - 1e-9)).Select(i => Math.Round(i * step, 9));

    /// <summary>Lee et al. (2003): the 90° planes, and for shear the 45° ones too.</summary>
    private void AddSurface(double step)
    {
        foreach (double phi in Angles(step, 180))
            Add(90, phi, signal == Signal.ShearStress ? ShearComponent.A : ShearComponent.None, 0);
        if (signal != Signal.ShearStress)
            return;
        foreach (double phi in Angles(step, 180))
        {
            Add(45, phi, ShearComponent.A, 0);
            Add(45, phi, ShearComponent.B, 90);
        }
    }

    /// <summary>
    /// No direction is special inside a solid, so shear is searched over the directions on each plane too.
    /// </summary>
    private void AddHemisphere(double step)
    {
        if (Math.Pow(180 / step, signal == Signal.ShearStress ? 3 : 2) > 1e6)
        {
            throw new InputException(
                null,
                "analysis.plane_step",
                "this step gives over a million planes and directions at nodes with no surface normal",
                "Use a larger step, or give a mesh or normals so that the stress is resolved to the surface.");
        }

        foreach (double theta in Angles(step, 90).Select(tilt => 90 - tilt).Append(0))
        {
            foreach (double phi in theta == 0 ? [0] : Angles(step, theta == 90 ? 180 : 360))
            {
                foreach (double psi in signal == Signal.ShearStress ? Angles(step, 180) : [0])
                    Add(theta, phi, ShearComponent.None, psi);
            }
        }
    }

    /// <summary>
    /// The shear direction is <paramref name="psi"/> degrees from along the surface towards the depth.
    /// </summary>
    private void Add(double theta, double phi, ShearComponent shear, double psi)
    {
        var n = NormalOf(theta, phi);
        var direction = Cos(psi) * new Direction(-Sin(phi), Cos(phi), 0) + Sin(psi) * NormalOf(theta + 90, phi);
        Tensor normal = Clean(Tensor.Resolving(n, n)), strain = Clean((1 + poisson) * normal - poisson * Tensor.Trace);
        var counted = signal switch
        {
            Signal.NormalStress => normal,
            Signal.NormalStrain => strain,
            _ => Clean(Tensor.Resolving(n, direction)),
        };
        planes.Add(new(theta, phi, shear, counted, normal, strain));
    }

    /// <summary>
    /// A weight that should be zero must be, or a plane that sees no stress would count rounding as cycles.
    /// </summary>
    private Tensor Clean(Tensor weights)
    {
        Span<double> six = stackalloc double[ModalStresses.Full];
        for (int i = 0; i < components; i++)
            six[i] = Math.Abs(weights[i]) < 1e-14 ? 0 : weights[i];
        return Tensor.Of(six);
    }

    private SharedSignal[] ShareSignals()
    {
        // Any weights that no two different signals project on alike would do.
        var probe = new Tensor(1, Math.PI, Math.E, Math.Sqrt(2), Math.Sqrt(7), Math.Log(2));
        var byProjection = new Dictionary<long, SharedSignal>();
        var shared = new List<SharedSignal>();
        for (int i = 0; i < Planes.Length; i++)
        {
            var weights = Planes[i].Signal;
            long key = (long)Math.Round(1e10 * Math.Abs(weights.Dot(probe)) / Math.Sqrt(weights.Dot(weights)));
            if (byProjection.TryGetValue(key, out var twin)
                && twin.Signal.Dot(weights) / twin.Signal.Dot(twin.Signal) is var gain
                && (weights - gain * twin.Signal).Abs().Dot(probe) < 1e-12)
            {
                twin.Add(i, gain);
            }
            else
            {
                shared.Add(byProjection[key] = new(weights, [(i, 1)]));
            }
        }

        return [.. shared];
    }
}

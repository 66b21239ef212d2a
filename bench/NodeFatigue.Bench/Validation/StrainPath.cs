using NodeFatigue.Core;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Rainflow;

namespace NodeFatigue.Bench.Validation;

/// <summary>
/// A tube's measured path of axial and shear strain, with stresses estimated by Hencky's deformation theory: one
/// secant modulus, from the cyclic curve at the path's greatest equivalent amplitude, and no mean stress.
/// </summary>
internal sealed class StrainPath
{
    private const int PlaneStep = 10;

    private readonly double[] sigma, tau;
    private readonly double secant, poisson;
    private readonly Dictionary<bool, List<Plane>> counted = [];

    public StrainPath((double Axial, double Shear)[] path, Material material)
    {
        double modulus = material.YoungsModulus!.Value, elasticPoisson = material.PoissonsRatio!.Value;
        poisson = elasticPoisson;

        // The equivalent strain and the effective Poisson ratio depend on each other, weakly.
        for (int pass = 0; pass < 6; pass++)
        {
            double weight = Math.Sqrt(3) / (2 + 2 * poisson);
            double amplitude =
                path.Max(a => path.Max(b => double.Hypot(a.Axial - b.Axial, weight * (a.Shear - b.Shear)))) / 2;
            secant = material.Cyclic!.StressAt(amplitude, modulus) / amplitude;
            poisson = 0.5 - (0.5 - elasticPoisson) * secant / modulus;
        }

        sigma = Centred([.. path.Select(point => secant * point.Axial)]);
        tau = Centred([.. path.Select(point => secant / (2 + 2 * poisson) * point.Shear)]);
    }

    /// <summary>The damage of one pass of the path on its critical plane, chosen as a run does by default.</summary>
    public double Damage(Method method, Func<bool, LowCycleLife> lifeOnInclined)
    {
        bool shear = method is Method.FatemiSocie or Method.WangBrown;
        if (!counted.TryGetValue(shear, out var planes))
            counted[shear] = planes = [.. Planes(shear)];
        double least = method == Method.WangBrown ? planes.Max(plane => plane.Amplitude) * (1 - 1e-6) : 0;
        return planes.Where(plane => plane.Amplitude >= least)
            .Max(plane => plane.Cycles.Sum(cycle => lifeOnInclined(plane.Inclined).DamageOf(cycle)));
    }

    private static double[] Centred(double[] values)
    {
        double middle = (values.Min() + values.Max()) / 2;
        return Array.ConvertAll(values, value => value - middle);
    }

    private IEnumerable<Plane> Planes(bool shear)
    {
        double perShearStress = (2 + 2 * poisson) / secant;
        for (int phi = 0; phi < 180; phi += PlaneStep)
        {
            var (sine, cosine) = Math.SinCos(double.DegreesToRadians(2 * phi));
            double[] p = [.. sigma.Zip(tau, (s, t) => s / 2 * (1 + cosine) + t * sine)];
            double[] q = [.. sigma.Zip(tau, (s, t) => t * cosine - s / 2 * sine)];
            yield return Count(shear ? Scaled(q, perShearStress) : NormalStrain(p), p, inclined: false);
            if (!shear)
                continue;
            yield return Count(Scaled(q, perShearStress / Math.Sqrt(2)), Scaled(p, 0.5), inclined: true);
            yield return Count(Scaled(p, perShearStress / 2), Scaled(p, 0.5), inclined: true);
        }

        static double[] Scaled(double[] values, double factor) => Array.ConvertAll(values, value => value * factor);
    }

    private double[] NormalStrain(double[] normal) =>
        [.. normal.Zip(sigma, (n, s) => ((1 + poisson) * n - poisson * s) / secant)];

    private Plane Count(double[] signal, double[] normal, bool inclined)
    {
        var plane = new Plane(inclined, (signal.Max() - signal.Min()) / 2, poisson);
        double[] strain = NormalStrain(normal);
        int top = Array.IndexOf(signal, signal.Max());
        var counter = new RainflowCounter(plane);
        counter.Start(Residue.Repeat, top, signal[top], normal[top], strain[top]);
        foreach (var part in new[] { (top + 1).., ..(top + 1) })
            counter.Feed(part.Start.Value, signal.AsSpan(part), normal.AsSpan(part), strain.AsSpan(part));
        counter.Finish();
        return plane;
    }

    private sealed record Plane(bool Inclined, double Amplitude, double Poisson) : ICycleSink
    {
        public List<LocalCycle<Real>> Cycles { get; } = [];

        public void Add(in SpannedCycle cycle) => Cycles.Add(new(
            Math.Abs(cycle.To - cycle.From) / 2, cycle.Normal.High, cycle.Normal.Middle, cycle.StrainRange, Poisson));
    }
}

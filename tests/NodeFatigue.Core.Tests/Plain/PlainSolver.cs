using MathNet.Numerics.LinearAlgebra;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Core.Tests.Plain;

/// <summary>
/// The stress-life methods of Lee et al. (2003) in plane stress, straight from the equations in float64, with no
/// thought for speed. It shares only the model's types with the product.
/// </summary>
internal sealed class PlainSolver(FatigueModel model)
{
    private readonly AnalysisSettings settings = model.Settings;
    private readonly Material material = model.Regions[0].Material;

    private double Nu => material.PoissonsRatio!.Value;

    /// <summary>The stress components of a point at each sample of an event.</summary>
    public double[][] History(int point, LoadEvent loadEvent) =>
    [
        .. Enumerable.Range(0, loadEvent.Samples).Select(t => Enumerable.Range(0, model.Stresses.Components).Select(c =>
            loadEvent.Scale * loadEvent.Channels.Select(
                (channel, mode) => model.Stresses[point, mode][c] * (channel?[t] ?? 0)).Sum()).ToArray()),
    ];

    public double Damage(int point)
    {
        var histories = model.Events.Select(e => History(point, e)).ToList();
        var planes = Planes().Select(plane =>
        {
            var events = histories.Select(history => OnPlane(history, plane)).ToList();
            return (Damage: events.Zip(model.Events, (on, e) => on.Damage * e.Repeats).Sum(),
                Range: events.Max(on => on.Range));
        }).ToList();
        double least = settings.PlaneChoiceInUse == PlaneChoice.Range
            ? planes.Max(plane => plane.Range) * (1 - 1e-6)
            : 0;
        return planes.Where(plane => plane.Range >= least).Max(plane => plane.Damage);
    }

    /// <summary>A signed stress of plane (sxx, syy, sxy) or full (sxx, syy, szz, sxy, syz, sxz) stress.</summary>
    public double Signed(double[] s)
    {
        if (s.Length == 6)
        {
            var values = Matrix<double>.Build.DenseOfRowArrays(
                [s[0], s[3], s[5]], [s[3], s[1], s[4]], [s[5], s[4], s[2]])
                .Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).Order().ToArray();
            return Signed(
                values[0] + values[2] >= 0 ? 1 : -1,
                values.MaxBy(Math.Abs),
                values[1],
                values.Sum() - values.MaxBy(Math.Abs) - values[1]);
        }

        double c = (s[0] + s[1]) / 2, r = Math.Sqrt((s[0] - s[1]) * (s[0] - s[1]) / 4 + s[2] * s[2]);
        double sign = (Math.Abs(c) > 1e-6 * r ? c : Math.Abs(s[2]) > 1e-6 * r ? s[2] : s[0] - s[1]) >= 0 ? 1 : -1;
        return Signed(sign, c + Math.CopySign(r, c), c - Math.CopySign(r, c), 0);
    }

    private double Signed(double sign, double s1, double s2, double s3) => sign * settings.Method switch
    {
        Method.AbsMaxPrincipal => Math.Abs(s1),
        Method.SignedVonMises => Math.Sqrt(s1 * s1 + s2 * s2 + s3 * s3 - s1 * s2 - s2 * s3 - s1 * s3),
        Method.SignedTrescaAsPrinted => Math.Abs(s1 - s2),
        _ => Math.Max(Math.Abs(s1 - s2), Math.Abs(s1 - s3)),
    };

    private IEnumerable<(double Theta, double Phi, char Shear)> Planes()
    {
        var angles =
            Enumerable.Range(0, (int)Math.Ceiling(180 / settings.PlaneStep)).Select(i => i * settings.PlaneStep);
        return settings.Method switch
        {
            Method.NormalStress or Method.NormalStrain or Method.Swt => angles.Select(phi => (90.0, phi, '-')),
            Method.FatemiSocie or Method.WangBrown or Method.Findley =>
                angles.SelectMany(phi => new[] { (90.0, phi, 'A'), (45.0, phi, 'A'), (45.0, phi, 'B') }),
            _ => [(double.NaN, 0, '-')],
        };
    }

    private (double Damage, double Range) OnPlane(double[][] history, (double Theta, double Phi, char Shear) plane)
    {
        var (sin, cos) = double.SinCosPi(plane.Theta / 180);
        var (sin2, cos2) = double.SinCosPi(plane.Phi / 90);
        double P(double[] s) => (s[0] + s[1]) / 2 + (s[0] - s[1]) / 2 * cos2 + s[2] * sin2;
        double Q(double[] s) => -(s[0] - s[1]) / 2 * sin2 + s[2] * cos2;
        double[] normal = [.. history.Select(s => double.IsNaN(plane.Theta) ? Signed(s) : P(s) * sin * sin)];
        double[] strain = [.. history.Select((s, t) => (1 + Nu) * normal[t] - Nu * (s[0] + s[1]))];
        double[] signal = plane.Shear switch
        {
            'A' => [.. history.Select(s => Q(s) * sin)],
            'B' => [.. history.Select(s => P(s) * sin * cos)],
            _ => settings.Method is Method.NormalStrain or Method.Swt ? strain : normal,
        };
        double damage = 0;
        foreach (var (first, second, end, count) in PlainRainflow.Count(signal, settings.Residue))
        {
            List<double> span = PlainRainflow.Over(normal, first, end);
            List<double> away = PlainRainflow.Over(strain, first, second);
            List<double> back = PlainRainflow.Over(strain, second, end);
            double amplitude = Math.Abs(PlainRainflow.At(signal, first) - PlainRainflow.At(signal, second)) / 2;
            double excursion = Math.Max(away.Max() - away.Min(), back.Max() - back.Min());
            double equivalent =
                Equivalent(amplitude, span.Max(), (span.Max() + span.Min()) / 2, excursion, plane.Theta);
            damage += equivalent > 0 ? count * material.StressLife!.DamageAt(equivalent) : 0;
        }

        return (damage, signal.Max() - signal.Min());
    }

    private double Equivalent(double a, double max, double mean, double excursion, double theta)
    {
        static double Over(double amplitude, double share) => share > 0 ? amplitude / share : double.PositiveInfinity;
        double sy = material.YieldStrength!.Value, sf = material.StressLife!.Coefficient;
        double su = material.UltimateStrength;
        double n = material.FatemiSocieN!.Value, s = theta == 45 ? 0 : material.WangBrownS!.Value;
        double k = material.FindleyK ?? 0;
        double p = Math.Max(2 * a * (1 + n * max / sy), 0), m = material.FkmSensitivity ?? 0;
        double gamma = material.WalkerGamma ?? 0;
        return (settings.Method, settings.MeanStressInUse) switch
        {
            (Method.Swt, _) => Math.Sqrt(a * Math.Max(max, 0)),
            (Method.FatemiSocie, _) => 2 * p / (1 + Math.Sqrt(1 + 2 * n * p / sy)),
            (Method.WangBrown, _) =>
                Over((2 * (1 + Nu) * a + s * excursion) / (1 + Nu + s * (1 - Nu)), 1 - 2 * mean / sf),
            (Method.Findley, _) => 2 * (a + Math.Min(k * max, 9 * a)) / (k + Math.Sqrt(1 + k * k)),
            (_, MeanStress.Goodman) => Over(a, 1 - Math.Max(mean, 0) / su),
            (_, MeanStress.Soderberg) => Over(a, 1 - Math.Max(mean, 0) / sy),
            (_, MeanStress.Gerber) => Over(a, 1 - Math.Pow(Math.Max(mean, 0) / su, 2)),
            (_, MeanStress.Morrow) => Over(a, 1 - mean / sf),
            (_, MeanStress.Swt) => Math.Sqrt(a * Math.Max(a + mean, 0)),
            (_, MeanStress.Walker) => Math.Pow(Math.Max(a + mean, 0), 1 - gamma) * Math.Pow(a, gamma),
            (_, MeanStress.Fkm) when mean < -a => a * (1 - m),
            (_, MeanStress.Fkm) when mean < a => a + m * mean,
            (_, MeanStress.Fkm) when mean < 3 * a => (1 + m) * (a + m / 3 * mean) / (1 + m / 3),
            (_, MeanStress.Fkm) => 3 * (1 + m) * (1 + m) / (3 + m) * a,
            _ => a,
        };
    }
}

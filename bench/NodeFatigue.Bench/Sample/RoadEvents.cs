using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace NodeFatigue.Bench.Sample;

/// <summary>A mode of a structure that is shaken at its support.</summary>
/// <param name="Omega">The natural frequency, in rad/s.</param>
/// <param name="Participation">The participation factors in x, y and z of the mode, which has unit modal mass.</param>
internal sealed record BaseMode(double Omega, double[] Participation);

/// <summary>Made-up accelerations of the sample's support, and the modal coordinates that they cause.</summary>
internal static class RoadEvents
{
    public const double Rate = 1024;

    private const int Samples = 4096;
    private const double Damping = 0.03;
    private const double Gravity = 9806.65;

    /// <summary>Each event's acceleration in x, y and z, in g. The three are independent of each other.</summary>
    public static IEnumerable<(string Name, double[][] Acceleration)> All()
    {
        var random = new Random(2003);
        yield return ("rough-road", [Noise(0.8, 4, 250), Noise(1.8, 4, 250), Noise(0.7, 2, 80)]);
        yield return ("cobblestones", [Noise(1, 20, 250), Noise(2.2, 60, 250), Noise(0.45, 15, 45)]);
        yield return ("potholes", [Bumps(random, 4, 0.012), Bumps(random, 9, 0.006), Bumps(random, 6, 0.02)]);

        double[] Noise(double rms, double from, double to) => FlatNoise(random, rms, from, to);
    }

    /// <summary>The periodic solution of q'' + 2ζω q' + ω² q = −Γ·a, solved frequency by frequency.</summary>
    public static double[] Response(BaseMode mode, double[][] acceleration)
    {
        var spectrum = new Complex[Samples];
        for (int i = 0; i < Samples; i++)
            spectrum[i] = -Gravity * acceleration.Zip(mode.Participation, (axis, factor) => factor * axis[i]).Sum();
        Fourier.Forward(spectrum, FourierOptions.Matlab);
        double[] hertz = Fourier.FrequencyScale(Samples, Rate);
        for (int i = 0; i < Samples; i++)
        {
            double omega = Math.Tau * hertz[i];
            spectrum[i] /= new Complex(mode.Omega * mode.Omega - omega * omega, 2 * Damping * mode.Omega * omega);
        }

        Fourier.Inverse(spectrum, FourierOptions.Matlab);
        return Array.ConvertAll(spectrum, value => value.Real);
    }

    /// <summary>Noise of a flat spectrum between two frequencies in Hz, with random phases.</summary>
    private static double[] FlatNoise(Random random, double rms, double from, double to)
    {
        var spectrum = Array.ConvertAll(
            Fourier.FrequencyScale(Samples, Rate),
            hertz => hertz >= from && hertz <= to
                ? Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble())
                : 0);
        Fourier.Inverse(spectrum, FourierOptions.Matlab);
        double scale = rms / Math.Sqrt(spectrum.Average(value => value.Real * value.Real));
        return Array.ConvertAll(spectrum, value => scale * value.Real);
    }

    /// <summary>One half-sine pulse a second, of either sign and of up to the given height.</summary>
    private static double[] Bumps(Random random, double height, double seconds)
    {
        double[] signal = new double[Samples];
        int length = (int)(seconds * Rate);
        for (int start = (int)Rate / 4; start < Samples; start += (int)Rate)
        {
            double peak = height * (0.6 + 0.4 * random.NextDouble()) * (2 * random.Next(2) - 1);
            int delay = random.Next(length);
            for (int i = 0; i < length; i++)
                signal[start + delay + i] = peak * double.SinPi((double)i / length);
        }

        return signal;
    }
}

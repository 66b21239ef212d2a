using System.Numerics;
using NodeFatigue.Core;
using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.IO.Tests.Fe;

/// <summary>What the tests of the FE readers share. Files are read as a job reads them.</summary>
internal static class FeFiles
{
    public static string Calculix(string name) =>
        Folders.InRepository($"tests/NodeFatigue.IO.Tests/Calculix/Fixtures/{name}");

    public static string Public(string name) => Folders.Shared($"public/fe/{name}");

    public static StressFile Read(string path, StressRequest? request = null) =>
        InputFiles.ReadStress([path], request ?? new StressRequest());

    public static Mesh ReadMesh(string path) => InputFiles.ReadMesh(path, _ => { });

    public static void Refused(string expected, Action read) =>
        Assert.Contains(expected, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    public static void Warned(this StressFile file, string expected) =>
        Assert.Contains(file.Warnings, warning => warning.Contains(expected, StringComparison.Ordinal));

    public static int PointOf(this StressFile file, long node, string? layer = null) =>
        file.Stresses.PointsOf(node).Single(point => file.Stresses.Points[point].Layer == layer);

    public static float[] At(this StressFile file, long node, string? layer = null, int modeIndex = 0) =>
        file.Stresses[file.PointOf(node, layer), modeIndex].ToArray();

    public static string[] LayersAt(this StressFile file, long node) =>
        [.. file.Stresses.PointsOf(node).Select(point => file.Stresses.Points[point].Layer ?? "")];

    public static float[] Values(this ModalStresses stresses) =>
        [.. Enumerable.Range(0, stresses.Count).SelectMany(point => stresses[point].ToArray())];

    public static double[] At(this Mesh mesh, long node) =>
        mesh.Coordinates.AsSpan(3 * mesh.IndexOf(node), 3).ToArray();

    public static long[] IdsOf(this Mesh mesh, int element) =>
        [.. mesh.NodesOf(element).ToArray().Select(i => mesh.NodeIds[i])];

    /// <summary>Compares to a share of the largest expected value.</summary>
    public static void Close<T>(double[] expected, T[] actual, double tolerance = 1e-6) where T : INumber<T>
    {
        double allowed = tolerance * expected.Max(Math.Abs);
        Assert.True(
            expected.Length == actual.Length
            && expected.Zip(actual).All(pair => Math.Abs(pair.First - double.CreateChecked(pair.Second)) <= allowed),
            $"expected {string.Join(' ', expected)}, got {string.Join(' ', actual)}");
    }
}

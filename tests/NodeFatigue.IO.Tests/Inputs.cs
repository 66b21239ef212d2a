using NodeFatigue.Core;
using NodeFatigue.Core.Loads;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.IO.Tests;

/// <summary>Reads fixtures, or text that a test gives, and flattens what was read for comparison.</summary>
internal static class Inputs
{
    public static string Fixture(string name) => Folders.InRepository($"tests/NodeFatigue.IO.Tests/Fixtures/{name}");

    public static StressFile StressAt(string path, StressRequest? request = null) =>
        InputFiles.ReadStress([path], request ?? new StressRequest());

    public static LoadTable LoadsAt(string path, TextOptions? text = null) =>
        InputFiles.ReadLoads([path], new LoadRequest { Text = text ?? new TextOptions() });

    public static StressFile Stress(string text, StressRequest? request = null)
    {
        using var folder = new TempFolder();
        return StressAt(folder.Write("stress.txt", text), request);
    }

    public static LoadTable Loads(string text, TextOptions? options = null)
    {
        using var folder = new TempFolder();
        return LoadsAt(folder.Write("loads.txt", text), options);
    }

    public static LoadTable Loads(byte[] bytes, string name = "loads.bin", TextOptions? options = null)
    {
        using var folder = new TempFolder();
        return LoadsAt(folder.Write(name, bytes), options);
    }

    public static float[] Flat(this ModalStresses stresses) =>
        [.. Enumerable.Range(0, stresses.Count).SelectMany(point => stresses[point].ToArray())];

    public static double[] Samples(this LoadChannel channel) =>
        [.. Enumerable.Range(0, channel.Length).Select(sample => channel[sample])];

    /// <summary>Channel after channel.</summary>
    public static double[] Flat(this LoadTable table) => [.. table.Channels.SelectMany(Samples)];

    public static string[] Names(this LoadTable table) => [.. table.Channels.Select(channel => channel.Name)];

    /// <summary>Asserts that the input is refused with a message that has each of these parts.</summary>
    public static void Refused(Func<object> read, params string[] parts)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}

using NodeFatigue.Core.Meshes;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO.Abaqus;

/// <summary>The mesh in an Abaqus or CalculiX input deck.</summary>
internal sealed class InpReader : IMeshReader
{
    private static readonly string[] Openings = ["*NODE", "*HEADING", "*INCLUDE", "*PART"];

    public string Name => "Abaqus or CalculiX input deck";

    public bool Recognises(FileProbe probe) =>
        probe.HasExtension(".inp")
        || TextFile.Preview(probe.Head).Split('\n', '\r').Any(line =>
            Array.Exists(Openings, keyword => line.StartsWith(keyword, StringComparison.OrdinalIgnoreCase)));

    public Mesh Read(string path, Action<string> warn) => InpDeck.Read(path, warn);
}

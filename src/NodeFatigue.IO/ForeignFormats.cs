using NodeFatigue.Core;
using NodeFatigue.IO.Text;

namespace NodeFatigue.IO;

/// <summary>Formats that engineers have and we do not read, each with what to export instead.</summary>
internal static class ForeignFormats
{
    private const string Table = "Export a CSV or Parquet table instead; see docs/inputs.md.";
    private const string Op2 = "Have Nastran write an OP2 (PARAM,POST,-1) or a punch file (STRESS(PUNCH)=ALL).";

    /// <summary>The path of a file that may be a table in text; anything else is refused by name.</summary>
    public static string RequireText(FileProbe probe)
    {
        Refuse(probe);
        return probe.Path;
    }

    /// <summary>Throws if the file is binary, or text of a kind that is known not to be read.</summary>
    public static void Refuse(FileProbe probe)
    {
        string text = TextFile.Preview(probe.Head);
        if ((text.Length == 0 ? Binary(probe) : Textual(probe, text)) is var (what, remedy))
            throw new InputException(probe.Path, null, $"{what}, which NodeFatigue does not read", remedy);
    }

    private static (string What, string Remedy)? Binary(FileProbe probe) => probe.Head switch
    {
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => ("this is an HDF5 file", $"{Op2} From others, export a table."),
        [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..] => ("this is a compressed archive", "Unpack it first."),
        _ when probe.HasExtension(".odb") => (
            "this is an Abaqus output database",
            "In Abaqus/CAE write Report > Field Output of S at unique nodal position, one frame per mode."),
        _ when probe.HasExtension(".rst", ".rstp") => (
            "this is an Ansys result file", "In POST1 list each mode with SET and PRNSOL,S,COMP into a file."),
        _ when probe.HasExtension(".xdb") => ("this is a Nastran XDB file", Op2),
        _ when probe.HasExtension(".h3d") => ("this is an H3D file", "Have OptiStruct write an OP2 (OUTPUT,OP2)."),
        _ when probe.HasExtension(".vtu", ".vtk") => Vtk,
        _ => ($"this is binary data (a zero at byte {Math.Max(0, Array.IndexOf(probe.Head, (byte)0))})",
            "If it is a format listed in docs/inputs.md, it is damaged or of the wrong kind for this place in "
            + "the job. Otherwise export a CSV or Parquet table."),
    };

    private static (string What, string Remedy)? Textual(FileProbe probe, string text) => text switch
    {
        _ when text.Contains("<VTKFile", StringComparison.Ordinal)
            || text.StartsWith("# vtk DataFile", StringComparison.Ordinal) => Vtk,
        _ when probe.HasExtension(".f06") || text.Contains("N A S T R A N", StringComparison.Ordinal) =>
            ("this is a Nastran F06 listing", Op2),
        _ when text.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
            ("this is a Git LFS pointer", "Fetch the file itself with git lfs pull."),
        _ when text.StartsWith("<?xml", StringComparison.Ordinal) => ("this is an XML file", Table),
        _ => null,
    };

    private static (string, string) Vtk => (
        "this is a VTK file", "Give the FE program's own results, or a table with node ids saved from ParaView.");
}

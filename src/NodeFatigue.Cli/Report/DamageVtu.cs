using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using NodeFatigue.Cli.Pages;
using NodeFatigue.Core;
using NodeFatigue.Core.HotSpots;
using NodeFatigue.Core.Solving;

namespace NodeFatigue.Cli.Report;

/// <summary>
/// damage.vtu: the mesh and its nodes' results as a VTK XML unstructured grid, with arrays in base64.
/// </summary>
internal sealed class DamageVtu(Stream stream, PlacedResults results)
{
    /// <summary>The status of a node with no result; the others are <see cref="NodeStatus"/>'s values.</summary>
    private const byte Unsolved = 3;

    private readonly byte[] encoded = new byte[1 << 16];
    private readonly double[] values = new double[results.RowOf.Length];

    private delegate double Quantity(in NodeResult result);

    public static void Write(Stream stream, PlacedResults results) => new DamageVtu(stream, results).Write();

    private void Write()
    {
        var cells = new VtkCells(results);
        Line("<?xml version=\"1.0\"?>\n<!-- NodeFatigue damage.vtu, format 1 -->");
        Line("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">");
        Line("<UnstructuredGrid>");
        Line($"<Piece NumberOfPoints=\"{Numbers.Id(values.Length)}\" "
            + $"NumberOfCells=\"{Numbers.Id(cells.Types.Count)}\">");
        Line("<PointData Scalars=\"log10_damage\">");
        Array("node_id", "Int64", MemoryMarshal.AsBytes<long>(results.Mesh.NodeIds));
        Field("damage", (in result) => result.Damage);
        Field("life", (in result) => result.Life);

        // Infinities would leave ParaView's colour range without ends.
        Field("log10_damage", (in result) =>
            Math.Log10(result.Damage) is var log && double.IsFinite(log) ? log : double.NaN);
        Field("peak_stress", (in result) => result.PeakStress);
        Field("biaxiality_mean", (in result) => result.BiaxialityMean);
        Field("biaxiality_std", (in result) => result.BiaxialityStd);
        Array("status", "UInt8", Statuses());
        Line("</PointData>\n<Points>");
        Array("coordinates", "Float64", MemoryMarshal.AsBytes<double>(results.Mesh.Coordinates), components: 3);
        Line("</Points>\n<Cells>");
        Array("connectivity", "Int32", MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(cells.Connectivity)));
        Array("offsets", "Int32", MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(cells.Ends)));
        Array("types", "UInt8", CollectionsMarshal.AsSpan(cells.Types));
        Line("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Field(string name, Quantity quantity)
    {
        for (int node = 0; node < values.Length; node++)
        {
            // A computed NaN's bits depend on the processor, and the file's should not.
            double value = results.RowOf[node] < 0 ? double.NaN : quantity(in results.Ranked[results.RowOf[node]]);
            values[node] = double.IsNaN(value) ? double.NaN : value;
        }

        Array(name, "Float64", MemoryMarshal.AsBytes<double>(values));
    }

    private byte[] Statuses()
    {
        byte[] statuses = new byte[values.Length];
        for (int node = 0; node < statuses.Length; node++)
            statuses[node] = results.RowOf[node] < 0 ? Unsolved : (byte)results.Ranked[results.RowOf[node]].Status;
        return statuses;
    }

    private void Array(string name, string type, ReadOnlySpan<byte> bytes, int components = 1)
    {
        Line($"<DataArray Name=\"{name}\" type=\"{type}\" "
            + $"NumberOfComponents=\"{Numbers.Id(components)}\" format=\"binary\">");

        // The length and the values are one base64 text, so every piece but the last is a multiple of three bytes.
        byte[] head = new byte[sizeof(long) + Math.Min(1, bytes.Length)];
        BinaryPrimitives.WriteInt64LittleEndian(head, bytes.Length);
        bytes[..(head.Length - sizeof(long))].CopyTo(head.AsSpan(sizeof(long)));
        Encode(head);
        Encode(bytes[(head.Length - sizeof(long))..]);
        Line("\n</DataArray>");
    }

    private void Encode(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            Base64.EncodeToUtf8(bytes, encoded, out int consumed, out int written);
            stream.Write(encoded, 0, written);
            bytes = bytes[consumed..];
        }
    }

    private void Line(string text) => stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
}

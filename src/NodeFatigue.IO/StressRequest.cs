using NodeFatigue.Core.Meshes;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.IO;

internal enum StressUnit
{
    Pa,
    KPa,
    MPa,
    GPa,
    Psi,
    Ksi,
}

/// <summary>What the job says about a text file that the file itself may leave open.</summary>
internal sealed record TextOptions
{
    /// <summary>A code page's name, for a file with no byte-order mark that is not UTF-8.</summary>
    public string? Encoding { get; init; }

    /// <summary>The decimal mark, '.' or ','.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The worksheet of a workbook that has several.</summary>
    public string? Sheet { get; init; }
}

/// <summary>What the job says about its stress file.</summary>
internal sealed record StressRequest
{
    /// <summary>The unit stated in the job. With none stated, here or in the file, stresses are in MPa.</summary>
    public StressUnit? Unit { get; init; }

    /// <summary>The names of a headerless table's columns, in order.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The numbers of the modes to read; all if null.</summary>
    public IReadOnlyList<int>? Modes { get; init; }

    /// <summary>The subcases or steps to read; all if null.</summary>
    public IReadOnlyList<int>? Subcases { get; init; }

    /// <summary>The mesh file named in the job, for a format that needs one to average at nodes.</summary>
    public string? MeshFile { get; init; }

    /// <summary>
    /// Which nodes to hold in memory; all if null. The modes, the components and a kept node's values do not depend
    /// on it, and it may keep none.
    /// </summary>
    public Func<long, bool>? Keep { get; init; }

    /// <summary>Told the bytes that the stresses will take before they are allocated; it throws to refuse.</summary>
    public Action<long>? Reserve { get; init; }

    public TextOptions Text { get; init; } = new();

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>What the job says about a load file.</summary>
internal sealed record LoadRequest
{
    /// <inheritdoc cref="StressRequest.Reserve"/>
    public Action<long>? Reserve { get; init; }

    public TextOptions Text { get; init; } = new();

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>What a stress file holds.</summary>
/// <param name="Stresses">In MPa, and all finite.</param>
internal sealed record StressFile(ModalStresses Stresses)
{
    /// <summary>The whole mesh, if the file holds one, whichever nodes were kept.</summary>
    public Mesh? Mesh { get; init; }

    /// <summary>Whether the ids are of elements, there being no mesh to average at nodes with.</summary>
    public bool PerElement { get; init; }

    /// <summary>Whether the file itself says what unit its stresses are in.</summary>
    public bool DeclaresUnit { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal static class StressUnits
{
    /// <summary>MPa per unit; psi from NIST SP 811.</summary>
    public static double InMegapascals(this StressUnit? unit) => unit switch
    {
        StressUnit.Pa => 1e-6,
        StressUnit.KPa => 1e-3,
        StressUnit.GPa => 1e3,
        StressUnit.Psi => 6.894757293168361e-3,
        StressUnit.Ksi => 6.894757293168361,
        _ => 1,
    };
}

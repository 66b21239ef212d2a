using NodeFatigue.Cli.Yaml;
using NodeFatigue.Core;
using NodeFatigue.Core.Materials;

namespace NodeFatigue.Cli.Jobs;

/// <summary>Reads a material that is written inline, named as a built-in, or kept in a file.</summary>
internal static class MaterialReader
{
    public const int FormatVersion = 1;
    private const int MaxBases = 8;
    private const string InMegapascals = "Material constants are always in MPa, whatever the stress file's unit.";

    private static readonly string[] Keys =
    [
        "version", "base", "name", "source", "assumed", "youngs_modulus", "poissons_ratio", "yield_strength",
        "ultimate_strength", "stress_life", "torsion_life", "strain_life", "cyclic", "monotonic", "fatemi_socie_n",
        "wang_brown_s", "findley_k", "walker_gamma", "fkm_sensitivity", "fatigue_limit", "crack_threshold",
        "micro_crack",
    ];

    /// <summary>The material under a key of a job.</summary>
    public static Material Read(YamlValue value) => Build(Definition(value));

    /// <summary>The material of a command-line option: a built-in name, or a path from the working folder.</summary>
    public static Material Read(string nameOrPath) =>
        BuiltInMaterials.Find(nameOrPath) ?? (File.Exists(nameOrPath)
            ? Build(FromFile(nameOrPath, 0))
            : throw new InputException(null, null, Unknown(nameOrPath), Choices(nameOrPath)));

    /// <summary>The value with every file that it names read in, so that it stands alone.</summary>
    public static YamlValue Definition(YamlValue value, int bases = 0)
    {
        if (bases > MaxBases)
        {
            throw value.Fault(
                $"materials are based on each other more than {MaxBases} deep", "Check 'base' for a loop.");
        }

        if (value.Scalar is { } name)
        {
            return BuiltInMaterials.Find(name) is not null ? value
                : File.Exists(value.FullPath()) ? FromFile(value.FullPath(), bases)
                : throw value.Fault(Unknown(name), Choices(name));
        }

        return value.OfVersion(FormatVersion).Section(Keys)["base"] is { } basis
            ? value with { Map = new(value.Map!) { ["base"] = Definition(basis, bases + 1) } }
            : value;
    }

    /// <summary>A stress in MPa that a material could have.</summary>
    public static double Strength(this YamlValue value) => value.Number(1e-3, 1e6, InMegapascals);

    private static YamlValue FromFile(string path, int bases)
    {
        var root = Definition(YamlFile.Read(path).OfVersion(FormatVersion).Section(Keys), bases);
        if (root["name"] is null)
            root.Map!["name"] = new YamlValue(root.Origin) { Scalar = Path.GetFileNameWithoutExtension(path) };
        return root;
    }

    private static string Unknown(string name) => $"'{name}' is neither a built-in material nor a file";

    private static string Choices(string name)
    {
        string[] names = [.. BuiltInMaterials.All.Select(material => material.Name)];
        return $"{Suggestion.For(name, names)}The built-in materials are {string.Join(", ", names)}.";
    }

    private static Material Build(YamlValue value)
    {
        if (value.Scalar is { } name)
            return BuiltInMaterials.Find(name)!;
        var basis = value["base"] is { } based
            ? Build(based)
            : new Material { UltimateStrength = double.PositiveInfinity };
        var material = WithCurves(WithConstants(basis, value), value) with
        {
            Name = value["name"]?.Text() ?? (value["base"] is null ? basis.Name : $"{basis.Name} (modified)"),
            Source = value["source"]?.Text() ?? basis.Source,
            Assumed = value["assumed"] is { } assumed
                ? assumed.List is [] ? [] : [.. assumed.Items().Select(key => key.Text())]
                : [.. basis.Assumed.Where(key => value[key] is null)],
        };
        if (material.YieldStrength > material.UltimateStrength)
        {
            throw (value["yield_strength"] ?? value.Required("ultimate_strength")).Fault(
                FormattableString.Invariant(
                    $"yield_strength {material.YieldStrength} is above ultimate_strength {material.UltimateStrength}"),
                "Check whether the two are swapped.");
        }

        return material;
    }

    private static Material WithConstants(Material basis, YamlValue value) => basis with
    {
        YoungsModulus = value["youngs_modulus"]?.Number(
            500, 1.3e6, "It is in MPa, not GPa or Pa: steel has about 206000.") ?? basis.YoungsModulus,
        PoissonsRatio = value["poissons_ratio"]?.Number(0, 0.5) ?? basis.PoissonsRatio,
        YieldStrength = value["yield_strength"]?.Strength() ?? basis.YieldStrength,
        UltimateStrength = value["ultimate_strength"]?.Strength() ?? basis.UltimateStrength,
        FatemiSocieN = value["fatemi_socie_n"]?.Number(0, 100) ?? basis.FatemiSocieN,
        WangBrownS = value["wang_brown_s"]?.Number(0, 100) ?? basis.WangBrownS,
        FindleyK = value["findley_k"]?.Number(0, 100) ?? basis.FindleyK,
        WalkerGamma = value["walker_gamma"]?.Number(0.01, 1) ?? basis.WalkerGamma,
        FkmSensitivity = value["fkm_sensitivity"]?.Number(0, 1) ?? basis.FkmSensitivity,
        FatigueLimit = value["fatigue_limit"]?.Strength() ?? basis.FatigueLimit,
        CrackThreshold = value["crack_threshold"]?.Number(0.01, 100, "It is in MPa√m.") ?? basis.CrackThreshold,
        MicroCrack = value["micro_crack"]?.Positive() ?? basis.MicroCrack,
    };

    private static Material WithCurves(Material basis, YamlValue value) => basis with
    {
        StressLife = CurveReader.StressLife(value["stress_life"], basis.StressLife),
        TorsionLife = CurveReader.StressLife(value["torsion_life"], basis.TorsionLife),
        StrainLife = CurveReader.StrainLife(value["strain_life"], basis.StrainLife),
        StressLifeScatter = CurveReader.Scatter(value["stress_life"]) ?? basis.StressLifeScatter,
        TorsionLifeScatter = CurveReader.Scatter(value["torsion_life"]) ?? basis.TorsionLifeScatter,
        StrainLifeScatter = CurveReader.Scatter(value["strain_life"]) ?? basis.StrainLifeScatter,
        Cyclic = CurveReader.StressStrain(value["cyclic"], basis.Cyclic),
        Monotonic = CurveReader.StressStrain(value["monotonic"], basis.Monotonic),
    };
}

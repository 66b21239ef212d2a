using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.Lab;

internal enum LabQuantity
{
    Other,
    Life,
    Stress,
    PeakStress,
    ValleyStress,
    MeanStress,
    LoadRatio,
    TotalStrain,
    ElasticStrain,
    PlasticStrain,

    /// <summary>Says yes for a run-out.</summary>
    RunOutFlag,

    /// <summary>Says yes for a failure.</summary>
    FailureFlag,

    /// <summary>Says in a word how the test ended.</summary>
    Outcome,

    /// <summary>Free text, which may mention a run-out.</summary>
    Remark,
}

/// <summary>What a column of a laboratory's table holds, judged by the words and symbols of its heading.</summary>
internal sealed class LabColumn
{
    private static readonly (string Symbol, string Word)[] Symbols =
    [
        ("epsilon", "strain"), ("eps", "strain"), ("ε", "strain"), ("ϵ", "strain"),
        ("sigma", "stress"), ("σ", "stress"), ("delta", "range"), ("δ", "range"),

        // These hide the words "rate" and "time".
        ("saturat", "stabl"), ("lifetime", "life"),
    ];

    private readonly string key, unit;

    public LabColumn(Heading heading, int index)
    {
        (Heading, Index) = (heading, index);
        key = Symbols.Aggregate(
            Heading.KeyOf(heading.Name.Replace('∆', 'δ')), (text, symbol) => text.Replace(symbol.Symbol, symbol.Word));
        unit = (heading.Unit ?? "").ToLowerInvariant().Replace(" ", "");
        Quantity = Classify();
    }

    public Heading Heading { get; }

    public int Index { get; }

    public LabQuantity Quantity { get; }

    /// <summary>
    /// Whether the heading leaves no doubt, so that it wins over another column of the same quantity.
    /// </summary>
    public bool IsExplicit => Quantity == LabQuantity.Life ? Has("fail", "fracture", "nf") : Has("amp") || IsHalved;

    public bool IsReversals =>
        Has("reversal") || key.StartsWith("2n", StringComparison.Ordinal) || unit is "reversals" or "2n" or "2nf";

    /// <summary>
    /// What turns a value into reversals, or into an amplitude in MPa or plain strain; null for an unknown unit.
    /// </summary>
    public double? Factor => Quantity switch
    {
        LabQuantity.Life => IsCount ? IsReversals ? 1 : 2 : null,
        LabQuantity.TotalStrain or LabQuantity.ElasticStrain or LabQuantity.PlasticStrain => StrainUnit * RangeFactor,
        _ => StressUnit * RangeFactor,
    };

    private bool IsHalved =>
        Heading.Name.Replace(" ", "").Contains("/2", StringComparison.Ordinal) || Has("halfrange", "semirange");

    private bool IsMinimum => Has("min") && !Has("nominal");

    private double RangeFactor => Has("range", "peaktopeak") && !IsHalved ? 0.5 : 1;

    private bool IsCount => !Has("kcycle", "kilo", "mega", "million", "thousand", "log", "10", "1e")
        && unit is "" or "-" or "cycles" or "cycle" or "cyc" or "reversals" or "n" or "nf" or "2n" or "2nf";

    private double? StrainUnit => unit switch
    {
        _ when Heading.ToString().Contains('%') || Has("percent", "pct") || unit is "percent" or "pct" => 1e-2,
        _ when Has("micro") || unit is "microstrain" or "µstrain" or "μstrain" or "µm/m" or "μm/m" or "um/m" or "ue"
            or "µε" or "με" => 1e-6,
        "mm/m" or "‰" => 1e-3,
        "" or "-" or "mm/mm" or "m/m" or "in/in" or "strain" => 1,
        _ => null,
    };

    private double? StressUnit => unit switch
    {
        "n/mm2" or "n/mm²" or "n/mm^2" => 1,
        "" or "-" => UnitWhere(InName) ?? 1,
        _ => UnitWhere(name => name == unit),
    };

    private static double? UnitWhere(Func<string, bool> isNamed) => Enum.GetValues<StressUnit>()
        .Where(known => isNamed(known.ToString().ToLowerInvariant()))
        .Select(known => (double?)StressUnits.InMegapascals(known))
        .FirstOrDefault();

    // "pa" is in too many words to be taken for a unit anywhere but at the end.
    private bool InName(string stressUnit) =>
        stressUnit == "pa" ? Heading.Name.EndsWith("_pa", StringComparison.OrdinalIgnoreCase) : Has(stressUnit);

    private LabQuantity Classify() => key switch
    {
        "r" or "rratio" or "stressratio" or "loadratio" or "strainratio" or "rstrain" or "rstress" =>
            LabQuantity.LoadRatio,
        _ when Has("rate", "ratio", "modulus", "freq", "temp", "first", "yield", "ultimate", "shear", "time") =>
            LabQuantity.Other,
        _ when Has("strain") => ClassifyStrain(),
        _ when Has("stress") || key is "s" or "sa" or "amplitude" or "smax" or "smin" or "sm" or "peak" or "valley" =>
            ClassifyStress(),
        _ when Has("runout", "suspen", "censor", "surviv") => LabQuantity.RunOutFlag,
        _ when Has("cycle", "reversal", "life") || key is "n" or "nf" or "2n" or "2nf" => LabQuantity.Life,
        "failed" or "failure" or "fracture" or "fractured" or "broken" or "broke" => LabQuantity.FailureFlag,
        _ when Has("status", "result", "outcome") => LabQuantity.Outcome,
        _ when Has("comment", "remark", "note") || key == "" => LabQuantity.Remark,
        _ => LabQuantity.Other,
    };

    private LabQuantity ClassifyStrain()
    {
        string subscript =
            key.Replace("percent", "").Replace("pct", "").Replace("range", "").Replace("strain", "").TrimEnd('2');
        return Has("mean", "max") || IsMinimum || subscript == "m" ? LabQuantity.Other
            : Has("plast", "inelast") || subscript is "p" or "pl" or "pa" or "ap" or "pla" or "apl" or "in"
                ? LabQuantity.PlasticStrain
            : Has("elast") || subscript is "e" or "el" or "ea" or "ae" or "ela" or "ael" ? LabQuantity.ElasticStrain
            : LabQuantity.TotalStrain;
    }

    private LabQuantity ClassifyStress() =>
        Has("amp", "range", "peaktopeak") ? LabQuantity.Stress
        : Has("mean") || key is "sm" or "stressm" ? LabQuantity.MeanStress
        : Has("valley", "compress") || IsMinimum ? LabQuantity.ValleyStress
        : Has("max", "peak", "tensile") ? LabQuantity.PeakStress
        : LabQuantity.Stress;

    private bool Has(params string[] words) =>
        Array.Exists(words, word => key.Contains(word, StringComparison.Ordinal));
}

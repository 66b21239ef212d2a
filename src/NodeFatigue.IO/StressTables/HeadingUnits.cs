using NodeFatigue.IO.Tables;

namespace NodeFatigue.IO.StressTables;

/// <summary>Units of stress as headings spell them.</summary>
internal static class HeadingUnits
{
    private const double StandardGravity = 9.80665;

    /// <summary>
    /// MPa per unit, or null if the text is no unit of stress. "MPa/kN" is MPa, per unit of the load.
    /// </summary>
    public static double? Factor(string unit)
    {
        string spelt = unit.Replace('²', '2').Replace("㎟", "mm2").Replace("㎡", "m2").Replace("㎫", "MPa")
            .Replace("㎪", "kPa").Replace("㎩", "Pa").Replace("㎬", "GPa");
        int per = spelt.LastIndexOf('/');
        return Exactly(spelt) ?? (per > 0 ? Exactly(spelt[..per]) : null);
    }

    private static double? Exactly(string unit) => Heading.KeyOf(unit) switch
    {
        "mpa" or "megapascal" or "megapascals" => 1,
        "pa" or "pascal" or "pascals" => Of(StressUnit.Pa),
        "kpa" => Of(StressUnit.KPa),
        "gpa" => Of(StressUnit.GPa),
        "psi" or "lbfin2" or "lbin2" => Of(StressUnit.Psi),
        "ksi" or "kipin2" => Of(StressUnit.Ksi),
        "nmm2" => 1,
        "nm2" => Of(StressUnit.Pa),
        "knm2" => Of(StressUnit.KPa),
        "knmm2" => Of(StressUnit.GPa),
        "kgfmm2" => StandardGravity,
        "kgfcm2" => StandardGravity / 100,
        "bar" => 0.1,
        _ => null,
    };

    private static double Of(StressUnit? unit) => unit.InMegapascals();
}

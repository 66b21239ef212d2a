using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Criteria;

/// <summary>What a method counts.</summary>
internal enum Signal
{
    Signed,
    NormalStress,

    /// <summary>E times the normal strain, so that it is in MPa too.</summary>
    NormalStrain,
    ShearStress,
}

/// <summary>A method: what it counts, and how it turns a cycle into damage.</summary>
/// <param name="Method">Its name in a job.</param>
/// <param name="Signal">The kind of signal.</param>
/// <param name="SignalName">The signal, in words.</param>
/// <param name="StressLife">Makes its high-cycle law.</param>
/// <param name="StrainLife">Its low-cycle form, if it has one.</param>
internal sealed record Criterion(
    Method Method, Signal Signal, string SignalName, Func<Constants, DamageLaw> StressLife, LowCycleForm? StrainLife)
{
    public static IReadOnlyList<Criterion> All { get; } =
    [
        Signed(Method.SignedVonMises, SignedStress.VonMises, "signed von Mises stress"),
        Signed(Method.SignedTresca, SignedStress.Tresca, "signed Tresca stress"),
        Signed(Method.SignedTrescaAsPrinted, SignedStress.InPlaneTresca, "signed in-plane Tresca stress"),
        Signed(Method.AbsMaxPrincipal, SignedStress.Principal, "largest principal stress"),
        new(Method.NormalStress, Signal.NormalStress, "normal stress", MeanStressCorrection.Law, LowCycleForm.Axial),
        new(
            Method.NormalStrain,
            Signal.NormalStrain,
            "E × normal strain",
            MeanStressCorrection.Law,
            LowCycleForm.Axial),
        new(Method.Swt, Signal.NormalStrain, "E × normal strain", SmithWatsonTopper.Law, LowCycleForm.Swt),
        new(Method.FatemiSocie, Signal.ShearStress, "shear stress", FatemiSocie.Law, LowCycleForm.FatemiSocie),
        new(Method.WangBrown, Signal.ShearStress, "shear stress", WangBrown.Law, LowCycleForm.WangBrown)
        {
            UsesStrainRange = true,
        },
        new(Method.Findley, Signal.ShearStress, "shear stress", Findley.Law, null),
    ];

    /// <summary>Which stress a signed method counts.</summary>
    public SignedStress SignedStress { get; private init; }

    /// <summary>Whether its law reads <see cref="Cycle{T}.StrainRange"/>.</summary>
    public bool UsesStrainRange { get; private init; }

    public static Criterion Of(Method method) => All.First(criterion => criterion.Method == method);

    public DamageLaw Law(Constants constants) =>
        constants.Settings.Life == LifeModel.Stress ? StressLife(constants) : StrainLifeFormula.Law(this, constants);

    private static Criterion Signed(Method method, SignedStress stress, string name) =>
        new(method, Signal.Signed, name, MeanStressCorrection.Law, LowCycleForm.Axial) { SignedStress = stress };
}

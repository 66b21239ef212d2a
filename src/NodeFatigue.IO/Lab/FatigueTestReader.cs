using NodeFatigue.Core;
using NodeFatigue.Core.Materials.Fitting;
using static System.FormattableString;

namespace NodeFatigue.IO.Lab;

/// <summary>Reads a table with one specimen to a row, and checks that its units agree with each other.</summary>
internal sealed class FatigueTestReader(LabTable lab, double? youngsModulus, Action<string> warn)
{
    // No fatigue test runs at 10% strain, while 0.1 is a common amplitude in percent.
    private const double GreatestStrain = 0.1, GreatestStress = 5000;

    public List<FatigueTest> Read()
    {
        var life =
            lab.Find(LabQuantity.Life) ?? throw lab.Missing("the life", "Head that column 'cycles' or 'reversals'.");
        var (reversals, runOut) = RunOuts.Read(lab, life);
        if (Array.FindIndex(reversals, value => value < 1) is >= 0 and var bad)
        {
            throw lab.Table.Fault(
                bad, life.Index, "the life is less than one reversal", "Correct it, or delete the row.");
        }

        double?[] stress = Amplitudes(LabQuantity.Stress), elastic = Amplitudes(LabQuantity.ElasticStrain);
        double?[] total = Amplitudes(LabQuantity.TotalStrain), plastic = Amplitudes(LabQuantity.PlasticStrain);
        double?[] peak = Stresses(LabQuantity.PeakStress), valley = Stresses(LabQuantity.ValleyStress);
        var tests = reversals.Select((count, row) => new FatigueTest(count)
        {
            RunOut = runOut[row],
            Stress = stress[row] ?? (peak[row] - valley[row]) / 2 ?? elastic[row] * youngsModulus,
            Strain = total[row] ?? (elastic[row] ?? stress[row] / youngsModulus) + plastic[row],
            PlasticStrain = plastic[row] ?? total[row] - elastic[row],
        }).ToList();
        CheckAmplitudes(tests);
        CheckModulus(tests);
        WarnOfMeanStress(
            tests, [.. Stresses(LabQuantity.MeanStress).Select((mean, row) => mean ?? (peak[row] + valley[row]) / 2)]);
        WarnOfUnmarkedRunOuts(tests);
        return tests;
    }

    private double?[] Stresses(LabQuantity quantity) => lab.Find(quantity) is { } column
        ? Array.ConvertAll(lab.Values(column, allowEmpty: true), value => double.IsNaN(value) ? (double?)null : value)
        : new double?[lab.Table.Rows];

    private double?[] Amplitudes(LabQuantity quantity)
    {
        double?[] values = Stresses(quantity);
        bool isStress = quantity == LabQuantity.Stress;
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] <= 0 && quantity != LabQuantity.PlasticStrain)
                throw Fault(row, "the amplitude is not positive", "Correct it, or leave the cell empty.");
            if (values[row] >= (isStress ? GreatestStress : GreatestStrain))
            {
                string unit = isStress ? "MPa" : "as plain strain";
                throw Fault(
                    row,
                    Invariant($"an amplitude of {values[row]:G6} {unit} is beyond any fatigue test"),
                    $"Give the unit in the heading, such as '{(isStress ? "stress (psi)" : "strain (%)")}'.");
            }
        }

        return values;

        InputException Fault(int row, string cause, string remedy) =>
            lab.Table.Fault(row, lab.Find(quantity)!.Index, cause, remedy);
    }

    private void CheckAmplitudes(List<FatigueTest> tests)
    {
        if (tests.TrueForAll(test => test is { Strain: null, Stress: null }))
        {
            throw lab.Missing(
                "an axial amplitude",
                "Head that column 'stress amplitude (MPa)' or 'strain amplitude (%)'; a maximum alone is not enough. "
                + "Head torsion tests the same way, and copy their stress_life to the material's torsion_life.");
        }

        bool strains = tests.Exists(test => test.Strain is not null);
        int row = tests.FindIndex(test => !((strains ? test.Strain : test.Stress) > 0) || test.Stress <= 0);
        if (row >= 0)
        {
            throw new InputException(
                lab.Table.Path,
                lab.Table.Place(row),
                $"the test has no positive {(strains ? "strain" : "stress")} amplitude",
                "Fill it in, or delete the row.");
        }
    }

    /// <summary>σ/E must be the elastic part of the strain, so a wrong unit or modulus shows here.</summary>
    private void CheckModulus(List<FatigueTest> tests)
    {
        if (tests[0].Strain is null)
            return;
        double modulus = youngsModulus ?? throw new InputException(
            lab.Table.Path,
            null,
            "the tests have strains, so the fit needs Young's modulus",
            "Add --youngs-modulus, in MPa.");
        double[] ratios =
            [.. tests.Select(t => t.Stress / modulus / (t.Strain - (t.PlasticStrain ?? 0))).OfType<double>().Order()];
        if (ratios.Length == 0)
            return;
        double median = ratios[ratios.Length / 2];
        bool split = tests.TrueForAll(test => test.PlasticStrain is not null);
        string cause = Invariant(
            $"stress over Young's modulus is typically {median:G3} times the {(split ? "elastic" : "total")} strain");
        const string Remedy =
            "Check --youngs-modulus, the units in the headings, and that no range is headed as an amplitude.";
        if (median > 1.5 || median < (split ? 1 / 1.5 : 0.02))
            throw lab.Fault(cause, Remedy);
        if (median > 1.1 || (split && median < 1 / 1.1))
            warn($"In these tests {cause}. {Remedy}");
    }

    private void WarnOfMeanStress(List<FatigueTest> tests, double?[] means)
    {
        double[] ratios =
            lab.Find(LabQuantity.LoadRatio) is { } column ? lab.Table.Numbers(column.Index, whenEmpty: -1) : [];
        int count = tests.Where((test, row) =>
            Math.Abs(means[row] ?? 0) > 0.1 * test.Stress
                || (ratios.Length > 0 && Math.Abs(ratios[row] + 1) > 0.2)).Count();
        if (count > 0)
        {
            warn(
                $"{count} of the tests are not fully reversed, but are fitted as if they were. A run corrects for mean "
                + "stress from R = -1, so fit only those tests, or convert the amplitudes first.");
        }
    }

    private void WarnOfUnmarkedRunOuts(List<FatigueTest> tests)
    {
        double longest = tests.Max(test => test.Reversals);
        int count = tests.Count(test => !test.RunOut && test.Reversals == longest);
        if (count > 1 && longest >= 1e6)
        {
            warn(Invariant($"{count} failures share the longest life, {longest / 2:N0} cycles. ")
                + "If they are run-outs, mark them with 1 in a 'runout' column.");
        }
    }
}

using NodeFatigue.Core.Criteria;
using NodeFatigue.Core.Materials;
using NodeFatigue.Core.Planes;
using NodeFatigue.Core.Solving;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Tests.Criteria;

/// <summary>
/// Lives of SAPH45 under sinusoidal stress, worked independently from the equations of Lee et al. (2003).
/// </summary>
[Trait("Category", "Kernel")]
public class ReferenceLifeTests
{
    private static readonly Dictionary<string, (double Mean, double X, double Y, double Shear, double Phase)>
        Cases = new()
        {
            ["uniaxial"] = (0, 250, 0, 0, 0),
            ["torsion"] = (0, 0, 0, 150, 0),
            ["equibiaxial"] = (0, 250, 250, 0, 0),
            ["in_phase"] = (0, 200, 0, 120, 0),
            ["out_of_phase_90"] = (0, 200, 0, 120, 90),
            ["uniaxial_mean"] = (50, 200, 0, 0, 0),
        };

    [Theory]
    [InlineData("uniaxial", "abs-max-principal", null, 1.152919e6, double.NaN)]
    [InlineData("uniaxial", "signed-von-mises", null, 1.152919e6, double.NaN)]
    [InlineData("uniaxial", "signed-tresca", null, 1.152919e6, double.NaN)]
    [InlineData("uniaxial", "signed-tresca-as-printed", null, 1.152919e6, double.NaN)]
    [InlineData("uniaxial", "normal-strain", null, 1.152919e6, 90)]
    [InlineData("uniaxial", "swt", null, 1.152919e6, 90)]
    [InlineData("uniaxial", "fatemi-socie", "damage", 1.007128e6, 90)]
    [InlineData("uniaxial", "fatemi-socie", "range", 1.152919e6, 45)]
    [InlineData("uniaxial", "wang-brown", null, 1.152919e6, 45)]
    [InlineData("torsion", "abs-max-principal", null, 1.059405e8, double.NaN)]
    [InlineData("torsion", "signed-von-mises", null, 8.201739e5, double.NaN)]
    [InlineData("torsion", "signed-tresca", null, 2.296570e5, double.NaN)]
    [InlineData("torsion", "signed-tresca-as-printed", null, 2.296570e5, double.NaN)]
    [InlineData("torsion", "normal-strain", null, 1.190009e7, 90)]
    [InlineData("torsion", "swt", null, 3.799483e7, 90)]
    [InlineData("torsion", "fatemi-socie", "damage", 1.180921e6, 90)]
    [InlineData("torsion", "fatemi-socie", "range", 1.515336e6, 90)]
    [InlineData("torsion", "wang-brown", null, 1.039235e7, 90)]
    [InlineData("equibiaxial", "abs-max-principal", null, 1.152919e6, double.NaN)]
    [InlineData("equibiaxial", "signed-von-mises", null, 1.152919e6, double.NaN)]
    [InlineData("equibiaxial", "signed-tresca", null, 1.152919e6, double.NaN)]
    [InlineData("equibiaxial", "signed-tresca-as-printed", null, double.PositiveInfinity, double.NaN)]
    [InlineData("equibiaxial", "normal-strain", null, 2.707774e7, 90)]
    [InlineData("equibiaxial", "swt", null, 5.587346e6, 90)]
    [InlineData("equibiaxial", "fatemi-socie", "damage", 1.152919e6, 45)]
    [InlineData("equibiaxial", "fatemi-socie", "range", 1.152919e6, 45)]
    [InlineData("equibiaxial", "wang-brown", null, 1.152919e6, 45)]
    [InlineData("in_phase", "abs-max-principal", null, 9.280519e5, double.NaN)]
    [InlineData("in_phase", "signed-von-mises", null, 3.251244e5, double.NaN)]
    [InlineData("in_phase", "signed-tresca", null, 1.604335e5, double.NaN)]
    [InlineData("in_phase", "signed-tresca-as-printed", null, 1.604335e5, double.NaN)]
    [InlineData("in_phase", "normal-strain", null, 5.815547e5, 90)]
    [InlineData("in_phase", "swt", null, 7.643174e5, 90)]
    [InlineData("in_phase", "fatemi-socie", "damage", 2.577979e5, 90)]
    [InlineData("in_phase", "fatemi-socie", "range", 3.008890e5, 90)]
    [InlineData("in_phase", "wang-brown", null, 5.163441e5, 90)]
    [InlineData("out_of_phase_90", "abs-max-principal", null, 8.306334e6, double.NaN)]
    [InlineData("out_of_phase_90", "signed-von-mises", null, 5.909036e6, double.NaN)]
    [InlineData("out_of_phase_90", "signed-tresca", null, 1.654590e6, double.NaN)]
    [InlineData("out_of_phase_90", "signed-tresca-as-printed", null, 1.654590e6, double.NaN)]
    [InlineData("out_of_phase_90", "normal-strain", null, 8.306334e6, 90)]
    [InlineData("out_of_phase_90", "swt", null, 8.306334e6, 90)]
    [InlineData("out_of_phase_90", "fatemi-socie", "damage", 6.843543e5, 90)]
    [InlineData("out_of_phase_90", "fatemi-socie", "range", 6.843543e5, 90)]
    [InlineData("out_of_phase_90", "wang-brown", null, 9.346491e5, 90)]
    [InlineData("uniaxial_mean", "abs-max-principal", null, 8.306334e6, double.NaN)]
    [InlineData("uniaxial_mean", "signed-von-mises", null, 8.306334e6, double.NaN)]
    [InlineData("uniaxial_mean", "signed-tresca", null, 8.306334e6, double.NaN)]
    [InlineData("uniaxial_mean", "signed-tresca-as-printed", null, 8.306334e6, double.NaN)]
    [InlineData("uniaxial_mean", "normal-strain", null, 5.884759e6, 90)]
    [InlineData("uniaxial_mean", "swt", null, 3.094596e6, 90)]
    [InlineData("uniaxial_mean", "fatemi-socie", "damage", 5.332363e6, 90)]
    [InlineData("uniaxial_mean", "fatemi-socie", "range", 6.124230e6, 45)]
    [InlineData("uniaxial_mean", "wang-brown", null, 5.884759e6, 45)]
    public void LivesMatchTheReference(string name, string method, string? choice, double cycles, double theta)
    {
        var (mean, x, y, shear, phase) = Cases[name];
        var settings = new AnalysisSettings
        {
            Method = Keyword.Parse<Method>(method)!.Value,
            MeanStress = double.IsNaN(theta) ? MeanStress.None : null,
            PlaneChoice = choice is null ? null : Keyword.Parse<PlaneChoice>(choice),
        };
        var model = Models.Node(
            Models.Sine(x, mean: mean), Models.Sine(y), Models.Sine(shear, phase), BuiltInMaterials.Saph45, settings);
        var top = model.Rank().Top[0].Result;
        Near.Relative(cycles, top.Life, 1e-6, "float64");
        Near.Relative(cycles, model.Solve()[0].Life, 1e-3, "fast");
        Assert.Equal(theta, top.PlaneTheta);
    }

    [Fact]
    public void StressIsResolvedOnAnInclinedPlane()
    {
        const double Modulus = 206000, ShearModulus = Modulus / 2.6;
        var stress = new Tensor(30, 70, 30);
        var planes = new PlaneSet(Signal.ShearStress, 10, 0.3, ModalStresses.Plane).Planes;
        var (a, b) = planes.Where(plane => plane is { Theta: 45, Phi: 30 }).ToList() is [var first, var second]
            ? (first, second)
            : default;
        Assert.Equal(36, planes.DistinctBy(plane => (plane.Theta, plane.Phi)).Count());
        Near.Relative(45.4904, a.Normal.Dot(stress), 1e-5);
        Near.Relative(1.99697e-4, a.Strain.Dot(stress) / Modulus, 1e-5);
        Near.Relative(-4.07158e-4, a.Signal.Dot(stress) / ShearModulus, 1e-5);
        Near.Relative(5.74150e-4, b.Signal.Dot(stress) / ShearModulus, 1e-5);
    }

    [Theory]
    [InlineData(250, 0)]
    [InlineData(0, 175)]
    public void FindleyReproducesBothCurvesItIsCalibratedOn(double axial, double torsion)
    {
        var material = BuiltInMaterials.Saph45 with { TorsionLife = StressLifeCurve.Basquin(0.7 * 1309, -0.113) };
        var settings = new AnalysisSettings { Method = Method.Findley, PlaneStep = 0.25 };
        var result =
            Models.Node(Models.Sine(axial), Models.Sine(0), Models.Sine(torsion), material, settings).SolveExactly()[0];
        Near.Relative(1152919, result.Life, 1e-4);
    }

    [Theory]
    [InlineData("findley", "torsion_life")]
    [InlineData("fatemi-socie", "fatemi_socie_n")]
    [InlineData("wang-brown", "wang_brown_s")]
    [InlineData("normal-strain", "poissons_ratio")]
    [InlineData("auto", "poissons_ratio")]
    public void AMissingConstantIsNamedBeforeSolving(string method, string key)
    {
        var bare = new Material
        {
            UltimateStrength = 445,
            YieldStrength = 306,
            StressLife = BuiltInMaterials.Saph45.StressLife,
        };
        var model = Models.Axial([0, 1], bare, new() { Method = Keyword.Parse<Method>(method)!.Value });
        Assert.Contains(
            key, Assert.Throws<InputException>(() => new ModelSolver(model)).Message, StringComparison.Ordinal);
    }
}

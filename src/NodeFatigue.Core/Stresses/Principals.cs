using System.Runtime.CompilerServices;

namespace NodeFatigue.Core.Stresses;

/// <summary>The equivalent stresses that take the sign of the dominant principal stress.</summary>
internal enum SignedStress
{
    VonMises,
    Tresca,

    /// <summary>|σ1 − σ2| in the surface plane, as Lee et al. (2003) print it.</summary>
    InPlaneTresca,
    Principal,
}

/// <summary>The principal stresses of one sample, in MPa.</summary>
/// <param name="Major">The one of greatest magnitude, with its sign.</param>
/// <param name="Second">The next in magnitude.</param>
/// <param name="Third">The least in magnitude; zero in plane stress.</param>
/// <param name="Sign">±1: the sign of the signed methods.</param>
/// <param name="Lead">
/// Half the difference in magnitude between the extreme principal stresses; the sign jumps at zero.
/// </param>
internal readonly record struct Principals(double Major, double Second, double Third, double Sign, double Lead)
{
    /// <summary>
    /// In pure shear, to within this share, no principal stress dominates and the sign follows the shear. Always
    /// taking +1 would rectify torsion.
    /// </summary>
    public const double PureShear = 1e-6;

    public double Biaxiality => Major == 0 ? 0 : Second / Major;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Principals Of(in Tensor stress, int components) =>
        components == ModalStresses.Plane ? InPlane(stress) : InSpace(stress);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Signed(SignedStress kind) => Sign * kind switch
    {
        SignedStress.VonMises => Math.Sqrt(
            ((Major - Second) * (Major - Second) + (Major - Third) * (Major - Third)
                + (Second - Third) * (Second - Third)) / 2),
        SignedStress.Principal => Math.Abs(Major),
        SignedStress.InPlaneTresca => Math.Abs(Major - Second),
        _ => double.MaxNative(Math.Abs(Major - Second), Math.Abs(Major - Third)),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Principals InPlane(in Tensor stress)
    {
        double centre = stress.Centre, radius = stress.Radius, side = Math.CopySign(1, centre);
        double sign = Math.Abs(centre) > PureShear * radius ? side : ShearSign(stress, radius);
        return new(centre + side * radius, centre - side * radius, 0, sign, Math.Abs(centre));
    }

    /// <summary>
    /// The deviator's eigenvalues solve t³ − 3t = 2q in units of √(J2/3). The root farthest from the others is well
    /// conditioned and Newton's method finds it; the other two follow from a quadratic, to 1e-8 where they coincide.
    /// </summary>
    private static Principals InSpace(in Tensor s)
    {
        double mean = (2 * s.Centre + s.Zz) / 3, unit = s.VonMises / 3;
        if (unit == 0)
            return new(mean, mean, mean, mean >= 0 ? 1 : -1, Math.Abs(mean));
        var d = 1 / unit * new Tensor((s.Centre - s.Zz) / 3, s.Half, s.Xy, 2 * (s.Zz - s.Centre) / 3, s.Yz, s.Xz);
        double x = d.Centre + d.Half, y = d.Centre - d.Half;
        double determinant = x * (y * d.Zz - d.Yz * d.Yz) - d.Xy * (d.Xy * d.Zz - 2 * d.Yz * d.Xz) - y * d.Xz * d.Xz;
        double q = double.MinNative(Math.Abs(determinant) / 2, 1), root = 1.7320508 + q * (0.3232 - 0.0553 * q);
        for (int i = 0; i < 3; i++)
            root = (2 * root * root * root + 2 * q) / (3 * root * root - 3);
        double gap = Math.Sqrt(double.MaxNative(3 - 0.75 * root * root, 0)), toward = Math.CopySign(unit, determinant);
        double far = mean + toward * root, middle = mean + toward * (gap - root / 2);
        double near = mean - toward * (gap + root / 2);

        double centre = (far + near) / 2, radius = Math.Abs(far - near) / 2, side = Math.CopySign(1, centre);
        double sign = Math.Abs(centre) > PureShear * radius ? side : ShearSign(s, radius);
        double major = centre + side * radius, opposite = centre - side * radius;
        return Math.Abs(middle) >= Math.Abs(opposite)
            ? new(major, middle, opposite, sign, Math.Abs(centre))
            : new(major, opposite, middle, sign, Math.Abs(centre));
    }

    private static double ShearSign(Tensor stress, double radius)
    {
        foreach (double shear in (ReadOnlySpan<double>)[stress.Xy, stress.Yz, stress.Xz, stress.Half, stress.Zz])
        {
            if (Math.Abs(shear) > PureShear * radius)
                return Math.Sign(shear);
        }

        return 1;
    }
}

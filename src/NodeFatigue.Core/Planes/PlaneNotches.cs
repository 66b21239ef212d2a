using MathNet.Numerics.LinearAlgebra.Double;
using NodeFatigue.Core.Criteria.StrainLife;
using NodeFatigue.Core.Numerics;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.Core.Planes;

/// <summary>A point's stress over the whole schedule.</summary>
internal interface IStressHistory
{
    /// <summary>The extremes of a linear function of the stress.</summary>
    Interval Extremes(in Tensor weights);

    /// <summary>The greatest von Mises stress of the difference from a steady stress.</summary>
    double GreatestVonMises(in Tensor from);
}

/// <summary>Sets up the notch correction on every plane of a point.</summary>
internal sealed class PlaneNotches
{
    private readonly Plane[] planes;
    private readonly Neuber neuber;

    /// <summary>What each plane's middle normal stress adds to the tensor that fits them all best.</summary>
    private readonly Tensor[] toCentre;

    public PlaneNotches(Plane[] planes, Neuber neuber)
    {
        (this.planes, this.neuber) = (planes, neuber);
        var normals = DenseMatrix.Create(planes.Length, ModalStresses.Full, (plane, i) => planes[plane].Normal[i]);
        var inverse = normals.TransposeThisAndMultiply(normals).PseudoInverse().TransposeAndMultiply(normals);
        toCentre = [.. inverse.EnumerateColumns().Select(column => Tensor.Of(column.ToArray()))];
    }

    /// <summary>Fills one notch per plane, and returns the point's greatest von Mises amplitude.</summary>
    public double Prepare(IStressHistory history, Span<Notch> notches)
    {
        // The amplitude is measured from a centre that turns with the axes, and is exact for proportional loading.
        Tensor centre = default;
        for (int i = 0; i < planes.Length; i++)
        {
            bool same = i > 0 && planes[i].Normal == planes[i - 1].Normal;
            notches[i] = same ? notches[i - 1] : new() { Elastic = history.Extremes(planes[i].Normal) };
            centre += notches[i].Elastic.Middle * toCentre[i];
        }

        double amplitude = history.GreatestVonMises(centre), peak = history.GreatestVonMises(default);
        for (int i = 0; i < planes.Length; i++)
            notches[i] = Notch.OnPlane(neuber, amplitude, peak, history.Extremes(planes[i].Signal), notches[i].Elastic);
        return amplitude;
    }
}

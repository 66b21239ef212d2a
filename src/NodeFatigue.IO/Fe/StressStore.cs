using System.Numerics.Tensors;
using NodeFatigue.Core;
using NodeFatigue.Core.Stresses;

namespace NodeFatigue.IO.Fe;

/// <summary>The first and last steps of filling <see cref="ModalStresses"/> from an FE program's results.</summary>
internal static class StressStore
{
    public static ModalStresses Allocate(
        StressPoint[] points, (int Mode, ResultCase Case)[] cases, int components, StressRequest request)
    {
        request.Reserve?.Invoke((long)points.Length * cases.Length * components * sizeof(float));
        return new ModalStresses(points, Array.ConvertAll(cases, one => one.Mode), components);
    }

    /// <summary>Refuses the NaN of a failed solution, and a value too large for float32.</summary>
    public static void RequireFinite(ModalStresses stresses, string path, string pointName = "node")
    {
        for (int point = 0; point < stresses.Count; point++)
        {
            if (TensorPrimitives.IsFiniteAll<float>(stresses[point]))
                continue;
            int at = Array.FindIndex(stresses[point].ToArray(), value => !float.IsFinite(value));
            throw new InputException(
                path,
                $"{pointName} {stresses.Points[point].NodeId}, mode {stresses.Modes[at / stresses.Components]}",
                "the stress is not a finite number",
                "Check that the FE solution converged, and that the file is intact.");
        }
    }
}

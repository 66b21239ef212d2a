using System.Numerics;

namespace NodeFatigue.Core.Meshes;

/// <summary>The outward normals of a mesh's free surface.</summary>
internal static class SurfaceNormals
{
    /// <summary>A unit normal per node of the mesh; zero for a node that is on no free face.</summary>
    public static Vector3[] Of(Mesh mesh) => throw new NotImplementedException();
}

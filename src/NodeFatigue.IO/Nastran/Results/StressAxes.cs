using NodeFatigue.IO.Nastran.Geometry;

namespace NodeFatigue.IO.Nastran.Results;

/// <summary>The coordinate system that a solid's or a volume's stresses are given in.</summary>
internal static class StressAxes
{
    /// <summary>The rectangular system with this id, or null for the basic one; any other is refused.</summary>
    public static CoordinateSystem? Resolve(int id, NastranModel? model, ResultEntry entry)
    {
        if (id == 0)
            return null;
        var system = id > 0 ? model?.SystemOf(id) : null;
        if (system is { Kind: SystemKind.Rectangular })
            return system;
        string axes = id < 0 ? "each element's own axes"
            : system is null ? $"coordinate system {id}, which the mesh does not define"
            : $"coordinate system {id}, which is not rectangular";
        throw entry.Fault(
            $"the solid stresses are in {axes}",
            "Have them written in the basic system (CORDM 0 on PSOLID, SYSTEM BASIC on VOLUME), or in a rectangular "
            + "one that the bulk data named as mesh.file defines.");
    }
}

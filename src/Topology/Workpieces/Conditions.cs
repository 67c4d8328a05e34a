using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>The preconditions that several of a workpiece's steps have.</summary>
internal static class Conditions
{
    public static Point InRange(Point point) =>
        point.IsWithinLimit
            ? point
            : throw new PreconditionException(
                FormattableString.Invariant($"{point} has a coordinate beyond {Point.Limit:0e0}")
            );

    /// <summary>The cell exists and is no seam.</summary>
    public static void RequirePlain(this Store store, Cell cell)
    {
        store.RequireLive(cell);
        Require(store.LabelOf(cell).IsEmpty, cell, "is a seam; kill that first");
    }

    /// <summary>Without this, no space could lie between the faces, and the formulas would not hold.</summary>
    public static void RequireUncrossed(this Store store, IEnumerable<VertexId> vertices)
    {
        foreach (var vertex in vertices)
            Require(VertexLink.IsPlanar(store, vertex), vertex, "is where faces would have to cross");
    }

    /// <summary>Two faces that are to become one must not run along an edge in the same direction.</summary>
    public static void RequireOpposed(this Store store, FaceId one, FaceId other)
    {
        foreach (var coedge in store.CoedgesOf(one))
            Require(
                store.CoedgeOf(store[coedge].Edge, other, store[coedge].Forward) == default,
                store[coedge].Edge,
                "would have one face along it twice in the same direction"
            );
    }

    /// <summary>After a volume has gone: what lies in material still has a volume to lie in.</summary>
    public static void RequireNothingAdrift(this Store store)
    {
        var inside = store[Unplaced.Material];
        var surfaces = new Surfaces(store, store.AllFaces);
        var free = store[RegionId.Outside].Sides.Select(side => surfaces.PieceOf(side.Face)).ToHashSet();
        if (inside.Sides.Any(side => free.Contains(surfaces.PieceOf(side.Face))))
            return;
        var adrift = inside.Sides.Select(side => (Cell)side.Face).Concat(inside.Loose).ToList();
        if (adrift.Count > 0)
            throw new PreconditionException(
                $"{adrift.MinBy(cell => cell.Index)} lies in the last volume; kill it first"
            );
    }

    /// <summary>The kinds of space that a vertex touches.</summary>
    public static IEnumerable<RegionId> RegionsAt(this Store store, VertexId vertex)
    {
        store.RequireLive(vertex);
        return store
            .CoedgesLeaving(vertex)
            .Select(store.FaceOf)
            .Append(store.RingFaceOf(vertex))
            .Where(face => face != default)
            .SelectMany(face => (RegionId[])[store[face].Front, store[face].Back])
            .Concat(store.EdgesAt(vertex).ToList().Select(edge => store[edge].Region))
            .Append(store[vertex].Region)
            .Where(region => region != default);
    }

    /// <summary>Of the regions that would do, the one that was asked for. Unasked, empty space comes first.</summary>
    public static RegionId Choose(IEnumerable<RegionId> possible, bool? inVolume) =>
        possible
            .Where(region => inVolume is null || inVolume == (region == Unplaced.Material))
            .OrderBy(region => (region == Unplaced.Material, region.Value))
            .FirstOrDefault();

    public static string SpaceName(bool? inVolume) =>
        inVolume switch
        {
            null => "space",
            true => "volume",
            false => "empty space",
        };
}

using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// Tells the space that moved faces have passed from that which they have not. The moved surface winds round all
/// passed places but those where a face has turned inside out and taken a turn back. Such a region gives itself away
/// by lying nearer to the old faces than they have moved.
/// </summary>
/// <param name="terrain">The old faces, looking the way that they move.</param>
internal sealed class PassedSpace(
    Soup soup,
    Terrain terrain,
    Func<Flank, double> distanceOf,
    bool inwards,
    IComparer<int> order
)
{
    // Facets may bring a right region nearer by this part of a distance.
    private const double Slack = 0.04;

    // A region that is on average thinner than this part of the least distance is left over from a fold.
    private const double Thinnest = 0.01;

    private const int MostSamples = 24;

    private const int MostChecks = 300;

    private readonly Editor editor = Compound.Edited(soup.Parts);
    private readonly double farthest = terrain.Store.AllFaces.Max(face => distanceOf(terrain.FlankOf(face)!));

    private readonly double least = terrain
        .Store.AllFaces.Select(face => distanceOf(terrain.FlankOf(face)!))
        .Where(distance => distance > 0)
        .DefaultIfEmpty()
        .Min();

    /// <summary>What is left of the material if the faces move inwards, and else what it grows to.</summary>
    public Shape? Solid()
    {
        var unpassed = Soup.Turns(Store, soup.StepOf)
            .Where(region => region.Value <= (inwards ? -1 : 0))
            .Select(region => region.Key);
        var free = Spaces([.. unpassed]).Where(IsFree).SelectMany(space => space).ToHashSet();
        var crumbs = Spaces([.. Store.AllRegions.Where(region => !free.Contains(region))]).Where(IsCrumb).ToList();
        crumbs.ForEach(free.UnionWith);
        RequireWalls(free);
        var facing = free.SelectMany(region => Store[region].Sides)
            .Where(side => !free.Contains(Store.RegionAt(side.Mate)));
        var solid = new Boundary<int>(Store, inwards ? facing.Select(side => side.Mate) : facing, NumberOf, (_, _) =>
            true
        ).ToSolid(order);
        return solid?.Shape.Renumbered(face => solid.Tags[face]);
    }

    private Store Store => editor.Store;

    private int NumberOf(FaceId face) =>
        Store[face].Label.Origins.ToArray().Select(origin => origin.Part.Number).Min(order);

    // Polygons that cancel each other divide a space into regions.
    private IEnumerable<HashSet<RegionId>> Spaces(HashSet<RegionId> regions)
    {
        var joined = new DisjointSets();
        foreach (var region in regions)
        foreach (var beyond in Store[region].Sides.Select(side => Store.RegionAt(side.Mate)).Where(regions.Contains))
            joined.Join(region.Value, beyond.Value);
        return regions.GroupBy(region => joined.Find(region.Value)).Select(space => space.ToHashSet());
    }

    private List<(Side Side, double Area)> SidesOf(HashSet<RegionId> space) =>
        [
            .. from side in space.SelectMany(region => Store[region].Sides)
            where !space.Contains(Store.RegionAt(side.Mate))
            select (side, Measure.ToArea(Measure.Area(Store[side.Face]))),
        ];

    private bool IsCrumb(HashSet<RegionId> space)
    {
        if (space.Contains(RegionId.Outside))
            return false;
        var sides = SidesOf(space);
        return Store.VolumeWithin(sides.Select(one => one.Side)) < Thinnest * least * sides.Sum(one => one.Area) / 2;
    }

    private bool IsFree(HashSet<RegionId> space)
    {
        if (space.Contains(RegionId.Outside))
            return true;
        var samples = SidesOf(space).OrderByDescending(one => one.Area).Take(MostSamples);
        return !IsCrumb(space) && samples.Sum(one => IsTooNear(one.Side.Face) ? -one.Area : one.Area) > 0;
    }

    // A last check, by another method, that no fold has left a hole in a wall.
    private void RequireWalls(HashSet<RegionId> free)
    {
        var moving = terrain.Store.AllFaces.Where(face => distanceOf(terrain.FlankOf(face)!) > 0).ToList();
        foreach (var face in moving.Where((_, i) => i % (1 + moving.Count / MostChecks) == 0))
        {
            var flank = terrain.FlankOf(face)!;
            var (middle, width) = MiddleOf(terrain.Store, face);
            var depth = (flank.IsFlat ? 0.4837 : 0.0937) * distanceOf(flank);
            var inWall = (middle + depth * flank.Normal).Snapped(least).Tip;
            if (width > Thinnest * least && free.Contains(editor.Rays.RegionAt(inWall)))
                throw new ShapeException($"the faces near {inWall.InBrief} are too intricate to be moved that far");
        }
    }

    // Of its largest triangle, with that one's least height.
    private static (Double3 Middle, double Width) MiddleOf(Store store, FaceId face)
    {
        var triangles = Triangulation.Of(store[face].Plane, store.LoopsOf(face).ToList().Select(store.PointsOf));
        var corners = triangles
            .Select(one => (Double3[])[Double3.Of(one.A), Double3.Of(one.B), Double3.Of(one.C)])
            .MaxBy(TwiceArea)!;
        var longest = Polygons.EdgesOf(corners).Max(edge => edge.From.DistanceTo(edge.To));
        return (1.0 / 3 * (corners[0] + corners[1] + corners[2]), TwiceArea(corners) / longest);

        static double TwiceArea(Double3[] at) => (at[1] - at[0]).Cross(at[2] - at[0]).Length;
    }

    private bool IsTooNear(FaceId face)
    {
        var middle = MiddleOf(Store, face).Middle.Snapped(1e3 * farthest).Tip;
        return terrain.FlanksUnder(middle, farthest).Any(under => under.Height < (1 - Slack) * distanceOf(under.Flank));
    }
}

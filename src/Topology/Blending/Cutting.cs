using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>The space that one chain takes or fills, or that two fill together in a corner.</summary>
/// <param name="Corners">The ends of its edges. Pieces that have one in common are meant to cross.</param>
internal sealed record BlendPiece(TaggedSolid<BlendFace> Solid, bool Cuts, int Pair, HashSet<Point> Corners);

/// <summary>Makes the pieces of one stage of a blend, and notes what is doubtful about them.</summary>
internal sealed class Cutting(Terrain terrain, List<BlendWarning> warnings, List<Box> reach)
{
    // How far a tool goes on past a free end, in its widths. It tries the next if its end or its back would show.
    private static readonly double[] Overruns = [1.5, 8, 0];

    // Rounding may leave a tool crossing itself in this part of its section times the blend's size.
    private const double Crumb = 1e-6;

    public BlendPiece Along(BlendChain chain)
    {
        var trials = chain.FreeEnds.ToDictionary(end => end, _ => 0);
        var creases = chain.Courses.SelectMany(course => course.Run.Creases).ToList();
        var supports = SupportsOf(creases);
        while (true)
        {
            var tool = Tool.Of(chain, end => Overruns[trials[end]]);
            reach.Add(tool.Boxes.Aggregate((sum, box) => sum.With(box)));
            var edge = creases.Select(crease => Thin.Segment(crease.From, crease.To));
            var flood = new Flood(terrain, [tool], chain.IsConvex, edge, supports);
            var shown = flood.ToolFacesReached.Where(face => face.Side is ToolSide.Back or ToolSide.Cap).ToList();
            var open = chain
                .FreeEnds.Where(end => Overruns[trials[end]] > 0 && shown.Exists(face => face.Beyond == end))
                .ToList();
            open.ForEach(end => trials[end]++);
            if (open.Count > 0)
                continue;

            foreach (
                var end in chain.FreeEnds.Where(end => Overruns[trials[end]] == 0 && !end.Course.FadesOut(end.AtEnd))
            )
                WarnOfSquareEnd(end);
            foreach (
                var pair in shown.Where(face => face.Side == ToolSide.Back).Select(face => face.Pair).Distinct().Order()
            )
                warnings.Add(
                    new BlendWarning(
                        pair,
                        chain.IsConvex ? "undercuts what stands on its faces" : "overhangs its faces"
                    )
                );
            if (flood.Overlap > Crumb * chain.Courses[0].Size * tool.Width * tool.Width)
                warnings.Add(new BlendWarning(chain.Pair, "overlaps itself"));
            WarnOfWalls(chain, flood, tool, supports);
            var solid = flood.ToSolid(chain.Pair)
                ?? throw new BlendException(
                    chain.Pair,
                    "is too coarsely faceted for a blend so small; set a 'deviation'"
                );
            return new BlendPiece(
                solid,
                chain.IsConvex,
                chain.Pair,
                [.. chain.Courses.SelectMany(course => (Point[])[course.Run.First.From, course.Run.Last.To])]
            );
        }
    }

    /// <summary>
    /// Where two blends turn round an edge that bends the other way, each stops at the other's wall. What both would
    /// take if they went on fills the notch between them.
    /// </summary>
    public BlendPiece? InCorner(Junction junction, Func<Course, BlendChain> chainOf)
    {
        if (junction is not { Kind: JunctionKind.Free, Ends: [var one, var other] })
            return null;
        var isConvex = one.Leaving.IsConvex;
        var turnsRound = terrain
            .CreasesFrom(one.Leaving.Start)
            .Exists(crease => crease.IsSharp && crease.IsConvex != isConvex);
        if (other.Leaving.IsConvex != isConvex || !turnsRound)
            return null;
        var tools = Array.ConvertAll(junction.Ends, end => Tool.At(chainOf(end.Course), end, 2 * Overruns[0]));
        reach.Add(tools.SelectMany(tool => tool.Boxes).Aggregate((sum, box) => sum.With(box)));
        var flood = new Flood(terrain, tools, isConvex, [Thin.Vertex(junction.Place)], []);
        var pair = Math.Min(one.Leaving.Pair, other.Leaving.Pair);
        if (flood.ToolFacesReached.Any(face => face.Side == ToolSide.Cap))
            warnings.Add(new BlendWarning(pair, $"leaves a notch where it meets another at {junction.Place.InBrief}"));
        return flood.ToSolid(pair) is { } solid ? new BlendPiece(solid, isConvex, pair, [junction.Place]) : null;
    }

    private static HashSet<object> SupportsOf(IEnumerable<Crease> creases) =>
        [.. creases.SelectMany(crease => (object[])[crease.Left.Identity, crease.Right.Identity])];

    private void WarnOfSquareEnd(CourseEnd end)
    {
        var goesOn = EdgeSelection.Continuation(terrain, end.Leaving.Reversed()) is not null;
        var why = goesOn ? "the edge goes on; 'chain' would follow it" : "it cannot run out";
        warnings.Add(new BlendWarning(end.Leaving.Pair, $"stops square at {end.Leaving.From.InBrief}, where {why}"));
    }

    // A face that borders no support and looks away from the edge is the far side of a wall.
    private void WarnOfWalls(BlendChain chain, Flood flood, Tool tool, HashSet<object> supports)
    {
        const double Clearly = 0.01;
        var harm = chain.IsConvex ? "breaks through a wall" : "closes a gap";
        var strangers = flood.FlanksReached.Where(reached => !supports.Contains(reached.Flank.Identity)).ToList();
        if (strangers.Count == 0)
            return;
        var bordering = SupportsOf(
            terrain
                .CreasesNear(tool.Boxes)
                .Where(crease => supports.Contains(crease.Left.Identity) || supports.Contains(crease.Right.Identity))
        );
        var creases = chain.Courses.SelectMany(course => course.Run.Creases).ToList();
        foreach (
            var (flank, place) in strangers
                .Where(reached => !bordering.Contains(reached.Flank.Identity))
                .OrderBy(reached => reached.Place, Point.ByPlace)
        )
        {
            var point = Double3.Of(place);
            var nearest = creases.MinBy(crease => NearestOn(crease).DistanceTo(point))!;
            var facing = flank.Normal.Dot(nearest.Left.Normal + nearest.Right.Normal);
            if (facing < -Clearly)
            {
                warnings.Add(
                    new BlendWarning(
                        nearest.Pair,
                        $"{harm} at {place.InBrief}{(flank.Owner is null ? "" : ", on")}",
                        flank.Owner
                    )
                );
                return;
            }

            Double3 NearestOn(Crease crease) => point.NearestOn(Double3.Of(crease.From), Double3.Of(crease.To));
        }
    }
}

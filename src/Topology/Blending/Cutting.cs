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

    public List<BlendPiece> Along(BlendChain chain)
    {
        var trials = chain.FreeEnds.ToDictionary(end => end, _ => 0);
        var creases = chain.Courses.SelectMany(course => course.Run.Creases).ToList();
        var supports = SupportsOf(creases);
        var apart = chain.FreeEnds.Where(end => EndsOnOwnFace(end.Leaving, supports)).ToList();
        apart.ForEach(end => trials[end] = Overruns.Length - 1);
        while (true)
        {
            var tool = Tool.Of(chain, end => Overruns[trials[end]]);
            reach.Add(tool.Boxes.Aggregate((sum, box) => sum.With(box)));
            var edge = creases.Select(crease => Thin.Segment(crease.From, crease.To));
            var flood = new Flood(terrain, [tool], chain.IsConvex, edge, supports);
            var shown = flood.ToolFacesReached.Where(face => face.Side is ToolSide.Back or ToolSide.Cap).ToList();
            var square = chain.FreeEnds.Where(end => Overruns[trials[end]] == 0).ToList();
            var open = chain.FreeEnds.Except(square).Where(end => shown.Exists(face => face.Beyond == end)).ToList();
            open.ForEach(end => trials[end]++);
            if (open.Count > 0)
                continue;

            square.FindAll(end => !apart.Contains(end) && !end.Course.FadesOut(end.AtEnd)).ForEach(WarnOfSquareEnd);
            WarnOfUndercuts(chain, shown);
            WarnOfOverlap(chain, flood, tool);
            WarnOfWalls(chain, flood, tool, supports);
            return [PieceOf(chain, flood), .. apart.Select(end => PieceOf(chain, FloodAt(chain, end)))];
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

    private static BlendPiece PieceOf(BlendChain chain, Flood flood)
    {
        const string Vanishes = "is too coarsely faceted for a blend so small; set a 'deviation'";
        var solid = flood.ToSolid(chain.Pair) ?? throw new BlendException(chain.Pair, Vanishes);
        var corners = chain.Courses.SelectMany(course => (Point[])[course.Run.First.From, course.Run.Last.To]);
        return new BlendPiece(solid, chain.IsConvex, chain.Pair, [.. corners]);
    }

    // A chain may come round to end at a face that it lies on elsewhere, as the rim of a keyhole does. There its tool
    // would run into itself, so that end is flooded apart.
    private bool EndsOnOwnFace(Crease leaving, HashSet<object> supports)
    {
        var others = supports.Except(SupportsOf([leaving])).ToHashSet();
        var walls = terrain
            .CreasesFrom(leaving.Start)
            .Where(crease => crease.IsSharp && crease.IsConvex != leaving.IsConvex);
        return others.Overlaps(SupportsOf(walls));
    }

    private Flood FloodAt(BlendChain chain, CourseEnd end)
    {
        var tool = Tool.At(chain, end, 2 * Overruns[0]);
        reach.Add(tool.Boxes.Aggregate((sum, box) => sum.With(box)));
        var edge = end.Leaving;
        var flood = new Flood(terrain, [tool], chain.IsConvex, [Thin.Segment(edge.From, edge.To)], SupportsOf([edge]));
        if (flood.ToolFacesReached.Any(face => face.Side == ToolSide.Back))
            warnings.Add(new BlendWarning(edge.Pair, $"runs on into the wall at {edge.From.InBrief}"));
        return flood;
    }

    private void WarnOfUndercuts(BlendChain chain, List<ToolFace> shown)
    {
        var harm = chain.IsConvex ? "undercuts what stands on its faces" : "overhangs its faces";
        var pairs = shown.Where(face => face.Side == ToolSide.Back).Select(face => face.Pair).Distinct().Order();
        warnings.AddRange(pairs.Select(pair => new BlendWarning(pair, harm)));
    }

    // Ends that meet in a corner are meant to cross.
    private void WarnOfOverlap(BlendChain chain, Flood flood, Tool tool)
    {
        var endsMeet = chain.FreeEnds.CountBy(end => end.Leaving.Start).Any(corner => corner.Value > 1);
        if (!endsMeet && flood.Overlap > Crumb * chain.Courses[0].Size * tool.Width * tool.Width)
            warnings.Add(new BlendWarning(chain.Pair, "overlaps itself"));
    }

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

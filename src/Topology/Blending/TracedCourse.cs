using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Along any other edge. The ball is placed anew at the edge's corners, and the facets are triangles.
/// </summary>
internal sealed class TracedCourse : Course
{
    // Where the faces are nearer to tangent than this, the blend has all but vanished.
    private const double LeastBend = 1.5 * Radians.Degree;

    // Corners closer together than this part of their mean distance would only make slivers.
    private const double LeastSpacing = 0.4;

    private const int MostFacetChanges = 6;

    private readonly Terrain terrain;
    private readonly bool followsFacets;
    private readonly double spacing;
    private readonly List<Seat> seats;

    public TracedCourse(Run run, BlendRequest request, Terrain terrain)
        : base(run, request)
    {
        this.terrain = terrain;
        followsFacets = IsCoarse(FacetError);
        spacing = run.Length / run.Creases.Count;
        seats = [.. Stations().Where(IsBent).Select(SeatAt)];
        if (run.IsClosed && seats.Count > 0)
            seats.Add(seats[0]);
        if (seats.Count < 2)
            throw new BlendException(
                run.First.Pair,
                $"is all but smooth at {run.First.From.InBrief}, so it takes no blend"
            );
    }

    public override IReadOnlyList<Seat> Seats => seats;

    public override bool IsExact => false;

    public override List<CrossSection> Sections(ToolStyle style) => seats.ConvertAll(seat => At(seat, style));

    public override List<CrossSection> Beyond(ToolStyle style, bool atEnd, double length, bool isAlone)
    {
        const int MostSteps = 64;
        var last = atEnd ? seats[^1] : seats[0];
        var other = atEnd ? seats[0] : seats[^1];
        var step = Math.Clamp(spacing, length / MostSteps, length / 2);
        var way = atEnd ? step : -step;
        var sections = new List<CrossSection>();
        for (var gone = 0.0; gone < length; gone += step)
        {
            var anchor = last.Edge + way * last.Tangent;
            var next = Seat.Find(
                Request,
                MovedTo(last.Left, anchor),
                MovedTo(last.Right, anchor),
                last.Tangent,
                Run.First.FirstIsLeft
            );
            if (next is null || next.Sense != last.Sense || next.Bend < LeastBend)
            {
                var straightOn = ((length - gone) / step * way * last.Tangent).Snapped(Size);
                sections.Add(At(last, style).Moved(_ => straightOn));
                break;
            }

            // Round a closed curve, it stops short of the run's other end.
            var isBack = next.Edge.DistanceTo(other.Edge) < Math.Min(gone + step, last.Edge.DistanceTo(other.Edge));
            if (isBack && !isAlone && sections.Count > 0)
                break;
            sections.Add(At(last = next, style));
        }

        return sections;

        static Support MovedTo(Support support, Double3 anchor) =>
            support with
            {
                Anchor = support.Nearest(anchor),
                Normal = support.Probe(anchor).Normal,
            };
    }

    public override bool FadesOut(bool atEnd)
    {
        var crease = atEnd ? Run.Last.Reversed() : Run.First;
        return crease.Left.RunsSmoothlyInto(crease.Right, Double3.Of(crease.From));
    }

    public override TrueSurface SurfaceOf(ToolStyle style) => TrueSurface.FreeForm;

    private static bool IsBent(Station station) => station.Left.Normal.AngleTo(station.Right.Normal) > LeastBend;

    private IEnumerable<Station> Stations()
    {
        var creases = Run.Creases;
        var least = followsFacets ? 1e-3 * spacing : LeastSpacing * spacing;
        var rest = Run.Length;
        var since = double.PositiveInfinity;
        foreach (var (i, crease) in creases.Index())
        {
            var before = i > 0 || Run.IsClosed ? creases[(i + creases.Count - 1) % creases.Count] : crease;
            if (since >= least && (i == 0 || rest >= least))
            {
                yield return StationAt(crease.From, before, crease);
                since = 0;
            }

            // A long straight edge may still twist, as along a cone.
            if (creases.Count == 1)
                yield return StationAt(Point.Midpoint(crease.From, crease.To), crease, crease);
            since += crease.Length;
            rest -= crease.Length;
        }

        if (!Run.IsClosed)
            yield return StationAt(Run.Last.To, Run.Last, Run.Last);
    }

    private Station StationAt(Point corner, Crease before, Crease after)
    {
        var anchor = Double3.Of(corner);
        return new Station(
            corner,
            SupportOf(before.Left, after.Left),
            SupportOf(before.Right, after.Right),
            (before.Heading + after.Heading).Unit
        );

        Support SupportOf(Flank one, Flank next)
        {
            var support = Support.Of(next, anchor);
            if (!next.Surface.HasAxis)
                return support with { Normal = (one.Normal + next.Normal).Unit };
            return followsFacets ? support.ThroughAnchor() : support;
        }
    }

    // A free-form face is a plane at first. While a spring is off its facets, the one nearest to it is tried.
    private Seat SeatAt(Station station)
    {
        var (left, right) = (station.Left, station.Right);
        for (var change = 0; ; change++)
        {
            var seat = Seat.Find(Request, left, right, station.Heading, Run.First.FirstIsLeft);
            if (seat is null || seat.Sense > 0 != Run.IsConvex)
                throw DoesNotFit(station.Corner);
            left = Nearer(seat.Left, seat.LeftSpring, Run.First.Left);
            right = Nearer(seat.Right, seat.RightSpring, Run.First.Right);
            if (change == MostFacetChanges || (left == seat.Left && right == seat.Right))
                return seat;
        }
    }

    private Support Nearer(Support support, Spring spring, Flank flank)
    {
        const double NearEnough = 0.01;
        if (support.Surface.Kind != SurfaceKind.FreeForm)
            return support;
        var near = terrain
            .FlanksAt(spring.Point.Snapped(Size).Tip, Size)
            .Where(found => found.Flank.IsOnSurfaceOf(flank))
            .ToList();
        if (near.Count == 0 || near.Exists(found => found.Distance < NearEnough * Size))
            return support;
        var nearest = near.OrderBy(found => Snapping.Snap(found.Distance, 1e4 * Size))
            .ThenBy(found => found.Flank.Plane.Hash)
            .First()
            .Flank;
        return support with { Anchor = nearest.FootOf(support.Anchor), Normal = nearest.Normal };
    }

    private CrossSection At(Seat seat, ToolStyle style) =>
        new(
            Array.ConvertAll(seat.Arc(style.Facets), point => point.Snapped(100 * Size).Tip),
            Array.ConvertAll(seat.Back(style), point => point.Snapped(1e4 * Size).Tip),
            seat.Centre,
            (style.Lip, style.Lip)
        );

    private sealed record Station(Point Corner, Support Left, Support Right, Double3 Heading);
}

using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Round the axis that both faces turn about. Its sections stand at the corners of the edge itself, so the blend has
/// the facet grid of its faces, and each facet is exactly planar.
/// </summary>
internal sealed class CircularCourse : Course
{
    // Radii, heights and directions that differ by less than this part count as equal.
    private const double Alike = 1e-7;

    private readonly Point centre;
    private readonly Vector axis;
    private readonly Rational radius;
    private readonly Seat seat;

    // The run's corners, but that an end in the middle of a facet has given way to the next corner of the grid.
    private readonly Point[] stations;
    private readonly (Rational Outwards, Rational Upwards) intoLeft;
    private readonly (Rational Outwards, Rational Upwards) intoRight;
    private Stencil? stencil;

    private CircularCourse(Run run, BlendRequest request, Point centre, Vector axis, Point[] stations)
        : base(run, request)
    {
        this.centre = centre;
        this.axis = axis;
        this.stations = stations;
        var corner = run.Creases.Count > 1 ? run.First.To : run.First.From;
        var spoke = Double3.Of(corner) - Double3.Of(centre);
        var around = Double3.Of(axis).Cross(spoke).Unit;
        radius = Snapping.Snap(spoke.Length);
        seat = SeatAt(run.First, corner, around.Dot(run.First.Heading) > 0 ? around : -around, spoke.Unit);
        intoLeft = InMeridian(seat.IntoLeft);
        intoRight = InMeridian(seat.IntoRight);

        (Rational, Rational) InMeridian(Double3 way) =>
            (Snapping.Snap(way.Dot(spoke.Unit), 1e-2), Snapping.Snap(way.Dot(Double3.Of(axis)), 1e-2));
    }

    public override IReadOnlyList<Seat> Seats => [seat];

    public override bool IsExact => seat.IsRuled;

    /// <summary>Null if the run is of another kind, or its faces have different grids.</summary>
    public static CircularCourse? Along(Run run, BlendRequest request)
    {
        Flank[] flanks = [run.First.Left, run.First.Right];
        var guide = flanks
            .Select(flank => flank.Surface)
            .Where(surface => surface.HasAxis)
            .MinBy(surface => surface.Kind == SurfaceKind.Sphere);
        if (guide is null || !Array.TrueForAll(flanks, flank => flank.TurnsAbout(guide)))
            return null;
        var corners = run.Corners;
        var onGrid = corners.Length > 2 ? corners[1] : corners[0];
        var height = Vector.Between(guide.Origin, onGrid).Dot(guide.ExactAxis) / guide.ExactAxis.Dot(guide.ExactAxis);
        var centre = guide.Origin + HeightOfPlane(flanks, guide, height) * guide.ExactAxis;
        var middle = Double3.Of(centre);
        var radius = Double3.Of(onGrid).DistanceTo(middle);
        var isLevel = corners.All(corner =>
            Math.Abs((Double3.Of(corner) - middle).Dot(guide.NearAxis)) < Alike * radius
        );
        var needsBothEnds = run.IsClosed || corners.Length == 2;
        if (!isLevel || !(needsBothEnds ? corners : corners[1..^1]).All(IsOnCircle))
            return null;
        corners[0] = IsOnCircle(corners[0]) ? corners[0] : FarEndOfChord(corners[1], corners[0], middle);
        corners[^1] = IsOnCircle(corners[^1]) ? corners[^1] : FarEndOfChord(corners[^2], corners[^1], middle);
        return new CircularCourse(run, request, centre, guide.ExactAxis, corners);

        bool IsOnCircle(Point corner) => Math.Abs(Double3.Of(corner).DistanceTo(middle) - radius) < Alike * radius;
    }

    public override List<CrossSection> Sections(ToolStyle style)
    {
        List<CrossSection> sections = [.. stations.Select(station => At(station, style))];
        sections[0] = CutShort(1, 0, Run.First.From);
        sections[^1] = CutShort(stations.Length - 2, stations.Length - 1, Run.Last.To);
        return sections;

        CrossSection CutShort(int inner, int outer, Point end)
        {
            if (stations[outer].Equals(end))
                return sections[outer];
            var chord = Vector.Between(stations[inner], stations[outer]);
            var share = Vector.Between(stations[inner], end).Dot(chord) / chord.Dot(chord);
            return sections[inner].Towards(sections[outer], share, share);
        }
    }

    public override List<CrossSection> Beyond(ToolStyle style, bool atEnd, double length, bool isAlone)
    {
        var last = atEnd ? stations[^1] : stations[0];
        var spoke = Vector.Between(centre, last);
        var before = Double3.Of(Vector.Between(centre, atEnd ? stations[^2] : stations[1]));
        var step = before.AngleTo(Double3.Of(spoke));
        var onwards = (before.Cross(Double3.Of(spoke)).Dot(Double3.Of(axis)) > 0 ? 1 : -1) * axis.Cross(spoke);
        var spokes = Array.ConvertAll(stations, station => Double3.Of(station) - Double3.Of(centre));

        // Each end may take up to half of what the run leaves of the circle.
        var gap = 2 * Math.PI - spokes.Zip(spokes[1..], (a, b) => a.AngleTo(b)).Sum();
        var most = Math.Min(isAlone ? Math.PI / 2 : 0.49 * gap, length / radius.ToDouble() + step);
        List<Point> further = last.Equals(atEnd ? Run.Last.To : Run.First.From) ? [] : [last];
        for (var count = 1; most > 0 && (count - 1) * step < most; count++)
        {
            var angle = Math.Min(count * step, most);
            further.Add(
                centre + (Snapping.Snap(Radians.Cos(angle), 1) * spoke + Snapping.Snap(Radians.Sin(angle), 1) * onwards)
            );
        }

        return further.ConvertAll(station => At(station, style));
    }

    public override TrueSurface SurfaceOf(ToolStyle style)
    {
        var spoke = (seat.Left.Anchor - Double3.Of(centre)).Unit;
        if (IsRound(style))
        {
            var ball = InMeridian(seat.Centre);
            return TrueSurface.Turned(centre + ball.Height * axis, axis, ball.Radius.ToDouble(), Size);
        }

        if (!Request.IsChamfer)
            return TrueSurface.FreeForm;
        var from = InMeridian(seat.LeftSpring.Point);
        var to = InMeridian(seat.RightSpring.Point);
        if (from.Height == to.Height)
            return TrueSurface.Plane;
        var slope = (to.Radius - from.Radius) / (to.Height - from.Height);
        return TrueSurface.Ruled(centre + from.Height * axis, axis, from.Radius.ToDouble(), slope.ToDouble());

        (Rational Radius, Rational Height) InMeridian(Double3 point)
        {
            var way = point - Double3.Of(centre);
            return (Snapping.Snap(way.Dot(spoke), Size), Snapping.Snap(way.Dot(Double3.Of(axis)), Size));
        }
    }

    // With the centre exactly in a flat face, so is every spring on that face.
    private static Rational HeightOfPlane(Flank[] flanks, TrueSurface guide, Rational otherwise)
    {
        if (Array.Find(flanks, flank => flank.IsFlat)?.Plane is not { } plane)
            return otherwise;
        Vector normal = plane.Normal;
        return -(normal.Dot(Vector.To(guide.Origin)) + new Rational(plane.D, 1)) / normal.Dot(guide.ExactAxis);
    }

    private static Point FarEndOfChord(Point start, Point through, Double3 centre)
    {
        var way = Double3.Of(through) - Double3.Of(start);
        var share = -2 * (Double3.Of(start) - centre).Dot(way) / way.Dot(way);
        return start + Snapping.Snap(share) * Vector.Between(start, through);
    }

    private CrossSection At(Point station, ToolStyle style)
    {
        stencil ??= new Stencil(
            Request,
            seat,
            Snapping.Snap(seat.LeftNormal.Dot(seat.RightNormal), 1e-2),
            Run.First.FirstIsLeft,
            style
        );
        var outwards = 1 / radius * Vector.Between(centre, station);
        var left = intoLeft.Outwards * outwards + intoLeft.Upwards * axis;
        var right = intoRight.Outwards * outwards + intoRight.Upwards * axis;
        return ClosedAtPoles(stencil.At(station, left, right));
    }

    // Where a blend just reaches the axis, as a dome does, lips that went on would all cross each other there.
    private CrossSection ClosedAtPoles(CrossSection section)
    {
        if (IsOnAxis(section.Arc[0]))
            section = new(
                section.Arc,
                [.. section.Back[..^1], OntoAxis(section.Back[^1])],
                section.Centre,
                (0, section.Lips.Right)
            );
        if (IsOnAxis(section.Arc[^1]))
            section = new(
                section.Arc,
                [OntoAxis(section.Back[0]), .. section.Back[1..]],
                section.Centre,
                (section.Lips.Left, 0)
            );
        return section;

        bool IsOnAxis(Point point) =>
            (Double3.Of(point) - Double3.Of(centre)).Without(Double3.Of(axis)).Length < Alike * Size
            && Vector.Between(centre, point).Cross(axis).IsZero;

        Point OntoAxis(Point point) =>
            centre + Snapping.Snap(Vector.Between(centre, point).Dot(axis).ToDouble(), 1e4 * Size) * axis;
    }
}

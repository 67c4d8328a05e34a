using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Carries an outline along a planar path, to which it keeps the place that it has where the path meets its plane, or
/// else at the path's nearer end. A station is a frame in the path's sketch with x along the path and y to its left. At
/// a corner it is a mitre, which has no x.
/// </summary>
internal sealed class PathSweep
{
    // Millimetres within which a point lies in a plane, and the sine of the least angle that is a corner.
    private const double Near = 1e-6;

    private readonly PlacedSketch path;
    private readonly List<Profile> profiles;
    private readonly List<FacetedCurve> legs;

    private readonly bool mitres;

    // By leg: from the outline's sketch to a station.
    private readonly AffineMap[] locals;

    public PathSweep(
        Definition feature,
        PlacedSketch outline,
        PlacedSketch path,
        IReadOnlyList<string>? curves,
        bool mitres
    )
    {
        this.mitres = mitres;
        this.path = path;
        profiles = Sketched.ProfilesOf(outline, feature, Sketched.Lifted(feature));
        var points = profiles.SelectMany(profile => profile.Loops[0]).Select(Xy.Of).ToList();
        var middle = (1.0 / points.Count) * points.Aggregate((a, b) => a + b);
        var reach = Decimals.Of(points.Max(middle.DistanceTo));
        var fineness = Sketched.Lifted(feature) with
        {
            SegmentsOf = radius => Faceting.AboutAxis(feature, radius.Sign == 0 ? 0 : radius + reach),
        };
        legs = path.Reading(() => new Chains(path.Solved).Through(curves, fineness, mayBeOpen: true)) is [var only]
            ? only
            : throw new FeatureFailure(
                $"the curves of '{path.Id}' are not one chain; join them, or choose some by pathOf"
            );

        var toPath = outline.Map.Then(path.Map.Inverse());
        var (start, origin) = Origin(toPath, middle);
        var found = toPath.Then(origin.Inverse());
        if (Math.Abs(found[0, 2].ToDouble()) < 1e-3)
            throw new FeatureFailure($"the path '{path.Id}' runs along the plane of '{outline.Id}', and must cross it");
        var isSquare = new[] { found[0, 0], found[0, 1], found[0, 3] }.All(entry => Math.Abs(entry.ToDouble()) < Near);
        var local = isSquare
            ? new AffineMap([0, 0, found[0, 2], 0, .. Enumerable.Range(4, 8).Select(i => found[i / 4, i % 4])])
            : found;
        locals = [.. legs.Select(_ => local)];
        if (!mitres)
            KeepAtCorners(start);
    }

    private bool IsClosed => legs[0].Points[0] == legs[^1].Points[^1];

    public Derived Build()
    {
        var stations = Enumerable.Range(0, legs.Count).SelectMany(StationsOf).ToList();
        stations.Add(IsClosed ? stations[0] : (legs.Count - 1, FrameAtEnd(legs[^1])));
        Limits.RequireFewFacets(stations.Count * profiles.Sum(profile => profile.EdgeCount));
        return Derived.Union(profiles.ConvertAll(Carried)).Mapped(path.Map);

        Derived Carried(Profile profile)
        {
            var edges = (int)profile.EdgeCount;
            var sides = profile.ByFace(null, null, profile.Sides.Cast<ProfileSide?>());
            var sections = stations.ConvertAll(station => profile.Placed(locals[station.Leg].Then(station.Frame)));
            var shape = Sections.Join(sections, (layer, edge) => 2 + stations[layer].Leg * edges + edge);
            return SweptFaces.Of(shape, face => TagOf((face - 2) / edges, sides(2 + (face - 2) % edges)!));
        }
    }

    private static AffineMap FrameOf((Rational X, Rational Y) at, (Rational X, Rational Y) along) =>
        new(along.X, -along.Y, 0, at.X, along.Y, along.X, 0, at.Y, 0, 0, 1, 0);

    private static AffineMap FrameAt(FacetedCurve leg, int point) => FrameOf(leg.Points[point], leg.TangentAt(point));

    private static AffineMap FrameAtEnd(FacetedCurve leg) => FrameAt(leg, leg.Points.Count - 1);

    private static bool IsSmooth(FacetedCurve before, FacetedCurve after) =>
        Math.Abs(Xy.Of(before.TangentAt(before.Points.Count - 1)).Cross(Xy.Of(after.TangentAt(0)))) <= Near;

    // Each leg takes the outline over as its neighbour leaves it.
    private void KeepAtCorners(int start)
    {
        if (IsClosed && legs.Zip([.. legs.Skip(1), legs[0]], IsSmooth).Contains(false))
            throw new FeatureFailure($"the path '{path.Id}' is closed, so its corners must be mitres");
        for (var i = start + 1; i < legs.Count; i++)
            locals[i] = locals[i - 1].Then(TurnBefore(i));
        for (var i = start; i > 0; i--)
            locals[i - 1] = locals[i].Then(TurnBefore(i).Inverse());

        AffineMap TurnBefore(int i) =>
            IsSmooth(legs[i - 1], legs[i])
                ? AffineMap.Identity
                : FrameAtEnd(legs[i - 1]).Then(FrameAt(legs[i], 0).Inverse());
    }

    // The leg and the frame of the path where the outline is drawn.
    private (int Leg, AffineMap Frame) Origin(AffineMap toPath, Xy middle)
    {
        var toOutline = toPath.Inverse();
        var crossings = legs.SelectMany((leg, i) => CrossingsOf(leg).Select(frame => (Leg: i, Frame: frame)));
        return crossings
            .Append((Leg: 0, Frame: FrameAt(legs[0], 0)))
            .Append((Leg: legs.Count - 1, Frame: FrameAtEnd(legs[^1])))
            .MinBy(place => Unfitness(place.Frame));

        // At a corner, the leg that is more nearly square to the outline counts.
        double Unfitness(AffineMap frame)
        {
            var seen = frame.Then(toOutline);
            var offset = new Xyz(
                seen[0, 3].ToDouble() - middle.X,
                seen[1, 3].ToDouble() - middle.Y,
                seen[2, 3].ToDouble()
            );
            return offset.Length - 1e-3 * Math.Abs(seen[2, 0].ToDouble());
        }

        IEnumerable<AffineMap> CrossingsOf(FacetedCurve leg)
        {
            var heights = leg
                .Points.Select(point => toOutline.Apply(Point.At(point.X, point.Y, 0)).Coordinate(2))
                .ToList();
            for (var i = 0; i < heights.Count; i++)
            {
                if (Math.Abs(heights[i].ToDouble()) <= Near)
                    yield return FrameAt(leg, i);
                else if (i > 0 && heights[i - 1].ToDouble() * heights[i].Sign < -Near)
                    yield return Between(leg, i - 1, heights[i - 1] / (heights[i - 1] - heights[i]));
            }
        }
    }

    private static AffineMap Between(FacetedCurve leg, int edge, Rational part)
    {
        var at = Mix(leg.Points[edge], leg.Points[edge + 1]);
        if (leg.Curve.Kind == EntityKind.Line)
            return FrameOf(at, leg.TangentAt(0));
        var along = FacetedCurve.Unit(Mix(leg.TangentAt(edge), leg.TangentAt(edge + 1)));
        if (!leg.Curve.IsRound)
            return FrameOf(at, along);
        var (x, y) = leg.Curve.ExactPoint(0);
        var radius = (leg.IsForward ? 1 : -1) * leg.Curve.Radius;
        return FrameOf((x + radius * along.Y, y - radius * along.X), along);

        (Rational X, Rational Y) Mix((Rational X, Rational Y) a, (Rational X, Rational Y) b) =>
            (a.X + part * (b.X - a.X), a.Y + part * (b.Y - a.Y));
    }

    // All but its last. Those that a mitre reaches past are left out.
    private IEnumerable<(int Leg, AffineMap Frame)> StationsOf(int index)
    {
        var leg = legs[index];
        var first = JointBefore(index);
        var last = mitres ? JointBefore(index + 1) : FrameAtEnd(leg);
        var inner = Enumerable.Range(1, leg.Points.Count - 2).Select(point => FrameAt(leg, point)).ToList();
        while (inner.Count > 0 && first.Handedness == 0 && Folds(first, inner[0]))
            inner.RemoveAt(0);
        while (inner.Count > 0 && last.Handedness == 0 && Folds(inner[^1], last))
            inner.RemoveAt(inner.Count - 1);
        List<AffineMap> all = [first, .. inner, last];
        if (all.Zip(all.Skip(1), Folds).Any(folds => folds))
            throw new FeatureFailure($"the outline is too wide for the bend of the path at '{leg.Curve.Id}'");
        return all.SkipLast(1).Select(frame => (index, frame));

        bool Folds(AffineMap from, AffineMap to) => RunsBackwards(locals[index], from, to);
    }

    private bool RunsBackwards(AffineMap local, AffineMap from, AffineMap to)
    {
        var way = Xy.Of((to[0, 3] - from[0, 3], to[1, 3] - from[1, 3]));
        var here = local.Then(from);
        var there = local.Then(to);
        return profiles
            .SelectMany(profile => profile.Loops[0])
            .Select(point => Point.At(point.X, point.Y, 0))
            .Select(point => Xyz.Of(there.Apply(point)) - Xyz.Of(here.Apply(point)))
            .Any(step => new Xy(step.X, step.Y).Dot(way) < -Near * way.Length);
    }

    // A line keeps its own direction at a smooth joint, so that its walls are exactly flat.
    private AffineMap JointBefore(int index)
    {
        var before = legs[(index + legs.Count - 1) % legs.Count];
        var after = legs[index % legs.Count];
        var arriving = FrameAtEnd(before);
        if (!IsClosed && index % legs.Count == 0)
            return index == 0 ? FrameAt(after, 0) : arriving;
        var one = before.TangentAt(before.Points.Count - 1);
        var other = after.TangentAt(0);
        var sine = one.X * other.Y - one.Y * other.X;
        var at = after.Points[0];
        if (Xy.Of(one).Dot(Xy.Of(other)) < -0.99)
            throw new FeatureFailure($"the path turns back on itself at {Xy.Of(at)}");
        if (IsSmooth(before, after))
            return before.Curve.Kind == EntityKind.Line ? arriving : FrameAt(after, 0);
        if (!mitres)
            return FrameAt(after, 0);

        // The point one unit to the left of both legs.
        var slide = (one.X * other.X + one.Y * other.Y - other.X * other.X - other.Y * other.Y) / sine;
        return new AffineMap(0, slide * one.X - one.Y, 0, at.X, 0, slide * one.Y + one.X, 0, at.Y, 0, 0, 1, 0);
    }

    private FaceTag TagOf(int leg, ProfileSide side) => new(side.Name!, SurfaceOf(legs[leg], locals[leg], side));

    private static TrueSurface SurfaceOf(FacetedCurve leg, AffineMap local, ProfileSide side)
    {
        if (leg.Curve.Kind == EntityKind.Line)
        {
            // The outline's z becomes the direction of the line.
            var alongLine = new AffineMap([
                .. Enumerable
                    .Range(0, 12)
                    .Select(i =>
                        i % 4 != 2 ? local[i / 4, i % 4]
                        : i == 2 ? 1
                        : 0
                    ),
            ]);
            return side.Lifted(0).Mapped(alongLine.Then(FrameAt(leg, 0)));
        }

        var isSquare = local[0, 0].Sign == 0 && local[0, 1].Sign == 0 && local[0, 3].Sign == 0;
        if (!leg.Curve.IsRound || !isSquare)
            return side.IsLine && Polar(side.From).Y == Polar(side.To).Y ? TrueSurface.Plane : TrueSurface.FreeForm;
        var (x, y) = leg.Curve.ExactPoint(0);
        return side.Moved(Polar, turnsOver: false).Turned().Mapped(AffineMap.Translation(x, y, 0));

        (Rational X, Rational Y) Polar((Rational X, Rational Y) point)
        {
            var seen = local.Apply(Point.At(point.X, point.Y, 0));
            return (leg.Curve.Radius + (leg.IsForward ? -1 : 1) * seen.Coordinate(1), seen.Coordinate(2));
        }
    }
}

using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A kind that is only a frame, for others to refer to. It is its placement: in the design, on a face, or in a frame
/// that its own fields find.
/// </summary>
internal abstract class DatumKind(string name, params Field[] fields) : DerivedKind(name, fields)
{
    public override bool IsDatum => true;

    public override IEnumerable<Alternatives> Alternatives => [new(IsRequired: false, [.. OwnFields, Placement.On])];

    public override Plan Read(Definition feature, Surroundings around) =>
        Plan.Of(
            Derived.Nothing with
            {
                Frame = Find(feature, around) is { } found ? AffineMap.Identity.ThenPlace(feature).Then(found) : null,
            }
        );

    /// <summary>Null if its fields say nothing.</summary>
    protected abstract AffineMap? Find(Definition feature, Surroundings around);
}

/// <summary>The plane z = 0 of its frame.</summary>
internal sealed class PlaneKind() : DatumKind("plane", Between)
{
    private static Field Between { get; } = new("between", Form.Tuple("two parallel faces", 2, Form.Face), Value.Null);

    protected override AffineMap? Find(Definition feature, Surroundings around)
    {
        if (feature.Optional(Between)?.AsList is not [var one, var other])
            return null;
        var first = FrameOf(one.AsText);
        var second = FrameOf(other.AsText).Then(first.Inverse());
        if (Math.Abs(second[2, 0].ToDouble()) + Math.Abs(second[2, 1].ToDouble()) > 1e-9)
            throw new FeatureFailure($"'{one.AsText}' and '{other.AsText}' are not parallel");
        return AffineMap.Translation(0, 0, second[2, 3] / 2).Then(first);

        AffineMap FrameOf(string face) =>
            around.FlatFrame(face) ?? throw new FeatureFailure($"the face '{face}' is not flat");
    }
}

/// <summary>The z axis of its frame.</summary>
internal sealed class AxisKind() : DatumKind("axis", Face, Edge, Line)
{
    private static Field Face { get; } = new("face", Form.Face, Value.Null);

    private static Field Edge { get; } = new("edge", Form.Tuple("an edge, as its two faces", 2, Form.Face), Value.Null);

    /// <summary>Of a sketch, such as <c>outline/south</c>; or the end of a curve, for the tangent there.</summary>
    private static Field Line { get; } = new("line", Form.Face, Value.Null);

    public override bool LooksAhead(Definition feature) => feature.Optional(Edge) is not null;

    protected override AffineMap? Find(Definition feature, Surroundings around)
    {
        if (feature.Optional(Line)?.AsText.Split('/', 2) is [var id, var name])
            return AlongLine(around.Sketch(id), name);
        if (feature.Optional(Face)?.AsText is { } face)
            return around.AxisOf(face);
        if (feature.Optional(Edge)?.AsList is not [var one, var other])
            return null;
        var pieces = new MaterialEdges(around, one.AsText).Towards(other.AsText).SelectMany(chain => chain);
        return Frames.Along([.. pieces.Select(piece => (piece.From, piece.To))])
            ?? throw new FeatureFailure($"the edge between '{one.AsText}' and '{other.AsText}' is not straight");
    }

    // Its y is the sketch's z, so that its x lies in the sketch.
    private static AffineMap AlongLine(PlacedSketch sketch, string name)
    {
        var (start, run) = name.Contains('.') ? TangentAt(sketch, name) : sketch.Line(name);
        var (x, y) = FacetedCurve.Unit(run);
        return new AffineMap(-y, 0, x, start.X, x, 0, y, start.Y, 0, 1, 0, 0).Then(sketch.Map);
    }

    private static ((Rational X, Rational Y), (Rational X, Rational Y)) TangentAt(PlacedSketch sketch, string end)
    {
        var (curve, place, _) = FeatureFailure.OfInput(() => sketch.Solved.Find(end));
        if (
            curve.Ends is not var (first, last)
            || curve.Kind == EntityKind.Ellipse
            || (place != first && place != last)
        )
            throw new FeatureFailure($"'{end}' is no end of a line, an arc or a spline");
        var at = curve.ExactPoint(place.Value);
        var from = curve.ExactPoint(
            curve.IsRound ? 0
            : place == first ? first
            : last - 1
        );
        var to = curve.IsRound ? at : curve.ExactPoint(place == first ? first + 1 : last);
        if (from == to)
            throw new FeatureFailure($"'{curve.Id}' has no direction at '{end}'");
        return (at, curve.IsRound ? (from.Y - to.Y, to.X - from.X) : (to.X - from.X, to.Y - from.Y));
    }
}

using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A round hole downwards from z = 0. A countersink opens the counterbore if there is one, and else the hole.
/// </summary>
internal sealed class HoleKind()
    : ReachingKind(
        "hole",
        OwnRadius,
        Diameter,
        Depth,
        BoreRadius,
        BoreDiameter,
        BoreDepth,
        SinkRadius,
        SinkDiameter,
        SinkAngle,
        Segments
    )
{
    public override IEnumerable<Alternatives> Alternatives =>
        [
            .. base.Alternatives,
            new(IsRequired: true, OwnRadius, Diameter),
            new(IsRequired: false, BoreRadius, BoreDiameter),
            new(IsRequired: false, SinkRadius, SinkDiameter),
        ];

    private static Field OwnRadius { get; } = Radius with { Default = Value.Null };

    private static Field Diameter { get; } = new("diameter", Form.Positive, Value.Null);

    private static Field BoreDiameter { get; } = new("boreDiameter", Form.Positive, Value.Null);

    private static Field SinkDiameter { get; } = new("sinkDiameter", Form.Positive, Value.Null);

    private static Field BoreRadius { get; } = new("boreRadius", Form.Positive, Value.Null);

    private static Field BoreDepth { get; } = new("boreDepth", Form.Positive, Value.Null);

    private static Field SinkRadius { get; } = new("sinkRadius", Form.Positive, Value.Null);

    private static Field SinkAngle { get; } = new("sinkAngle", Form.Positive, Value.Of(90));

    public override Func<int, string> FaceNames(Definition feature)
    {
        var outline = Outline(feature);
        return number => outline[number - 2].Face;
    }

    public override IEnumerable<int> Divisions(Definition feature) => [SegmentsOf(feature)];

    protected override Shape Rising(Definition feature) =>
        Lofts.Revolution([Section(feature)], 360, SegmentsOf(feature)).Mapped(Reach.Flip);

    protected override Func<int, TrueSurface> RisingSurfaces(Definition feature) =>
        RevolveKind.SurfacesOf(Section(feature).ConvertAll(corner => (corner.X, -corner.Y)), SegmentsOf(feature));

    private static Rational? RadiusOf(Definition feature, Field radius, Field diameter) =>
        feature.Optional(radius)?.AsNumber ?? feature.Optional(diameter)?.AsNumber / 2;

    private static int SegmentsOf(Definition feature)
    {
        var widest = RadiusOf(feature, SinkRadius, SinkDiameter)
            ?? RadiusOf(feature, BoreRadius, BoreDiameter)
            ?? RadiusOf(feature, OwnRadius, Diameter);
        return Faceting.AboutAxis(feature, widest!.Value);
    }

    private List<(Rational X, Rational Y)> Section(Definition feature) =>
        Outline(feature).ConvertAll(corner => (corner.Radius, -corner.Depth));

    // From the bottom up, each corner with the face that starts there.
    private List<(Rational Radius, Rational Depth, string Face)> Outline(Definition feature)
    {
        var radius = RadiusOf(feature, OwnRadius, Diameter)!.Value;
        var depth = LengthOf(feature);
        List<(Rational Radius, Rational Depth, string Face)> corners = [(0, depth, "bottom"), (radius, depth, "side")];
        var bore = RadiusOf(feature, BoreRadius, BoreDiameter);
        if (bore is null != feature.Optional(BoreDepth) is null)
            throw new ShapeException("a counterbore needs both boreRadius and boreDepth");
        if (bore is { } wider)
        {
            var step = feature[BoreDepth].AsNumber;
            if (wider <= radius || step >= depth)
                throw new ShapeException("boreRadius must exceed radius, and boreDepth be less than depth");
            corners.AddRange([(radius, step, "shoulder"), (wider, step, "bore")]);
            radius = wider;
            depth = step;
        }

        if (RadiusOf(feature, SinkRadius, SinkDiameter) is { } rim)
        {
            var half = feature[SinkAngle].AsNumber / 2;
            if (rim <= radius || half >= 90)
                throw new ShapeException("sinkRadius must exceed the radius below it, and sinkAngle be under 180");
            var sunk = (rim - radius) * Trigonometry.Cos(half) / Trigonometry.Sin(half);
            if (sunk >= depth)
                throw new ShapeException(
                    "the countersink is deeper than what it opens: lessen sinkRadius, or widen sinkAngle"
                );
            corners.Add((radius, sunk, "sink"));
            radius = rim;
        }

        return [.. corners, (radius, 0, "top"), (0, 0, "axis")];
    }
}

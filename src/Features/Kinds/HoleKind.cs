using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A round hole downwards from z = 0. A countersink opens the counterbore if there is one, and else the hole.
/// </summary>
internal sealed class HoleKind()
    : ShapeKind("hole", Radius, Depth, BoreRadius, BoreDepth, SinkRadius, SinkAngle, Segments)
{
    public override BooleanOp DefaultOp => BooleanOp.Cut;

    private static Field BoreRadius { get; } = new("boreRadius", Form.Positive, Value.Null);

    private static Field BoreDepth { get; } = new("boreDepth", Form.Positive, Value.Null);

    private static Field SinkRadius { get; } = new("sinkRadius", Form.Positive, Value.Null);

    private static Field SinkAngle { get; } = new("sinkAngle", Form.Positive, Value.Of(90));

    public override Shape Build(Definition feature) => Lofts.Revolution([Section(feature)], 360, SegmentsOf(feature));

    public override Func<int, string> FaceNames(Definition feature)
    {
        var outline = Outline(feature);
        return number => outline[number - 2].Face;
    }

    public override IEnumerable<int> Divisions(Definition feature) => [SegmentsOf(feature)];

    public override Func<int, TrueSurface> Surfaces(Definition feature) =>
        RevolveKind.SurfacesOf(Section(feature), SegmentsOf(feature));

    private static int SegmentsOf(Definition feature) =>
        Faceting.AboutAxis(
            feature,
            new[] { Radius, BoreRadius, SinkRadius }.Max(one => feature.Optional(one)?.AsNumber ?? 0)
        );

    private static List<(Rational X, Rational Y)> Section(Definition feature) =>
        Outline(feature).ConvertAll(corner => (corner.Radius, -corner.Depth));

    // From the bottom up, each corner with the face that starts there.
    private static List<(Rational Radius, Rational Depth, string Face)> Outline(Definition feature)
    {
        var radius = feature[Radius].AsNumber;
        var depth = DepthOf(feature);
        List<(Rational Radius, Rational Depth, string Face)> corners = [(0, depth, "bottom"), (radius, depth, "side")];
        if (feature.Optional(BoreRadius) is null != feature.Optional(BoreDepth) is null)
            throw new ShapeException("a counterbore needs both boreRadius and boreDepth");
        if (feature.Optional(BoreRadius)?.AsNumber is { } wider)
        {
            var step = feature[BoreDepth].AsNumber;
            if (wider <= radius || step >= depth)
                throw new ShapeException("boreRadius must exceed radius, and boreDepth be less than depth");
            corners.AddRange([(radius, step, "shoulder"), (wider, step, "bore")]);
            radius = wider;
            depth = step;
        }

        if (feature.Optional(SinkRadius)?.AsNumber is { } rim)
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

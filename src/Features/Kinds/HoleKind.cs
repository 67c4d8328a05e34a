using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;
using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// A round hole downwards from z = 0, or one at each circle of a sketch. A countersink opens the counterbore if there
/// is one, and else the hole.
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
        TipAngle,
        Reach.Taper,
        Sketched.Sketch,
        Sketched.Regions,
        Segments
    )
{
    public override IEnumerable<Alternatives> Alternatives =>
        [
            .. base.Alternatives,
            new(IsRequired: false, OwnRadius, Diameter),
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

    /// <summary>Of a drill's point, which lies beyond the depth. Left out, the bottom is flat.</summary>
    private static Field TipAngle { get; } = new("tipAngle", Form.Positive, Value.Null);

    public override IEnumerable<string> FaultsOf(Definition feature)
    {
        if ((feature.Optional(OwnRadius) ?? feature.Optional(Diameter) ?? feature.Optional(Sketched.Sketch)) is null)
            return [$"radius is missing; expected {Radius.Form}, or else diameter"];
        if (feature.Optional(TipAngle) is not null && feature.Optional(Reach.UpTo) is not null)
            return ["it ends at the face that upTo names, so it cannot have tipAngle"];
        return base.FaultsOf(feature);
    }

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

    protected override (Func<Definition, Derived> Rising, AffineMap Frame) ReadSketch(
        Definition feature,
        Surroundings around
    )
    {
        var sketch = around.Sketch(feature[Sketched.Sketch].AsText);
        var marks = Sketched
            .IdsIn(feature, Sketched.Regions)
            ?.Select(id => sketch.Reading(() => sketch.Solved.Find(id)).Entity)
            .ToList()
            ?? [.. sketch.Solved.Entities.Where(entity => entity is { IsRound: true, IsConstruction: false })];
        if (marks.Count == 0)
            throw new FeatureFailure($"the sketch '{sketch.Id}' has no circle; regions can name its points");
        if (marks.Find(mark => !mark.IsRound && mark.Kind != EntityKind.Point) is { } odd)
            throw new FeatureFailure($"'{odd.Id}' is no circle, arc or point, so it marks no hole");
        var distinct = marks.DistinctBy(mark => mark.ExactPoint(0)).ToList();
        return (sized => Derived.Union(distinct.ConvertAll(mark => HoleAt(mark, sized))), sketch.Map);
    }

    private static Rational? RadiusOf(Definition feature, Field radius, Field diameter) =>
        feature.Optional(radius)?.AsNumber ?? feature.Optional(diameter)?.AsNumber / 2;

    private static int SegmentsOf(Definition feature)
    {
        var widest = RadiusOf(feature, SinkRadius, SinkDiameter)
            ?? RadiusOf(feature, BoreRadius, BoreDiameter)
            ?? RadiusOf(feature, OwnRadius, Diameter);
        return Faceting.AboutAxis(feature, widest!.Value);
    }

    // With no size of its own, it has the circle's.
    private Derived HoleAt(Entity mark, Definition feature)
    {
        if (RadiusOf(feature, OwnRadius, Diameter) is null)
        {
            var radius = mark.IsRound
                ? mark.Radius
                : throw new FeatureFailure($"'{mark.Id}' is a point, so it needs a radius");
            feature = feature.With(OwnRadius, Value.Of(radius));
        }

        var (x, y) = mark.ExactPoint(0);
        var hole = RisingAlone(feature).Mapped(AffineMap.Translation(x, y, 0));
        return hole with { Faces = [.. hole.Faces.Select(face => $"{mark.Id}.{face}")] };
    }

    private List<(Rational X, Rational Y)> Section(Definition feature) =>
        Outline(feature).ConvertAll(corner => (corner.Radius, -corner.Depth));

    // From the bottom up, each corner with the face that starts there.
    private List<(Rational Radius, Rational Depth, string Face)> Outline(Definition feature)
    {
        var radius = RadiusOf(feature, OwnRadius, Diameter)!.Value;
        var depth = LengthOf(feature);
        List<(Rational Radius, Rational Depth, string Face)> corners =
        [
            (0, depth + TipOf(feature, WallAt(depth)), "bottom"),
            (WallAt(depth), depth, "side"),
        ];
        var bore = RadiusOf(feature, BoreRadius, BoreDiameter);
        if (bore is null != feature.Optional(BoreDepth) is null)
            throw new ShapeException("a counterbore needs both boreRadius and boreDepth");
        if (bore is { } wider)
        {
            var step = feature[BoreDepth].AsNumber;
            if (wider <= radius || step >= depth)
                throw new ShapeException("boreRadius must exceed radius, and boreDepth be less than depth");
            corners.AddRange([(WallAt(step), step, "shoulder"), (wider, step, "bore")]);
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
            corners.Add((bore ?? WallAt(sunk), sunk, "sink"));
            radius = rim;
        }

        return [.. corners, (radius, 0, "top"), (0, 0, "axis")];

        Rational WallAt(Rational level)
        {
            var taper = feature[Reach.Taper].AsNumber;
            if (taper <= -90 || taper >= 90)
                throw new ShapeException("its taper must lie between -90 and 90 degrees");
            var wall =
                RadiusOf(feature, OwnRadius, Diameter)!.Value
                - level * Trigonometry.Sin(taper) / Trigonometry.Cos(taper);
            return wall.Sign > 0 ? wall : throw new ShapeException("its taper closes it above its bottom");
        }
    }

    // How far the point of the drill goes beyond the depth.
    private static Rational TipOf(Definition feature, Rational radius)
    {
        var half = (feature.Optional(TipAngle)?.AsNumber ?? 180) / 2;
        return half <= 90
            ? radius * Trigonometry.Cos(half) / Trigonometry.Sin(half)
            : throw new ShapeException("tipAngle must be at most 180");
    }
}

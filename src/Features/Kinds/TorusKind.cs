using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

internal sealed class TorusKind() : ShapeKind("torus", Radius, TubeRadius, SphereKind.Segments, TubeSegments)
{
    private static Field TubeRadius { get; } = new("tubeRadius", Form.Positive);

    private static Field TubeSegments { get; } = new("tubeSegments", Form.Whole(3, 1_000), Value.Of(16));

    public override long CountFacets(Definition feature) => (long)SegmentsOf(feature) * TubeSegmentsOf(feature);

    public override Shape Build(Definition feature)
    {
        if (feature[TubeRadius].AsNumber >= feature[Radius].AsNumber)
            throw new ShapeException("tubeRadius must be less than radius");
        return Lofts.Revolution([Section(feature)], 360, SegmentsOf(feature));
    }

    public override Func<int, string> FaceNames(Definition feature) => _ => "side";

    public override IEnumerable<int> Divisions(Definition feature) => [SegmentsOf(feature), TubeSegmentsOf(feature)];

    public override Func<int, TrueSurface> Surfaces(Definition feature)
    {
        if (!TrueSurface.IsRound(TubeSegmentsOf(feature)))
            return RevolveKind.SurfacesOf(Section(feature), SegmentsOf(feature));
        var torus = TrueSurface.Torus(feature[Radius].AsNumber, feature[TubeRadius].AsNumber);
        return FlatEndsAnd(torus, SegmentsOf(feature));
    }

    private static int SegmentsOf(Definition feature) =>
        Faceting.AboutAxis(feature, feature[Radius].AsNumber + feature[TubeRadius].AsNumber);

    private static int TubeSegmentsOf(Definition feature) =>
        Faceting.OfSection(feature, TubeSegments, feature[TubeRadius].AsNumber);

    private static List<(Rational X, Rational Y)> Section(Definition feature)
    {
        var radius = feature[Radius].AsNumber;
        var tube = feature[TubeRadius].AsNumber;
        var corners = TubeSegmentsOf(feature);
        return
        [
            .. Enumerable
                .Range(0, corners)
                .Select(i => new Rational(360 * i, corners))
                .Select(angle => (radius + tube * Trigonometry.Cos(angle), tube * Trigonometry.Sin(angle))),
        ];
    }
}

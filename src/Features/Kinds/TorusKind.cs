using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

internal sealed class TorusKind() : ShapeKind("torus", Radius, TubeRadius, SphereKind.Segments, TubeSegments)
{
    private static Field TubeRadius { get; } = new("tubeRadius", Form.Positive);

    private static Field TubeSegments { get; } = new("tubeSegments", Form.Whole(3, 1_000), Value.Of(16));

    public override long CountFacets(Definition feature) =>
        (long)feature[SphereKind.Segments].AsInteger * feature[TubeSegments].AsInteger;

    public override Shape Build(Definition feature)
    {
        var radius = feature[Radius].AsNumber;
        var tube = feature[TubeRadius].AsNumber;
        var corners = feature[TubeSegments].AsInteger;
        if (tube >= radius)
            throw new ShapeException("tubeRadius must be less than radius");
        var circle = Enumerable
            .Range(0, corners)
            .Select(i => new Rational(360 * i, corners))
            .Select(angle => (radius + tube * Trigonometry.Cos(angle), tube * Trigonometry.Sin(angle)));
        return Lofts.Revolution(
            [
                [.. circle],
            ],
            360,
            feature[SphereKind.Segments].AsInteger
        );
    }

    public override Func<int, string> FaceNames(Definition feature) => _ => "side";
}

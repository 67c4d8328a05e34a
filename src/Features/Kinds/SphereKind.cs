namespace FeatureHistory.Features.Kinds;

internal sealed class SphereKind() : ShapeKind("sphere", CommonFields.Radius, Segments)
{
    /// <summary>Fewer than a cylinder may have, since the faces number half its square.</summary>
    public static Field Segments { get; } = CommonFields.Segments with { Form = Form.Whole(3, 1_000) };

    public override long CountFacets(Definition feature) => (long)SegmentsOf(feature) * SegmentsOf(feature) / 2;

    public override Shape Build(Definition feature) =>
        Solids.Sphere(feature[CommonFields.Radius].AsNumber, SegmentsOf(feature));

    public override Func<int, string> FaceNames(Definition feature) => EndOrSide;

    public override IEnumerable<int> Divisions(Definition feature) => [SegmentsOf(feature)];

    // The flat caps at its poles are facets like the others.
    public override Func<int, TrueSurface> Surfaces(Definition feature)
    {
        var sphere = TrueSurface.Sphere(feature[CommonFields.Radius].AsNumber);
        var surface = TrueSurface.IsRound(SegmentsOf(feature)) ? sphere : TrueSurface.Plane;
        return _ => surface;
    }

    private static int SegmentsOf(Definition feature) =>
        Faceting.AboutAxis(feature, feature[CommonFields.Radius].AsNumber);
}

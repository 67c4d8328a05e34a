namespace FeatureHistory.Features.Kinds;

internal sealed class SphereKind() : ShapeKind("sphere", CommonFields.Radius, Segments)
{
    /// <summary>Fewer than a cylinder may have, since the faces number half its square.</summary>
    public static Field Segments { get; } = CommonFields.Segments with { Form = Form.Whole(3, 1_000) };

    public override long CountFacets(Definition feature) =>
        (long)feature[Segments].AsInteger * feature[Segments].AsInteger / 2;

    public override Shape Build(Definition feature) =>
        Solids.Sphere(feature[CommonFields.Radius].AsNumber, feature[Segments].AsInteger);

    public override Func<int, string> FaceNames(Definition feature) => EndOrSide;
}

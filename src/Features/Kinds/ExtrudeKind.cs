namespace FeatureHistory.Features.Kinds;

internal sealed class ExtrudeKind() : ShapeKind("extrude", Profile, CommonFields.Height)
{
    private static Field Profile { get; } = new(
        "profile",
        Form.List("a list of loops, the outer one first", 1,
            Form.List("a loop of 3 points or more", 3, Form.Tuple("a point [x, y]", 2, Form.Number))));

    public override Shape Build(Definition feature) => Solids.Prism(
        [.. feature[Profile].AsList.Select(loop =>
            loop.AsList.Select(point => (point.AsList[0].AsNumber, point.AsList[1].AsNumber)).ToArray())],
        feature[CommonFields.Height].AsNumber);
}

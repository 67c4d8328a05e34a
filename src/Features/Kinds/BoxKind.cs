namespace FeatureHistory.Features.Kinds;

internal sealed class BoxKind() : ShapeKind("box", Size)
{
    private static readonly string[] Faces = ["bottom", "top", "front", "right", "back", "left"];

    public static Field Size { get; } = new("size", Form.Tuple("a list of 3 numbers", 3, Form.Positive));

    public override bool HasFramesAtCorners => true;

    public override long CountFacets(Definition feature) => 6;

    public override Shape Build(Definition feature)
    {
        var size = feature[Size].AsList;
        return Solids.Box(size[0].AsNumber, size[1].AsNumber, size[2].AsNumber);
    }

    public override Func<int, string> FaceNames(Definition feature) => number => Faces[number];
}

namespace FeatureHistory.Features.Kinds;

internal sealed class PolyhedronKind() : ShapeKind("polyhedron", Points, Faces)
{
    public static Field Points { get; } = new("points", Form.List("a list of 4 points or more", 4, Form.Vector));

    public static Form Face { get; } = Form.List("a list of 3 indices or more", 3, Form.Whole(0, int.MaxValue));

    public static Field Faces { get; } = new("faces", Form.List("a list of 4 faces or more", 4, Face));

    public static int[][] FacesOf(Value faces) =>
        [.. faces.AsList.Select(face => face.AsList.Select(index => index.AsInteger).ToArray())];

    public override long CountFacets(Definition feature) => feature[Faces].AsList.Count;

    public override Shape Build(Definition feature) =>
        Solids.Enclosed(feature[Points].AsPoints(), FacesOf(feature[Faces]));
}

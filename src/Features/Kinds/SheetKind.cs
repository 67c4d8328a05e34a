namespace FeatureHistory.Features.Kinds;

internal sealed class SheetKind() : ShapeKind("sheet", Polygons)
{
    private static Field Polygons { get; } = new("polygons", Form.List("a list of 1 polygon or more", 1, Form.Polygon));

    public override long CountFacets(Definition feature) => feature[Polygons].AsList.Count;

    public override Shape Build(Definition feature) =>
        Thin.Sheet([.. feature[Polygons].AsList.Select(polygon => polygon.AsPoints())]);
}

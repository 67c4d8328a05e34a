using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Faces as a file held them. Unlike a polyhedron's they may be bent, cross each other, or leave it open.
/// </summary>
internal sealed class MeshKind() : ShapeKind("mesh", Points, Faces)
{
    public static Field Points { get; } = new("points", Form.Polygon);

    public static Field Faces { get; } = new("faces", Form.List("a list of 1 face or more", 1, PolyhedronKind.Face));

    public override int Method => 2;

    public override long CountFacets(Definition feature) => feature[Faces].AsList.Count;

    public override Shape Build(Definition feature) =>
        new Mesh(feature[Points].AsPoints(), PolyhedronKind.FacesOf(feature[Faces])).ToShape();
}

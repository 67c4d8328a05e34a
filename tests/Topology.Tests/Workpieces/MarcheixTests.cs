using static FeatureHistory.Topology.Tests.Workpieces.Hand;

namespace FeatureHistory.Topology.Tests.Workpieces;

/// <summary>Changes are of (objects, primitives, faces, edges, vertices), found by the scene's queries.</summary>
public class MarcheixTests
{
    private Workpiece piece = new();

    [Fact]
    public void Edges_join_objects_and_close_loops_and_a_face_turns_a_wire_into_a_shell()
    {
        var v = new VertexId[5];
        foreach (var (i, point) in Points(0, 0, 0, 1, 0, 0, 2, 1, 0, 1, 2, 0, 0, 2, 0).Index())
            Changes([1, 1, 0, 0, 1], () => v[i] = piece.MakeVertex(point));

        foreach (var (from, to) in new[] { (0, 1), (1, 2), (3, 4), (2, 3) })
            Changes([-1, -1, 0, 1, 0], () => piece.MakeEdge(v[from], v[to]));
        Changes([0, 0, 0, 1, 0], () => piece.MakeEdge(v[4], v[0]));
        Assert.Equal("1", Dimensions());
        Changes([0, 0, 1, 0, 0], () => piece.MakeFace([v]));
        Assert.Equal("2", Dimensions());
    }

    [Fact]
    public void A_radial_link_parts_primitives_but_not_the_object()
    {
        piece = Of(Sheet([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 0, 0, 1, 0, 0, 0, 0, 1]), Wire(5, 0, 0, 6, 0, 0, 7, 1, 0));

        foreach (var cell in new Cell[] { piece.Along(0, 0, 0, 1, 0, 0)[0], piece.At(6, 0, 0)[0] })
        {
            Changes([0, 1, 0, 0, 0], () => piece.MakeSeam(cell));
            Assert.True(piece.Scene.IsRadial(cell));
            Changes([0, -1, 0, 0, 0], () => piece.KillSeam(cell));
            Assert.False(piece.Scene.IsRadial(cell));
        }
    }

    [Fact]
    public void Two_volumes_are_glued_at_a_face_and_come_apart_again()
    {
        piece = Of(Cube(2), Cube(2).At(2, 0, 0));
        int[][] rim =
        [
            [2, 0, 0, 2, 2, 0],
            [2, 2, 0, 2, 2, 2],
            [2, 2, 2, 2, 0, 2],
            [2, 0, 2, 2, 0, 0],
        ];
        var faces = piece.Through(2, 0, 0, 2, 2, 2);
        piece.AssertRefused("glue those first", () => piece.GlueFaces(faces[0], faces[1]));
        foreach (var ends in rim)
            piece.Weld(piece.Along(ends)[0], piece.Along(ends)[1]);

        Changes([0, 0, -1, 0, 0], () => piece.GlueFaces(faces[0], faces[1]));

        Assert.True(piece.Scene.IsRadial(faces[0]));
        Assert.Equal(Merge(Cube(2), Cube(2).At(2, 0, 0)).Counts, piece.Scene.CountCells());
        Changes([0, 0, 1, 0, 0], () => piece.UnglueFace(faces[0]));
        piece.Undo();
        Changes([0, -1, -1, 0, 0], () => piece.KillFace(faces[0]));
    }

    [Fact]
    public void The_assembly_of_section_5_is_built_and_taken_apart()
    {
        // A: a face, and a second that is started apart, glued to it, and then made one shell with it.
        var floor = piece.Facet(0, 0, 0, 4, 0, 0, 0, 4, 0);
        var wall = piece.Loop(0, 0, 0, 4, 0, 0, 0, 0, 4);
        piece.Weld(piece.Along(0, 0, 0, 4, 0, 0)[0], piece.Along(0, 0, 0, 4, 0, 0)[1]);
        VertexId[] a = [.. piece.Scene.LoopsOf(floor)[0], wall[2]];
        piece.MakeFace([
            [a[0], a[1], a[3]],
        ]);
        piece.MakeSeam(piece.Along(0, 0, 0, 4, 0, 0)[0]);
        Assert.Equal("22", Dimensions());
        piece.KillSeam(piece.Along(0, 0, 0, 4, 0, 0)[0]);
        piece.MakeEdge(a[2], a[3]);
        piece.MakeFace([
            [a[0], a[2], a[3]],
        ]);
        piece.MakeFace([
            [a[1], a[2], a[3]],
        ]);
        Assert.Equal("2", Dimensions());
        piece.MakeVolume(floor);

        // B is lifted. C has two holes, and one of them touches its outline. D is a wire.
        piece.Lift([piece.Facet(4, -6, 0, 7, -6, 0, 4, -9, 0)], (0, 0, 2));
        var outline = piece.Loop(0, 0, 0, 4, 0, 0, 4, -3, 0, 4, -6, 0, 0, -6, 0);
        var touching = piece.Loop(4, -3, 0, 3, -2, 0, 3, -4, 0);
        var c = piece.MakeFace([outline, piece.Loop(1, -1, 0, 2, -1, 0, 2, -2, 0, 1, -2, 0), touching]);
        piece.GlueVertices(outline[2], touching[0]);
        var d = piece.MakeVertex(P(0, -6, 0));
        piece.MakeVertexEdge(piece.MakeVertexEdge(d, P(0, -6, 3)), P(0, -10, 3));
        Assert.Equal("1 2 3 3", Dimensions());

        var hinge = piece.Along(0, 0, 0, 4, 0, 0)[0];
        Changes([-1, 0, 0, -1, -2], () => piece.Weld(hinge, piece.Along(0, 0, 0, 4, 0, 0)[1]));
        Changes([-1, 0, 0, 0, -1], () => piece.GlueVertices(outline[3], piece.At(4, -6, 0)[0]));
        Changes([-1, 0, 0, 0, -1], () => piece.GlueVertices(outline[4], d));

        Assert.Equal("1233", Dimensions());
        Assert.All(new Cell[] { hinge, outline[2], outline[3], outline[4] }, cell =>
            Assert.True(piece.Scene.IsRadial(cell))
        );
        var model = Merge(piece);
        AssertClose(64 / 6.0 + 9, model.Result.Volume);
        Assert.Equal((2, 22, 7), (model.Result.CountSolids(), model.Result.SheetArea, model.Result.WireLength));
        Assert.Equal(
            [1, 2, 3, 3],
            Assert.Single(model.Scene.FindObjects()).Select(primitive => primitive.Dimension).Order()
        );

        piece.UnglueVertex(outline[4], piece.Along(0, -6, 0, 0, -6, 3)[0]);
        piece.UnglueVertex(outline[3], c);
        piece.UnglueEdge(hinge, c);
        foreach (var end in a[..2])
            piece.UnglueVertex(end, c);
        Assert.Equal("1 2 3 3", Dimensions());
        foreach (
            var volume in piece.Scene.FindObjects().Select(own => own[0]).Where(primitive => primitive.Dimension == 3)
        )
            piece.KillVolume(volume.Cells[0].Face);
        foreach (var face in piece.Scene.Faces.ToList())
            piece.KillFace(face);
        foreach (var edge in piece.Scene.Edges.ToList())
            piece.KillEdge(edge);
        foreach (var vertex in piece.Scene.Vertices.ToList())
            piece.KillVertex(vertex);
        Assert.Equal(new Workpiece().Dump(), piece.Dump());
    }

    // For each object, the dimensions of its primitives.
    private string Dimensions() =>
        string.Join(
            ' ',
            piece
                .Scene.FindObjects()
                .Select(primitives => string.Concat(primitives.Select(primitive => primitive.Dimension).Order()))
                .Order()
        );

    private void Changes(int[] change, Action step) =>
        piece.AssertChange(
            scene =>
                [
                    scene.FindObjects().Count,
                    scene.FindObjects().Sum(own => own.Count),
                    scene.Faces.Count(),
                    scene.Edges.Count(),
                    scene.Vertices.Count(),
                ],
            change,
            step
        );
}

using static FeatureHistory.Topology.Tests.Workpieces.Hand;

namespace FeatureHistory.Topology.Tests.Workpieces;

/// <summary>Each row of Table 2 and its inverse, as (Vb, Eb, Fb, Vr, Er, Fr, H, S) counted in the structure.</summary>
public class HigashiTests
{
    private Workpiece piece = new();

    [Fact]
    public void A_cube_is_built_by_mvfs_mev_and_mef_and_taken_apart_by_their_inverses()
    {
        var low = new VertexId[4];
        var high = new VertexId[4];
        var top = default(FaceId);
        Point[] square = Points(0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0),
            roof = Points(0, 0, 2, 2, 0, 2, 2, 2, 2, 0, 2, 2);

        Moves([1, 0, 1, 0, 0, 0, 0, 1], () => (low[0], top) = piece.MakeVertexFaceShell(square[0]));
        foreach (var i in new[] { 1, 2, 3 })
            Moves([1, 1, 0, 0, 0, 0, 0, 0], () => low[i] = piece.MakeVertexEdgeInFace(top, low[i - 1], square[i]));
        Moves([0, 1, 1, 0, 0, 0, 0, 0], () => piece.SplitFace(top, low[0], low[3]));
        foreach (var i in new[] { 0, 1, 2, 3 })
            high[i] = piece.MakeVertexEdgeInFace(top, low[i], roof[i]);
        foreach (var i in new[] { 0, 1, 2, 3 })
            Moves([0, 1, 1, 0, 0, 0, 0, 0], () => piece.SplitFace(top, high[i], high[(i + 1) % 4]));
        Assert.Equal(Merge(Cube(2)).Digest, Merge(piece).Digest);

        foreach (var i in new[] { 0, 1, 2, 3 })
            Moves([0, -1, -1, 0, 0, 0, 0, 0], () => piece.JoinFaces(Between(high[i], high[(i + 1) % 4])));
        foreach (var tip in high)
            Moves([-1, -1, 0, 0, 0, 0, 0, 0], () => piece.KillVertexEdge(tip));
        piece.JoinFaces(Between(low[3], low[0]));
        foreach (var tip in low[1..].Reverse())
            piece.KillVertexEdge(tip);
        Moves([-1, 0, -1, 0, 0, 0, 0, -1], () => piece.KillVertexFaceShell(top));
        Assert.Equal(new Workpiece().Dump(), piece.Dump());
    }

    [Fact]
    public void Semv_divides_an_edge()
    {
        piece = Of(Cube(2));

        BothWays(
            [1, 1, 0, 0, 0, 0, 0, 0],
            () => piece.SplitEdge(piece.Along(0, 0, 0, 2, 0, 0)[0], P(1, 0, 0)),
            vertex => piece.JoinEdges(vertex)
        );
    }

    [Fact]
    public void Kemr_leaves_a_ring()
    {
        piece = Of(Cube(2));
        var top = piece.Through(0, 0, 2, 2, 2, 2)[0];
        var corner = piece.At(0, 0, 2)[0];
        var tip = piece.MakeVertexEdgeInFace(top, corner, P(1, 1, 2));

        Moves([0, -1, 0, 0, 0, 1, 0, 0], () => piece.KillEdgeMakeRing(Between(corner, tip), tip));
        Assert.Equal((9, 12, 6, 1, 1), Merge(piece).Cells());
        Moves([0, 1, 0, 0, 0, -1, 0, 0], () => piece.MakeEdgeKillRing(top, corner, tip));
    }

    [Fact]
    public void Kfmrh_joins_two_shells_and_its_inverse_finds_a_global_boundary()
    {
        piece = Of(Cube(4), Cube(2).At(1, 1, 4));
        var foot = piece.Through(1, 1, 4, 3, 3, 4)[0];
        var top = piece.Through(0, 0, 4, 4, 4, 4)[0];

        Moves([0, 0, -1, 0, 0, 1, 0, -1], () => piece.KillFaceMakeRing(foot, top));
        Assert.Equal(((16, 24, 11, 1, 1), 72), (Merge(piece).Cells(), Merge(piece).Result.Volume));
        Moves([0, 0, 1, 0, 0, -1, 0, 1], () =>
            Assert.True(piece.MakeFaceKillRing(top, piece.At(1, 1, 4)[0]).Separated)
        );
    }

    [Fact]
    public void Kfmrh_makes_a_hole_in_one_shell_and_its_inverse_finds_no_global_boundary()
    {
        piece = Of(Cube(4));
        var top = piece.Through(0, 0, 4, 4, 4, 4)[0];
        var bottom = piece.Through(0, 0, 0, 4, 4, 0)[0];
        List<VertexId> rim = [piece.MakeVertexRing(top, P(1, 1, 4))];
        foreach (var point in Points(3, 1, 4, 1, 3, 4))
            rim.Add(piece.MakeVertexEdgeInFace(top, rim[^1], point));
        var floor = piece.SplitFace(top, rim[2], rim[0]);
        var feet = rim.Zip(Points(1, 1, 0, 3, 1, 0, 1, 3, 0), (from, to) => piece.MakeVertexEdgeInFace(floor, from, to))
            .ToList();
        for (var i = 0; i < 3; i++)
            floor = SplitOffWall(floor, feet[i], feet[(i + 1) % 3]);

        Moves([0, 0, -1, 0, 0, 1, 1, 0], () => piece.KillFaceMakeRing(floor, bottom));
        Assert.Equal((56, 1), (Merge(piece).Result.Volume, Merge(piece).Counts.VolumeHoles));
        Assert.Equal(Merge(piece).Counts, piece.Scene.CountCells());
        Moves([0, 0, 1, 0, 0, -1, -1, 0], () => Assert.False(piece.MakeFaceKillRing(bottom, feet[0]).Separated));

        FaceId SplitOffWall(FaceId face, VertexId from, VertexId to) =>
            piece.SplitFace(face, from, to) is var cut && piece.Scene.LoopsOf(cut)[0].All(feet.Contains) ? cut : face;
    }

    [Fact]
    public void Kvmrh_joins_two_shells_and_then_makes_a_hole()
    {
        piece = Of(Cube(2), Cube(2).At(2, 2, 0));
        var low = piece.At(2, 2, 0);
        var high = piece.At(2, 2, 2);
        var wall = piece.Through(2, 2, 0, 4, 2, 2)[0];

        Moves([-1, 0, 0, 1, 0, 0, 0, -1], () => piece.GlueVertices(low[0], low[1]));
        Moves([-1, 0, 0, 1, 0, 0, 1, 0], () => piece.GlueVertices(high[0], high[1]));
        Assert.Equal(2, piece.Scene.VertexCycles(low[0]).Count);
        Moves([1, 0, 0, -1, 0, 0, -1, 0], () => Assert.False(piece.UnglueVertex(high[0], wall).Separated));
        Moves([1, 0, 0, -1, 0, 0, 0, 1], () => Assert.True(piece.UnglueVertex(low[0], wall).Separated));
    }

    [Fact]
    public void Kehmr_has_three_cases_by_the_cycles_at_its_ends()
    {
        piece = Of(Cube(2), Cube(2).At(2, 0, 0));
        foreach (var (y, z) in new[] { (0, 0), (2, 0), (2, 2), (0, 2) })
            piece.GlueVertices(piece.At(2, y, z)[0], piece.At(2, y, z)[1]);

        Connect([0, -1, 0, -2, 1, 0, -2, 0], 2, 0, 0, 2, 2, 0);
        Connect([0, -1, 0, 0, 1, 0, -1, 0], 2, 2, 0, 2, 2, 2);
        Connect([0, -1, 0, 0, 1, 0, -1, 0], 2, 2, 2, 2, 0, 2);
        Connect([0, -1, 0, 2, 1, 0, 0, 0], 2, 0, 2, 2, 0, 0);

        void Connect(int[] vector, params int[] ends)
        {
            var faces = piece.Scene.FacesAround(piece.Along(ends)[1]);
            BothWays(
                vector,
                () => piece.GlueEdges(piece.Along(ends)[0], piece.Along(ends)[1]),
                edge => piece.UnglueEdge(edge, faces)
            );
            var glued = piece.GlueEdges(piece.Along(ends)[0], piece.Along(ends)[1]);
            Assert.All(piece.Scene.EdgeCycles(glued), cycle =>
                Assert.Single(cycle, half => faces.Contains(half.Side.Face))
            );
        }
    }

    [Fact]
    public void Kehmr1_keeps_the_mates()
    {
        piece = Of(Cube(2), Cube(2).At(2, 2, 0));
        foreach (var z in new[] { 0, 2 })
            piece.GlueVertices(piece.At(2, 2, z)[0], piece.At(2, 2, z)[1]);
        var edges = piece.Along(2, 2, 0, 2, 2, 2);
        var faces = piece.Scene.FacesAround(edges[1]);

        Moves([0, -1, 0, 0, 1, 0, -1, 0], () => piece.GlueEdges(edges[0], edges[1], throughMaterial: true));
        Assert.Single(piece.Scene.EdgeCycles(edges[0]), cycle => cycle.All(half => faces.Contains(half.Side.Face)));
        Assert.Equal(Merge(Cube(2), Cube(2).At(2, 2, 0)).Digest, Merge(piece).Digest);
        Moves([0, 1, 0, 0, -1, 0, 1, 0], () => piece.UnglueEdge(edges[0], faces));
    }

    [Fact]
    public void Gensol_and_degstur_go_between_a_sheet_and_a_flat_solid()
    {
        var sheet = piece.Facet(0, 0, 0, 2, 0, 0, 0, 2, 0);
        var other = default(FaceId);

        Moves([0, 0, 0, 0, 0, 0, 0, 0], () => other = piece.UnglueFace(sheet));
        Assert.Equal((2, 1), (piece.Scene.CountCells().Faces, piece.Scene.CountCells().Volumes));
        Moves([0, 0, 0, 0, 0, 0, 0, 0], () => piece.GlueFaces(sheet, other));
        Assert.Equal(
            (1, 0, 2),
            (piece.Scene.CountCells().Faces, piece.Scene.CountCells().Volumes, Merge(piece).Result.SheetArea)
        );
    }

    [Fact]
    public void The_cycles_of_a_merged_object_can_be_walked()
    {
        var scene = Merge(Cube(2), Cube(2).At(2, 2, 2), Plate(4, 4).At(-1, -1, 1)).Scene;
        var contact = At(2, 2, 2);
        var rim = scene.EdgesBetween(At(0, 0, 1), At(2, 0, 1)).Single();
        var flange = scene.Faces.Single(face => scene.LoopsOf(face).Count == 2);

        Assert.Equal([3, 3], scene.VertexCycles(contact).Select(cycle => cycle.Count(half => half.From == contact)));
        Assert.Equal([2, 2], scene.EdgeCycles(rim).Select(cycle => cycle.Select(half => half.From).Distinct().Count()));
        Assert.Equal(scene.LoopsOf(flange)[1], scene.FaceCycles(new Side(flange, true))[1].Select(half => half.From));
        Assert.Equal(18, Assert.Single(scene.FindShells()).Count);

        VertexId At(int x, int y, int z) => scene.Vertices.Single(vertex => scene.PointOf(vertex).Equals(P(x, y, z)));
    }

    private EdgeId Between(VertexId one, VertexId other) => piece.Scene.EdgesBetween(one, other).Single();

    private void Moves(int[] vector, Action step) =>
        piece.AssertChange(
            scene =>
                scene.CountShells() is var c
                    ? [c.Vertices, c.Edges, c.Faces, c.VertexRings, c.EdgeRings, c.FaceRings, c.Holes, c.Shells]
                    : null,
            vector,
            step
        );

    private void BothWays<T>(int[] vector, Func<T> step, Action<T> inverse)
    {
        var made = default(T);
        Moves(vector, () => made = step());
        Moves([.. vector.Select(change => -change)], () => inverse(made));
    }
}

using static FeatureHistory.Topology.Tests.Workpieces.Hand;

namespace FeatureHistory.Topology.Tests.Workpieces;

/// <summary>Changes are of (s, e, v, g_nm, m, f), counted in the structure.</summary>
public class ShpitalniTests
{
    private static readonly int[][] Walls =
    [
        [0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1],
        [1, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1],
        [1, 1, 0, 0, 1, 0, 0, 1, 1, 1, 1, 1],
        [0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1],
    ];

    private readonly Workpiece piece = new();

    [Fact]
    public void Six_facets_become_a_box_by_all_five_joins()
    {
        foreach (var wall in Walls)
            piece.Facet(wall);
        foreach (var z in new[] { 0, 1 })
            piece.Facet(0, 0, z, 1, 0, z, 1, 1, z, 0, 1, z);

        foreach (var (x, y) in new[] { (1, 0), (1, 1), (0, 1) })
            Join(EdgeJoin.JoinsComponents, [-1, -1, -2, 0, 0, 0], x, y, 0, x, y, 1);
        Join(EdgeJoin.MakesHole, [0, -1, -2, 1, 0, 0], 0, 0, 0, 0, 0, 1);
        Assert.Equal((0.5, 3), (piece.Scene.CountThinWall().GStar, piece.Scene.CountThinWall().Components));
        foreach (var z in new[] { 0, 1 })
        {
            Join(EdgeJoin.JoinsComponents, [-1, -1, -2, 0, 0, 0], 0, 0, z, 1, 0, z);
            Join(EdgeJoin.Zips, [0, -1, -1, 0, 0, 0], 1, 0, z, 1, 1, z);
            Join(EdgeJoin.Zips, [0, -1, -1, 0, 0, 0], 1, 1, z, 0, 1, z);
            if (z == 0)
                Join(EdgeJoin.ClosesHole, [0, -1, 0, -1, 0, 0], 0, 1, z, 0, 0, z);
            else
                Join(EdgeJoin.SealsVolume, [0, -1, 0, 0, 1, 0], 0, 1, z, 0, 0, z);
        }

        Assert.Equal(new ThinWall(8, 12, 6, 0, 1, 0, 1), piece.Scene.CountThinWall());
        Assert.Equal(piece.Scene.CountThinWall(), Merge(piece).Result.SurveySkin());
        var seal = piece.Along(0, 1, 1, 0, 0, 1).Single();
        Changes([0, 1, 0, 0, -1, 0], () => piece.UnglueEdge(seal, piece.Scene.FacesAround(seal)[0]));
    }

    [Fact]
    public void MCV_also_splits_a_component_at_a_vertex()
    {
        var middle = piece.MakeVertexEdge(piece.MakeVertex(P(0, 0, 0)), P(1, 0, 0));
        var edge = piece.Scene.EdgesAt(piece.MakeVertexEdge(middle, P(2, 0, 0)))[0];

        Changes([1, 0, 1, 0, 0, 0], () => piece.UnglueVertex(middle, edge));
        Changes([-1, 0, -1, 0, 0, 0], () => piece.GlueVertices(middle, piece.At(1, 0, 0)[1]));
    }

    [Fact]
    public void A_tube_takes_as_many_of_each_operator_as_its_counts_say()
    {
        var needed = Merge(Sheet(Walls)).Result.SurveySkin().OperatorsNeeded;
        var mcv = 0;
        var mev = 0;
        var mef = 0;
        var mge = 0;
        var low = new VertexId[4];
        var high = new VertexId[4];

        Changes([1, 0, 1, 0, 0, 0], () => (low[0], _) = (piece.MakeVertex(P(0, 0, 0)), mcv++));
        foreach (var i in new[] { 1, 2, 3 })
            Mev(() => low[i] = piece.MakeVertexEdge(low[i - 1], Points(Walls[i])[0]));
        Changes([0, 1, 0, 1, 0, 0], () => (_, _) = (piece.MakeEdge(low[3], low[0]), mge++));
        foreach (var i in new[] { 0, 1, 2, 3 })
            Mev(() => high[i] = piece.MakeVertexEdge(low[i], Points(Walls[i])[3]));
        for (var (i, next) = (0, 1); i < 4; (i, next, mef) = (i + 1, (next + 1) % 4, mef + 1))
        {
            Changes([0, 1, 0, 0, 0, 1], () =>
            {
                piece.MakeEdge(high[i], high[next]);
                piece.MakeFace([
                    [low[i], low[next], high[next], high[i]],
                ]);
            });
        }

        Assert.Equal((mcv, mev, mef, mge, 0), needed);
        Assert.Equal(Merge(Sheet(Walls)).Digest, Merge(piece).Digest);

        void Mev(Action step)
        {
            Changes([0, 1, 1, 0, 0, 0], step);
            mev++;
        }
    }

    [Fact]
    public void A_torus_has_two_curves_that_part_nothing()
    {
        var skin = Merge(Cube(10), Box(4, 4, 10).At(3, 3, 0).Cut()).Result.SurveySkin();

        Assert.Equal(
            (1, 2, 1, 1.0, 1.0, (1, 15, 10, 2, 1)),
            (skin.Components, skin.Genus, skin.Volumes, skin.SStar, skin.GStar, skin.OperatorsNeeded)
        );
    }

    [Fact]
    public void A_third_facet_takes_its_place_around_an_edge_by_its_points()
    {
        int[][] fins =
        [
            [1, 0],
            [-1, 0],
            [0, 1],
            [0, -1],
            [1, 1],
        ];
        var faces = fins.Select(fin => piece.Facet(0, 0, 0, 0, 0, 1, fin[0], fin[1], 0)).ToList();

        while (piece.Along(0, 0, 0, 0, 0, 1) is [var kept, var gone, ..])
            piece.Weld(kept, gone);

        var around = string.Concat(
            piece.Scene.FacesAround(piece.Along(0, 0, 0, 0, 0, 1)[0]).Select(face => faces.IndexOf(face))
        );
        Assert.Contains("04213", around + around);
    }

    private void Join(EdgeJoin kind, int[] change, params int[] ends) =>
        Changes(change, () => Assert.Equal(kind, piece.Weld(piece.Along(ends)[0], piece.Along(ends)[1])));

    private void Changes(int[] change, Action step) =>
        piece.AssertChange(
            scene =>
                scene.CountThinWall() is var c
                    ? [c.Components, c.Edges, c.Vertices, c.Genus, c.Volumes, c.Faces]
                    : null,
            change,
            step
        );
}

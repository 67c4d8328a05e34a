using static FeatureHistory.Topology.Tests.Workpieces.Hand;

namespace FeatureHistory.Topology.Tests.Workpieces;

public class MasudaTests
{
    /// <summary>What each of the extended Euler operators adds to formula (3).</summary>
    internal static readonly Dictionary<string, Counts> Vectors = new()
    {
        ["vertex_complex"] = new() { Vertices = 1, Complexes = 1 },
        ["vertex_Vcavity"] = new() { Vertices = 1, VolumeCavities = 1 },
        ["vertex_ring"] = new() { Vertices = 1, Rings = 1 },
        ["vertex_edge"] = new() { Vertices = 1, Edges = 1 },
        ["edge_kill_complex"] = new() { Edges = 1, Complexes = -1 },
        ["edge_Chole"] = new() { Edges = 1, ComplexHoles = 1 },
        ["edge_kill_Vcavity"] = new() { Edges = 1, VolumeCavities = -1 },
        ["edge_Vhole"] = new() { Edges = 1, VolumeHoles = 1 },
        ["edge_kill_ring"] = new() { Edges = 1, Rings = -1 },
        ["split_face"] = new() { Edges = 1, Faces = 1 },
        ["face_kill_Chole"] = new() { Faces = 1, ComplexHoles = -1 },
        ["face_kill_Vhole"] = new() { Faces = 1, VolumeHoles = -1 },
        ["face_Ccavity"] = new() { Faces = 1, ComplexCavities = 1 },
        ["split_volume"] = new() { Faces = 1, Volumes = 1 },
        ["volume_kill_Ccavity"] = new() { Volumes = 1, ComplexCavities = -1 },
    };

    [Fact]
    public void Figure_7_lifts_a_face_and_a_wire_by_five_kinds_of_operator()
    {
        var piece = new Workpiece();
        var face = piece.Facet(0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0);
        var wire = piece.Scene.EdgesAt(piece.MakeVertexEdge(piece.At(2, 0, 0)[0], P(5, 0, 0))).Single();
        var start = piece.Steps;

        piece.Lift([face, wire], (0, 0, 3));

        var lifted = Merge(
            new Solid(
                Sweep.Lift([Points(0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0)], [Points(2, 0, 0, 5, 0, 0)], [], (0, 0, 3))
            )
        );
        Assert.Equal((12, 9, lifted.Digest), (lifted.Result.Volume, lifted.Result.SheetArea, Merge(piece).Digest));
        var steps = new Stack<string>();
        while (piece.Steps > start)
        {
            var after = piece.Scene.CountCells();
            piece.Undo();
            steps.Push(Vectors.Single(vector => vector.Value == after.Less(piece.Scene.CountCells())).Key);
        }

        Assert.Equal(
            [
                .. Five("vertex_edge"),
                .. Five("edge_Chole"),
                .. Five("face_kill_Chole"),
                "face_Ccavity",
                "volume_kill_Ccavity",
            ],
            steps
        );

        static IEnumerable<string> Five(string name) => Enumerable.Repeat(name, 5);
    }

    [Fact]
    public void A_face_with_a_hole_lifts_to_a_volume_with_a_hole()
    {
        var piece = new Workpiece();
        var face = piece.MakeFace([
            piece.Loop(0, 0, 0, 4, 0, 0, 4, 4, 0, 0, 4, 0),
            piece.Loop(1, 1, 0, 2, 1, 0, 2, 2, 0, 1, 2, 0),
        ]);

        piece.Lift([face], (1, 0, -2));

        AssertCounts(new Counts(16, 24, 10, 2, 1, 1, 0, 1, 1, 0), piece);
        Assert.Equal(30, Merge(piece).Result.Volume);
    }

    [Fact]
    public void Figure_5a_has_one_hole_in_its_wires()
    {
        var piece = Of(Cube(2));

        piece.MakeEdge(piece.MakeVertexEdge(piece.At(0, 0, 2)[0], P(1, 0, 4)), piece.At(2, 0, 2)[0]);

        AssertCounts(new Counts(9, 14, 6, 0, 1, 0, 0, 1, 1, 0), piece);
    }

    [Fact]
    public void Figure_5b_has_a_vertex_and_an_empty_box_for_cavities()
    {
        var piece = Of(Cube(6));
        piece.MakeVertex(P(5, 5, 5), inVolume: true);
        var corners = new VertexId[8];
        for (var i = 0; i < 8; i++)
            corners[i] = piece.MakeVertex(P(1 + i % 2, 1 + i / 2 % 2, 1 + i / 4), inVolume: true);
        foreach (
            var (i, bit) in from i in Enumerable.Range(0, 8)
            from bit in new[] { 1, 2, 4 }
            where (i & bit) == 0
            select (i, bit)
        )
            piece.MakeEdge(corners[i], corners[i + bit]);
        int[][] quads =
        [
            [0, 1, 3, 2],
            [4, 5, 7, 6],
            [0, 1, 5, 4],
            [2, 3, 7, 6],
            [0, 2, 6, 4],
            [1, 3, 7, 5],
        ];
        var walls = quads
            .Select(quad =>
                piece.MakeFace([
                    [.. quad.Select(i => corners[i])],
                ])
            )
            .ToList();

        piece.KillVolume(walls[0]);

        AssertCounts(new Counts(17, 24, 12, 0, 1, 0, 2, 1, 0, 1), piece);
        Assert.Equal(215, Merge(piece).Result.Volume);
    }

    [Fact]
    public void Figure_5c_has_an_edge_between_two_volumes()
    {
        var piece = Of(Prism(5, [0, 0, 4, 1, 4, 3]), Prism(5, [0, 0, -4, -1, -4, -3]));

        piece.Weld(piece.Along(0, 0, 0, 0, 0, 5)[0], piece.Along(0, 0, 0, 0, 0, 5)[1]);

        AssertCounts(new Counts(10, 17, 10, 0, 2, 0, 0, 1, 0, 0), piece);
    }

    [Fact]
    public void Figure_5d_has_one_volume_in_the_hole_of_another()
    {
        var piece = Of(Prism(4, [0, 0, 4, 0, 4, 4, 0, 4], [1, 1, 3, 1, 3, 3, 1, 3]));
        var lids = new[] { 0, 4 }
            .Select(z =>
                piece.MakeFace([
                    [piece.At(1, 1, z)[0], piece.At(3, 1, z)[0], piece.At(3, 3, z)[0], piece.At(1, 3, z)[0]],
                ])
            )
            .ToList();

        piece.MakeVolume(lids[0]);

        AssertCounts(new Counts(16, 24, 12, 2, 2, 1, 0, 1, 0, 0), piece);
    }

    [Fact]
    public void A_face_across_a_cube_divides_its_volume_without_being_told_where_it_lies()
    {
        var piece = Of(Cube(2));
        var low = piece.Through(0, 0, 0, 2, 2, 0)[0];
        var high = piece.Through(0, 0, 2, 2, 2, 2)[0];
        VertexId[] loop = [piece.At(0, 0, 0)[0], piece.At(2, 2, 0)[0], piece.At(2, 2, 2)[0], piece.At(0, 0, 2)[0]];
        piece.SplitFace(low, loop[0], loop[1]);
        piece.SplitFace(high, loop[2], loop[3]);

        piece.MakeFace([loop]);

        AssertCounts(new Counts(8, 14, 9, 0, 2, 0, 0, 1, 0, 0), piece);
    }

    // Both as the workpiece counts them and as a model does, once geometry binds the cells.
    private static void AssertCounts(Counts expected, Workpiece piece)
    {
        AssertSound(piece);
        Assert.Equal((expected, expected), (piece.Scene.CountCells(), Merge(piece).Counts));
    }
}

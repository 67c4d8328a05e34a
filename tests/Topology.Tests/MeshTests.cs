using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Tests.Oracles;

namespace FeatureHistory.Topology.Tests;

public class MeshTests
{
    [Fact]
    public void Coplanar_triangles_become_one_face() =>
        Assert.Equal(Merge(Cube(2)).Digest, Read(Triangles(Cube(2))).Digest);

    [Fact]
    public void A_mesh_that_is_inside_out_is_turned_with_its_cavity() =>
        Assert.Equal(
            26 + 8,
            Read([
                .. Turned(Triangles(Cube(3))),
                .. Triangles(Cube(1).At(1, 1, 1)),
                .. Triangles(Cube(2).At(5, 0, 0)),
            ]).Result.Volume
        );

    [Fact]
    public void A_surface_within_another_is_a_cavity_only_if_it_faces_inwards()
    {
        Assert.Equal(26, Read([.. Triangles(Cube(3)), .. Turned(Triangles(Cube(1).At(1, 1, 1)))]).Result.Volume);
        Assert.Equal(27, Read([.. Triangles(Cube(3)), .. Triangles(Cube(1).At(1, 1, 1))]).Result.Volume);
    }

    [Fact]
    public void Surfaces_that_overlap_are_united_whichever_way_they_face()
    {
        Assert.Equal(15, Read([.. Triangles(Cube(2)), .. Triangles(Cube(2).At(1, 1, 1))]).Result.Volume);
        Assert.Equal(15, Read([.. Triangles(Cube(2)), .. Turned(Triangles(Cube(2).At(1, 1, 1)))]).Result.Volume);
        Assert.Equal(
            Merge(Box(4, 2, 2)).Digest,
            Read([.. Triangles(Cube(2)), .. Triangles(Cube(2).At(2, 0, 0))]).Digest
        );
    }

    [Fact]
    public void Single_triangles_that_are_turned_or_repeated_do_no_harm()
    {
        var cube = Triangles(Cube(2));

        Assert.Equal(Merge(Cube(2)).Digest, Read([.. Turned(cube[..3]), .. cube[3..], cube[7]]).Digest);
    }

    [Fact]
    public void A_vertex_on_another_triangles_edge_opens_nothing()
    {
        var cube = Triangles(Cube(2));
        var (a, b, c) = (cube[0][0], cube[0][1], cube[0][2]);
        Point[][] split =
        [
            [a, Point.Midpoint(a, b), c],
            [Point.Midpoint(a, b), b, c],
            .. cube[1..],
        ];

        Assert.Empty(MeshOf(split).FindOpenings());
        Assert.Equal(Merge(Cube(2)).Digest, Read(split).Digest);
    }

    [Fact]
    public void An_open_surface_is_a_sheet_beside_the_closed_ones()
    {
        Point[][] faces =
        [
            .. Triangles(Cube(2)).Where(t => !t.All(corner => corner[2] == 2)),
            .. Triangles(Cube(1).At(5, 0, 0)),
        ];
        var model = Read(faces);

        Assert.Equal([2.0, 2, 2, 2], MeshOf(faces).FindOpenings().Select(edge => edge.From[2]));
        Assert.Equal((1.0, 20.0, 11), (model.Result.Volume, model.Result.SheetArea, model.Counts.Faces));
    }

    [Fact]
    public void A_skin_has_no_needless_edge_unless_its_tags_differ()
    {
        var result = Merge(Cube(2), Cube(2).At(1, 0, 0)).Result;

        Assert.Equal((8, 6), (result.FindSkin(_ => 0).Points.Count, result.FindSkin(_ => 0).Faces.Count));
        Assert.Equal(10, result.FindSkin(origins => origins[0].Primitive).Faces.Count);
    }

    [Theory]
    [InlineData(Family.GridConvex)]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.SharedApex)]
    public void A_skin_read_back_as_a_mesh_is_the_same_solid(Family family) => ForSeeds(12, seed =>
        {
            var model = Merge([.. new RandomModel(family, seed).Solids.Take(3)]);
            if (model.MaterialOf(Expression.Root).ToSolid() is not { } solid)
                return;
            var skin = model.Result.FindSkin(_ => 0).Triangulated();

            var read = new Mesh(skin.Points, [.. skin.Faces.Select(face => face.Loops[0])]).ToShape();

            Assert.Equal(Merge(new Solid(solid)).Digest, Merge(new Solid(read)).Digest);
            AssertManifold(skin.Separated());
            AssertManifold(model.Result.FindSkin(_ => 0).Separated());
        });

    [Fact]
    public void Cubes_that_meet_in_edges_and_vertices_separate_into_manifolds_that_each_bound_one_solid() =>
        ForSeeds(60, seed =>
        {
            var random = new Random(seed);
            var cubes = Erosion.Block([0, 0, 0], [2, 2, 2]).Where(_ => random.Next(5) < 3);
            var result = Merge([.. cubes.Select(cube => Cube(1).At(cube.X, cube.Y, cube.Z))]).Result;

            AssertManifold(result.FindSkin(_ => 0).Separated());
            AssertManifold(result.FindSkin(_ => 0).Triangulated().Separated());
            Assert.Equal(result.CountSolids(), result.FindSkin(_ => 0).Faces.DistinctBy(face => face.Solid).Count());
        });

    private static void AssertManifold(Skin skin)
    {
        var uses = skin
            .Faces.SelectMany(face => face.Loops.SelectMany(Polygons.EdgesOf), (face, edge) => (edge, face.Solid))
            .ToDictionary();
        Assert.All(uses, use => Assert.Equal(use.Value, uses[(use.Key.To, use.Key.From)]));
    }

    private static Point[][] Triangles(Solid solid) =>
        [.. Merge(solid).Result.Triangulate().Select(t => new[] { t.A, t.B, t.C })];

    private static Point[][] Turned(Point[][] faces) => [.. faces.Select(face => Enumerable.Reverse(face).ToArray())];

    private static Mesh MeshOf(Point[][] faces) =>
        new([.. faces.SelectMany(face => face)], [.. faces.Select((_, i) => new[] { 3 * i, 3 * i + 1, 3 * i + 2 })]);

    private static Model Read(Point[][] faces) => Merge(new Solid(MeshOf(faces).ToShape()));
}

using FeatureHistory.Topology.Tests.Oracles;
using Voxel = (int X, int Y, int Z);

namespace FeatureHistory.Topology.Tests;

public class HullTests
{
    [Fact]
    public void A_hull_of_grid_points_is_a_sound_solid_of_them_with_none_outside() => ForSeeds(60, seed =>
        {
            var random = new Random(seed);
            var points = Points([.. Enumerable.Range(0, 3 * random.Next(8, 80)).Select(_ => random.Next(5))]);

            var hull = Hull.Around(points);

            Assert.Subset(points.ToHashSet(), hull.Vertices.ToHashSet());
            Assert.All(hull.Facets.Select(hull.PlaneOf), face =>
                Assert.DoesNotContain(points, point => face.Plane.Side(point) == face.Outside)
            );
            Assert.Equal(hull.Facets.Length, hull.Facets.Select(hull.PlaneOf).Distinct().Count());
            Assert.Equal(hull.Fingerprint, Hull.Around(Enumerable.Reverse(points)).Fingerprint);
            AssertMeshed(Merge(new Solid(hull)));
        });

    [Fact]
    public void A_point_that_doubles_cannot_tell_from_a_face_is_still_a_corner()
    {
        var beyond = Point.At(1, 1, 2 + new Rational(1, System.Numerics.BigInteger.Pow(10, 40)));

        Assert.Equal(9, Hull.Around([beyond, .. Cube(2).Shape.Vertices]).Facets.Length);
    }

    [Fact]
    public void Points_in_one_plane_have_no_hull() =>
        Assert.Null(Hull.Of(Points(0, 0, 0, 1, 0, 1, 0, 1, 1, 2, 2, 4, 1, 1, 2)));

    [Fact]
    public void A_sum_of_grid_solids_agrees_with_adding_their_voxels() => ForSeeds(15, seed =>
        {
            var random = new Random(seed);
            var these = Some(3);
            var those = Some(1);
            var expected = these.SelectMany(a =>
                those.SelectMany(b =>
                    Erosion.Block([a.X + b.X, a.Y + b.Y, a.Z + b.Z], [a.X + b.X + 1, a.Y + b.Y + 1, a.Z + b.Z + 1])
                )
            );

            var sum = Merge(new Solid(Minkowski.Sum(SolidOf(these), SolidOf(those)))).Result;

            Assert.Equal(Erosion.Measures([.. expected])[..2], new[] { sum.Volume, sum.Area });

            List<Voxel> Some(int reach) =>
                [.. Erosion.Block([0, 0, 0], [reach, reach, 1]).Where((_, i) => i == 0 || random.Next(3) == 0)];

            static Shape SolidOf(List<Voxel> cubes) =>
                Merge([.. cubes.Select(cube => Cube(1).At(cube.X, cube.Y, cube.Z))])
                    .MaterialOf(Expression.Root)
                    .ToSolid();
        });

    [Theory]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.Turned)]
    public void Convex_pieces_fill_their_solid_and_do_not_overlap(Family family) => ForSeeds(8, seed =>
        {
            var model = Merge([
                .. new RandomModel(family, seed)
                    .Solids.Take(2)
                    .Select((solid, i) => solid.As(i == 0 ? BooleanOp.Add : BooleanOp.Cut)),
            ]);
            if (model.MaterialOf(Expression.Root).ToSolid() is not { } whole)
                return;

            Solid[] pieces = [.. ConvexPieces.Of(whole).Select(corners => new Solid(Hull.Around(corners)))];

            AssertClose(model.Result.Volume, pieces.Sum(piece => Merge(piece).Result.Volume));
            Assert.Equal(0, Merge([new Solid(whole), .. pieces.Select(piece => piece.Cut())]).Result.Volume);
        });
}

using FeatureHistory.Topology.Shelling;
using FeatureHistory.Topology.Tests.Oracles;
using Voxel = (int X, int Y, int Z);

namespace FeatureHistory.Topology.Tests;

public class OffsetPropertyTests
{
    [Fact]
    public void Every_way_that_eight_cubes_can_meet_agrees_with_voxels()
    {
        for (var mask = 1; mask < 256; mask++)
        {
            var cubes = Erosion.Block([0, 0, 0], [1, 1, 1]).Where((_, i) => (mask >> i & 1) == 1).ToList();
            Assert.Equal((mask, ""), (mask, Disagreement(cubes, 4, [1, 1, 1], [1, 1, 1])));
        }
    }

    [Fact]
    public void Shelling_a_random_grid_solid_agrees_with_voxel_erosion() => ForSeeds(60, seed =>
        {
            var random = new Random(seed);
            var cubes = new HashSet<Voxel>();
            for (var count = random.Next(2, 9); count > 0; count--)
            {
                int[] low = [random.Next(4), random.Next(4), random.Next(4)];
                var block = Erosion.Block(low, [.. low.Select(from => random.Next(from, 5))]);
                if (random.Next(3) == 0)
                    cubes.ExceptWith(block);
                else
                    cubes.UnionWith(block);
            }

            // Every other solid has a thickness of its own for each of the six directions, and some faces pierced.
            var same = random.Next(1, 4);
            if (cubes.Count > 0)
                Assert.Equal("", Disagreement([.. cubes], 2, Distances(), Distances()));

            int[] Distances() => [.. Enumerable.Range(0, 3).Select(_ => seed % 2 == 0 ? same : random.Next(0, 4))];
        });

    [Fact]
    public void A_convex_solid_moves_as_its_half_spaces_do() => ForSeeds(25, seed =>
        {
            var random = new Random(seed);
            var solid = Hull.Of(
                Points([.. Enumerable.Range(0, 3 * random.Next(6, 12)).Select(_ => random.Next(-6, 7))])
            );
            var distances = solid.Facets.Select(_ => new Rational(seed % 2 == 0 ? 4 : random.Next(2, 7), 4)).ToArray();

            AssertClose(Clipped(-1), VolumeOf(Offsets.Shrunk(solid, face => distances[face])), 1e-7);

            // Growing never lets a face vanish if all move alike.
            if (seed % 2 == 0)
                AssertClose(Clipped(1), VolumeOf(Offsets.Grown(solid, face => distances[face])), 1e-7);

            double Clipped(int way)
            {
                var planes = solid
                    .Facets.Select(facet =>
                        (
                            Normal: Of(solid.NormalOf(facet).Unit.Tip),
                            On: Of(solid.Points[facet.Loops[0][0]]),
                            facet.Number
                        )
                    )
                    .Select(face =>
                        (face.Normal, Height: face.Normal.Dot(face.On) + way * distances[face.Number].ToDouble())
                    )
                    .ToList();
                var corners = (
                    from a in planes
                    from b in planes
                    from c in planes
                    let volume = a.Normal.Dot(b.Normal.Cross(c.Normal))
                    where volume > 1e-9
                    let x = (
                        b.Normal.Cross(c.Normal) * a.Height
                        + c.Normal.Cross(a.Normal) * b.Height
                        + a.Normal.Cross(b.Normal) * c.Height
                    ) * (1 / volume)
                    where planes.All(plane => plane.Normal.Dot(x) < plane.Height + 1e-9)
                    select x
                ).ToList();
                return planes.Sum(plane =>
                        plane.Height
                        * Area(plane.Normal, corners.FindAll(x => plane.Normal.Dot(x) > plane.Height - 1e-9))
                    ) / 3;
            }

            static double Area(Vec normal, List<Vec> corners)
            {
                if (corners.Count == 0)
                    return 0;
                var centre = corners.Aggregate((a, b) => a + b) * (1.0 / corners.Count);
                var u = normal.Cross(new Vec(0.31, 0.57, 0.76));
                var ring = corners
                    .Select(x => x - centre)
                    .OrderBy(x => Math.Atan2(x.Dot(normal.Cross(u)), x.Dot(u)))
                    .ToList();
                return ring.Select((x, i) => x.Cross(ring[(i + 1) % ring.Count]).Dot(normal)).Sum() / 2;
            }
        });

    [Theory]
    [InlineData(Family.GridConvex)]
    [InlineData(Family.GridConcave)]
    [InlineData(Family.Turned)]
    public void Any_solid_gives_a_sound_offset_that_keeps_its_distance_from_the_faces(Family family) =>
        ForSeeds(20, seed => AssertKeepsItsDistance(family, seed));

    // In each of these a ridge gets shorter beside a face that is too small to cover its end.
    [Theory]
    [InlineData(Family.GridConvex, 62)]
    [InlineData(Family.GridConvex, 136)]
    [InlineData(Family.GridConvex, 232)]
    [InlineData(Family.Turned, 164)]
    [InlineData(Family.Turned, 210)]
    [InlineData(Family.SharedApex, 10)]
    public void A_wall_keeps_its_thickness_at_the_end_of_a_shrinking_ridge(Family family, int seed) =>
        AssertKeepsItsDistance(family, seed);

    private static void AssertKeepsItsDistance(Family family, int seed)
    {
        var solids = new RandomModel(family, seed).Solids.Take(2);
        var model = Merge([
            .. solids.Select((solid, i) => solid.As(seed % 2 * i == 1 ? BooleanOp.Cut : BooleanOp.Add)),
        ]);
        if (Skin(model) is not { } solid)
            return;
        var distance = new Rational(1, 5);
        var faces = model.Result.Triangulate().ToList();

        var inner = Offsets.Shrunk(solid, _ => distance);
        var outer = Offsets.Grown(solid, _ => distance);

        Assert.Equal(0, Merge(new Solid(solid), new Solid(outer).Cut()).Result.Volume);
        foreach (var offset in new[] { inner, outer }.OfType<Shape>())
        {
            var nearest = Merge(new Solid(offset))
                .Result.Triangulate()
                .SelectMany(t => new[] { t.A, Point.Midpoint(t.A, t.B), Point.Midpoint(t.C, Point.Midpoint(t.A, t.B)) })
                .Distinct()
                .Min(x => faces.Min(face => face.DistanceTo(x)));
            Assert.True(nearest > 0.2 - 1e-6, $"the wall is {nearest} thick");
        }
    }

    private static Vec Of(Point point) => new(point[0], point[1], point[2]);

    private static double VolumeOf(Shape shape) => shape is null ? 0 : Merge(new Solid(shape)).Result.Volume;

    private static Shape Skin(Model model) => model.MaterialOf(Expression.Root).ToSolid();

    private static string Disagreement(List<Voxel> cubes, int scale, int[] low, int[] high)
    {
        var solid = Skin(
            Merge([.. cubes.Select(cube => Cube(scale).At(scale * cube.X, scale * cube.Y, scale * cube.Z))])
        );
        var voxels = Erosion.Refined(cubes, scale);
        return Compare("shrunk", Erosion.Eroded(voxels, low, high), Offsets.Shrunk(solid, Distance))
            + Compare("grown", Erosion.Dilated(voxels, low, high), Offsets.Grown(solid, Distance));

        Rational Distance(int face)
        {
            var normal = solid.NormalOf(solid.Facets[face]).Tip;
            return Enumerable
                .Range(0, 3)
                .Sum(axis =>
                    normal[axis] > 0 ? high[axis]
                    : normal[axis] < 0 ? low[axis]
                    : 0
                );
        }

        static string Compare(string name, HashSet<Voxel> expected, Shape shape)
        {
            var result = shape is null ? new Model().Result : Merge(new Solid(shape)).Result;
            double[] actual =
            [
                result.Volume,
                result.Area,
                .. result.FindMoments()?.Centre.Select(c => c * result.Volume) ?? [0, 0, 0],
            ];
            return Erosion.Measures(expected).Zip(actual).All(pair => Math.Abs(pair.First - pair.Second) < 1e-7)
                ? ""
                : $"{name}: {string.Join(' ', actual)} for {string.Join(' ', Erosion.Measures(expected))};";
        }
    }
}

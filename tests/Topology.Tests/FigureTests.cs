namespace FeatureHistory.Topology.Tests;

public class FigureTests
{
    [Fact]
    public void Loops_that_cross_and_overlap_agree_with_counting_their_windings() => ForSeeds(60, seed =>
        {
            var random = new Random(seed);
            Point[][] loops = [.. Enumerable.Range(0, 3).Select(_ => RandomLoop(random))];

            var positive = Figure.Within(loops);
            var odd = Figure.EvenOdd(loops);

            Assert.All(Probes(random), probe =>
                Assert.Equal(
                    (Winding(loops, probe) > 0 ? 1 : 0, Math.Abs(Winding(loops, probe) % 2)),
                    (Winding(positive.Loops, probe), Winding(odd.Loops, probe))
                )
            );
        });

    [Fact]
    public void Booleans_agree_with_their_operands_at_every_point() => ForSeeds(30, seed =>
        {
            var random = new Random(seed);
            var a = Figure.EvenOdd([RandomLoop(random)]);
            var b = Figure.EvenOdd([RandomLoop(random)]);

            Figure[] results = [Figure.Union([a, b]), a.Minus(b), a.Intersection(b)];

            foreach (var probe in Probes(random))
            {
                var inA = Winding(a.Loops, probe);
                var inB = Winding(b.Loops, probe);
                Assert.Equal(
                    [inA | inB, inA & ~inB, inA & inB],
                    results.Select(result => Winding(result.Loops, probe))
                );
            }
        });

    [Fact]
    public void A_sum_of_figures_is_the_union_of_the_hulls_of_their_triangles() => ForSeeds(25, seed =>
        {
            var random = new Random(seed);
            var a = Figure.EvenOdd([RandomLoop(random), RandomLoop(random, 3)]);
            var b = Figure.EvenOdd([RandomLoop(random, 4)]);
            if (a.IsEmpty || b.IsEmpty)
                return;
            var hulls =
                from s in a.Triangulate()
                from t in b.Triangulate()
                select Figure.HullOf(
                    new[] { s.A, s.B, s.C }.SelectMany(p => new[] { t.A, t.B, t.C }.Select(q => Point.Sum(p, q)))
                );

            Assert.Equal(
                Figure.Union([.. hulls, Figure.Empty]).Loops.SelectMany(loop => loop).ToHashSet(),
                [.. Minkowski.Sum(a, b).Loops.SelectMany(loop => loop)]
            );
        });

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 16)]
    [InlineData(-1, 12)]
    [InlineData(-2, 12)]
    [InlineData(-3, 0)]
    public void A_section_has_the_faces_that_lie_in_its_plane(int height, double area)
    {
        var cup = Merge(Box(4, 4, 2), Cube(2).At(1, 1, new Rational(1, 2)).Cut()).MaterialOf(Expression.Root).ToSolid();

        Assert.Equal(area, Area(Figure.SectionOf(cup.Mapped(new AffineMap(-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, height)))));
    }

    [Fact]
    public void A_shadow_has_only_the_holes_that_one_can_see_through()
    {
        var solid = Merge(Box(9, 4, 4), Box(1, 1, 4).At(1, 1, 0).Cut(), Box(2, 2, 3).At(5, 1, 0).Cut())
            .MaterialOf(Expression.Root)
            .ToSolid();

        Assert.Equal((35.0, 2), (Area(Figure.ShadowOf(solid)), Figure.ShadowOf(solid).Loops.Count()));
    }

    private static Point[] RandomLoop(Random random, int most = 7) =>
        [.. Enumerable.Range(0, random.Next(3, most + 1)).Select(_ => Point.At(random.Next(6), random.Next(6), 0))];

    private static (double X, double Y)[] Probes(Random random) =>
        [.. Enumerable.Range(0, 200).Select(_ => (5 * random.NextDouble(), 5 * random.NextDouble()))];

    private static IEnumerable<(Point A, Point B)> Edges(IEnumerable<IReadOnlyList<Point>> loops) =>
        loops.SelectMany(loop => loop.Select((a, i) => (a, loop[(i + 1) % loop.Count])));

    private static double Area(Figure figure) =>
        Edges(figure.Loops).Sum(edge => edge.A[0] * edge.B[1] - edge.A[1] * edge.B[0]) / 2;

    private static int Winding(IEnumerable<IReadOnlyList<Point>> loops, (double X, double Y) at) =>
        (int)
            Math.Round(
                Edges(loops)
                    .Sum(edge =>
                        Math.IEEERemainder(
                            Math.Atan2(edge.B[1] - at.Y, edge.B[0] - at.X)
                                - Math.Atan2(edge.A[1] - at.Y, edge.A[0] - at.X),
                            Math.Tau
                        )
                    ) / Math.Tau
            );
}

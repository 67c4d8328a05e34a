namespace FeatureHistory.Topology.Tests;

public class ShapeTests
{
    private static readonly Point[] Corners = Points(
        0,
        0,
        0,
        0,
        0,
        1,
        0,
        1,
        0,
        0,
        1,
        1,
        1,
        0,
        0,
        1,
        0,
        1,
        1,
        1,
        0,
        1,
        1,
        1
    );
    private static readonly int[][] Quads =
    [
        [0, 1, 3, 2],
        [4, 6, 7, 5],
        [0, 4, 5, 1],
        [2, 3, 7, 6],
        [0, 2, 6, 4],
        [1, 5, 7, 3],
    ];

    [Fact]
    public void A_surface_that_is_inside_out_is_turned() =>
        Assert.Equal(
            Merge(Cube(1)).Digest,
            Merge(new Solid(Solids.Enclosed(Corners, [.. Quads.Select(Solids.Reversed)]))).Digest
        );

    [Fact]
    public void A_mirrored_solid_keeps_its_inside() =>
        Assert.Equal(
            Merge(Cube(1).At(-1, 0, 0)).Digest,
            Merge(new Solid(Cube(1).Shape.Mapped(new(-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0)))).Digest
        );

    [Fact]
    public void A_second_surface_inside_the_first_is_a_cavity()
    {
        Point[] points = [.. Corners, .. Corners.Select(new AffineMap(3, 0, 0, -1, 0, 3, 0, -1, 0, 0, 3, -1).Apply)];

        Assert.Equal(
            26,
            Merge(
                new Solid(Solids.Enclosed(points, [.. Quads, .. Quads.Select(q => q.Select(i => i + 8).ToArray())]))
            ).Result.Volume
        );
    }

    [Fact]
    public void The_quads_of_a_turned_sphere_stay_quads() =>
        Assert.Equal(
            (6 * 12, 11 * 12, 5 * 12 + 2, 0, 1),
            Merge(new Solid(Solids.Sphere(5, 12)).Turned(11, 23, 37)).Cells()
        );

    [Fact]
    public void A_profile_may_run_either_way() =>
        Assert.Equal(
            Merge(Prism(2, [0, 0, 6, 0, 6, 6, 0, 6], [1, 1, 1, 5, 5, 5])).Digest,
            Merge(Prism(2, [0, 6, 6, 6, 6, 0, 0, 0], [5, 5, 1, 5, 1, 1])).Digest
        );

    [Theory]
    [InlineData("crosses itself", new[] { 0, 0, 4, 4, 4, 0, 0, 4 })]
    [InlineData("encloses no area", new[] { 0, 0, 1, 1, 2, 2 })]
    [InlineData("touches", new[] { 0, 0, 4, 0, 4, 4, 0, 4 }, new[] { 0, 2, 2, 1, 2, 3 })]
    [InlineData("loop 1 lies outside the outline", new[] { 0, 0, 4, 0, 4, 4 }, new[] { 7, 7, 9, 7, 9, 9 })]
    public void A_profile_that_bounds_no_area_is_refused(string cause, params int[][] loops) =>
        Assert.Contains(cause, Assert.Throws<ShapeException>(() => Prism(1, loops)).Message);

    [Fact]
    public void Faces_that_enclose_no_solid_are_refused_with_the_cause()
    {
        Assert.Contains("not closed", Refusal(Corners, Quads[1..]));
        Assert.Contains("the wrong way", Refusal(Corners, [Solids.Reversed(Quads[0]), .. Quads[1..]]));
        Assert.Contains("names point 7", Refusal(Corners[..7], Quads));
        Assert.Contains("not planar", Refusal([.. Corners[..7], Point.At(1, 1, 2)], Quads));

        static string Refusal(Point[] points, int[][] faces) =>
            Assert.Throws<ShapeException>(() => Solids.Enclosed(points, faces)).Message;
    }

    [Fact]
    public void A_solid_beyond_the_limit_is_refused() =>
        Assert.Contains(
            "no coordinate may exceed",
            Assert.Throws<ShapeException>(() => Cube(1).At(2_000_000_000_000, 0, 0)).Message
        );
}

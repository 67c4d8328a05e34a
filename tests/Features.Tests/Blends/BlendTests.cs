using FeatureHistory.Topology.Geometry;
using static FeatureHistory.Features.Tests.Blends.Parts;

namespace FeatureHistory.Features.Tests.Blends;

public class BlendTests
{
    private const string Cube = "{'id': 'b', 'kind': 'box', 'size': [20, 20, 20]}, ";
    private const string Bar = "{'id': 'b', 'kind': 'box', 'size': [30, 6, 10]}, ";
    private const string Bracket =
        "{'id': 'b', 'kind': 'box', 'size': [40, 20, 5]}, {'id': 'w', 'kind': 'box', 'size': [5, 20, 30]}, ";
    private const string Angle =
        "{'id': 'e', 'kind': 'extrude', 'height': 12, 'profile': [[[0, 0], [30, 0], [30, 10], [10, 10], [10, 30], [0, 30]]]}, ";

    // What a fillet of radius 1 takes from a right angle, and how far from each face its centre of area is.
    private const double Spandrel = 1 - Math.PI / 4;
    private const double SpandrelCentre = (5.0 / 6 - Math.PI / 4) / Spandrel;

    [Theory]
    [InlineData(Cube + "{'kind': 'chamfer', 'distance': [2, 1], 'edges': [['b/top', 'b/front']]}", 8000 - 20)]
    [InlineData(Cube + "{'kind': 'chamfer', 'distance': 2, 'angle': 45, 'edges': [['b/top', 'b/front']]}", 8000 - 40)]
    [InlineData(
        Cube + "{'kind': 'chamfer', 'distance': 3, 'corners': 'round', 'edges': [['b/*', 'b/*']]}",
        2744 + 6 * 588 + 12 * 63 + 8 * 4.5
    )]
    [InlineData(
        Cube + "{'kind': 'chamfer', 'distance': 2, 'edges': [['b/top', 'b/*']], 'near': [[10, 1, 19]]}",
        8000 - 40
    )]
    [InlineData(
        Cube
            + "{'kind': 'chamfer', 'distance': 2, 'edges': [['b/top', 'b/front'], ['b/top', 'b/left']]}, "
            + "{'kind': 'chamfer', 'distance': 5, 'edges': [['b/front', 'b/left']]}",
        7687 + 1 / 3.0
    )]
    [InlineData(
        Angle + "{'kind': 'chamfer', 'distance': 2, 'edges': [['e/side2', 'e/side3'], ['e/side1', 'e/side2']]}",
        6000
    )]
    [InlineData(
        Angle + "{'kind': 'chamfer', 'distance': 3, 'edges': [['e/top', 'e/side2'], ['e/top', 'e/side3']]}",
        6000 - 180 - 9
    )]
    public void A_chamfer_takes_just_its_prisms(string features, double volume) =>
        Assert.Equal(volume, Quiet(features).Volume, 7);

    [Fact]
    public void The_first_distance_of_a_chamfer_runs_along_the_first_face()
    {
        var part = Quiet(Cube + "{'kind': 'chamfer', 'distance': [2, 1], 'edges': [['b/front', 'b/top']]}");

        Assert.Equal(0, part.DistanceTo(10, 0.5, 19), 9);
    }

    [Fact]
    public void Three_fillets_meet_on_a_ball()
    {
        var part = Quiet(
            Cube + "{'id': 'f', 'kind': 'fillet', 'radius': 4, 'corners': 'round', 'edges': [['b/*', 'b/*']]}"
        );

        part.HasVolume(12 * 12 * 12 + 6 * 144 * 4 + 3 * 12 * 16 * Math.PI + 256 * Math.PI / 3);
        Assert.Equal("12 Cylinder, 8 Sphere", part.CurvedSurfacesOf("f"));
    }

    [Fact]
    public void A_fillet_as_large_as_its_cylinder_makes_a_dome()
    {
        var part = Quiet(
            "{'id': 'c', 'kind': 'cylinder', 'radius': 5, 'height': 12}, {'id': 'f', 'kind': 'fillet', 'radius': 5, 'edges': [['c/top', 'c/side']]}"
        );

        part.HasVolume(Math.PI * (25 * 7 + 250 / 3.0));
        Assert.Contains("1 Sphere", part.CurvedSurfacesOf("f"));
    }

    [Fact]
    public void Two_fillets_may_use_up_the_face_between_them() =>
        Quiet(Bar + "{'kind': 'fillet', 'radius': 3, 'edges': [['b/top', 'b/front'], ['b/top', 'b/back']]}")
            .HasVolume(1800 - 2 * 30 * 9 * Spandrel);

    [Fact]
    public void A_chain_follows_an_earlier_fillet_round_a_concave_corner()
    {
        var part = Quiet(
            Angle
                + "{'kind': 'fillet', 'radius': 3, 'edges': [['e/side2', 'e/side3']]}, "
                + "{'id': 'f', 'kind': 'fillet', 'radius': 2, 'chain': true, 'edges': [['e/top', 'e/side2']]}"
        );

        part.HasVolume(6000 + 12 * 9 * Spandrel - 4 * Spandrel * (34 + Math.PI / 2 * (3 + 2 * SpandrelCentre)));
        Assert.Equal("2 Cylinder, 1 Torus", part.CurvedSurfacesOf("f"));
    }

    [Fact]
    public void Where_convex_and_concave_edges_meet_the_odd_one_goes_first()
    {
        const string First = "{'kind': 'fillet', 'radius': 2, 'edges': [['e/side2', 'e/side3']]}, ";

        var together = Quiet(
            Angle
                + "{'kind': 'fillet', 'radius': 2, 'edges': [['e/top', 'e/side2'], ['e/top', 'e/side3'], ['e/side2', 'e/side3']]}"
        );
        var inTurn = Quiet(
            Angle + First + "{'kind': 'fillet', 'radius': 2, 'chain': true, 'edges': [['e/top', 'e/side2']]}"
        );

        Assert.Equal(inTurn.Volume, together.Volume, 7);
    }

    [Fact]
    public void A_rim_that_comes_round_to_an_inner_corner_is_mitred_there()
    {
        // Three quarters of a disc, with an arm that is tangent on one side and meets it square on the other.
        const string Hook =
            "{'id': 'e', 'kind': 'extrude', 'height': 8, 'profile': [[[0, 10, 180], [0, -10], [30, -10], [30, 0], [10, 0, 90]]]}, ";

        var part = Quiet(Hook + "{'kind': 'chamfer', 'distance': 2, 'edges': [['e/top', 'e/side*']]}");

        Assert.All(part.Part.Model.Result.Triangulate(), one =>
        {
            var (x, y, z) = (Middle(0), Middle(1), Middle(2));
            var across = Math.Min(double.Hypot(x, y) - 10, x < 0 ? 10 : new[] { y, -10 - y, x - 30 }.Max());
            Assert.Equal(0, new[] { across, -z, z - 8, (across + z - 6) / Math.Sqrt(2) }.Max(), 0.02);

            double Middle(int axis) => (one.A[axis] + one.B[axis] + one.C[axis]) / 3;
        });
    }

    [Fact]
    public void A_hole_stays_open_through_a_later_fillet()
    {
        var part = Quiet(
            Bracket
                + "{'kind': 'hole', 'radius': 2, 'on': 'b/top', 'at': [9, 10, 0]}, {'kind': 'fillet', 'radius': 5, 'edges': [['b/top', 'w/right']]}"
        );

        Assert.Equal(2, part.DistanceTo(9, 10, 5.2), 0.1);
        Assert.Equal(0, part.DistanceTo(7, 10, 5.5), 9);
    }

    [Fact]
    public void A_boss_keeps_its_footing_in_a_later_fillet()
    {
        var part = Quiet(
            Cube
                + "{'kind': 'cylinder', 'radius': 3, 'height': 8, 'at': [10, 4, 20]}, {'kind': 'fillet', 'radius': 5, 'edges': [['b/top', 'b/front']]}"
        );

        Assert.Equal(0, part.DistanceTo(10, 1, 19), 9);
        Assert.InRange(part.DistanceTo(10, 2, 19.9), 0.9, 1);
    }

    [Fact]
    public void The_fillet_at_a_rib_ends_with_the_rib() =>
        Quiet(
                Cube
                    + "{'id': 'r', 'kind': 'box', 'size': [10, 2, 5], 'at': [5, 9, 20]}, {'kind': 'fillet', 'radius': 2, 'edges': [['b/top', 'r/front']]}"
            )
            .HasVolume(8100 + 10 * 4 * Spandrel);

    [Theory]
    [InlineData(
        Cube
            + "{'id': 's', 'kind': 'shell', 'thickness': 1, 'open': ['b/top']}, {'kind': 'fillet', 'radius': 5, 'edges': [['b/front', 'b/left']]}",
        "breaks through a wall"
    )]
    [InlineData(
        Bar + "{'kind': 'fillet', 'radius': 4, 'edges': [['b/top', 'b/front'], ['b/top', 'b/back']]}",
        "between 'b/top' and 'b/front' overlaps that of the edge between 'b/top' and 'b/back'"
    )]
    [InlineData(
        Bar
            + "{'id': 's', 'kind': 'box', 'size': [15, 6, 13]}, {'kind': 'fillet', 'radius': 2, 'edges': [['b/top', 's/right'], ['s/top', 's/right']]}",
        "overlaps that of"
    )]
    [InlineData(
        Angle
            + "{'kind': 'fillet', 'radius': 3, 'edges': [['e/side2', 'e/side3']]}, {'kind': 'fillet', 'radius': 2, 'edges': [['e/top', 'e/side2']]}",
        "stops square at (13, 10, 12), where the edge goes on; 'chain' would follow it"
    )]
    public void A_doubtful_blend_is_warned_of(string features, string warning) =>
        Assert.Contains(warning, Assert.Single(Smooth(features).Warnings));

    [Theory]
    [InlineData(
        Bar + "{'kind': 'fillet', 'radius': 7.5, 'edges': [['b/top', 'b/front']]}",
        "the largest radius that fits is 6"
    )]
    [InlineData(
        Bar + "{'kind': 'chamfer', 'distance': 4, 'edges': [['b/top', 'b/*']]}",
        "the largest distance that fits is 3"
    )]
    [InlineData(
        Bar + "{'kind': 'chamfer', 'distance': [1, 2], 'angle': 30, 'edges': [['b/top', 'b/front']]}",
        "but not both"
    )]
    [InlineData(
        Bar + "{'kind': 'chamfer', 'distance': 1, 'angle': 100, 'edges': [['b/top', 'b/front']]}",
        "does not fit"
    )]
    [InlineData(
        Bar
            + "{'id': 'f', 'kind': 'fillet', 'radius': 2, 'edges': [['b/top', 'b/front']]}, {'kind': 'fillet', 'radius': 1, 'edges': [['b/top', 'f/edge0']]}",
        "is smooth already"
    )]
    public void A_blend_that_cannot_be_made_is_refused(string features, string reason) =>
        Assert.Contains(reason, Imported.Refusal(() => Smooth(features)));

    [Fact]
    public void The_rim_of_an_oval_is_one_smooth_blend()
    {
        var part = Quiet(
            "{'id': 'c', 'kind': 'cylinder', 'radius': 8, 'height': 10, 'matrix': [[2, 0, 0], [0, 1, 0], [0, 0, 1]]}, "
                + "{'kind': 'fillet', 'radius': 2, 'edges': [['c/top', 'c/side']]}"
        );

        const double Perimeter = 77.5076;
        part.HasVolume(1280 * Math.PI - 4 * Spandrel * (Perimeter - 2 * Math.PI * 2 * SpandrelCentre));
        Assert.All(
            part.Part.Model.Result.Triangulate().Where(one => one.A[2] > 8 && one.B[2] > 8 && one.C[2] > 8),
            one => Assert.True(Rise(one.A, one.B, one.C) > 0)
        );

        static double Rise(Point a, Point b, Point c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    }
}

using static FeatureHistory.Features.Tests.Blends.Parts;

namespace FeatureHistory.Features.Tests.Blends;

public class CurvedShellTests
{
    private const string Plate = "{'id': 'b', 'kind': 'box', 'size': [30, 20, 10]}, ";
    private const string Pebble =
        Plate + "{'kind': 'fillet', 'radius': 3, 'corners': 'round', 'edges': [['b/*', 'b/*']]}, ";

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void A_wall_may_be_thinner_or_thicker_than_the_fillets(int wall) =>
        Quiet(Pebble + $"{{'kind': 'shell', 'thickness': {wall}}}")
            .HasVolume(Rounded(0, 3) - Rounded(-wall, Math.Max(0, 3 - wall)));

    [Theory]
    [InlineData(Pebble + "{'kind': 'offset', 'distance': 2}", 5)]
    [InlineData(Plate + "{'kind': 'offset', 'distance': 2, 'corners': 'round'}", 2)]
    public void An_offset_has_rounds_of_the_greater_radius(string features, int radius) =>
        Quiet(features).HasVolume(Rounded(2, radius));

    [Fact]
    public void A_cup_has_the_true_surfaces_of_its_outside_within()
    {
        var cup = Quiet(
            "{'id': 'c', 'kind': 'cylinder', 'radius': 10, 'height': 20}, {'kind': 'fillet', 'radius': 4, 'edges': [['c/bottom', 'c/side']]}, "
                + "{'id': 's', 'kind': 'shell', 'thickness': 1, 'open': ['c/top']}"
        );

        Assert.Equal("1 Cylinder, 1 Torus", cup.CurvedSurfacesOf("s"));
        Assert.Equal(3, cup.DistanceTo(6, 0, 4), 0.02);
        Assert.Equal(9, cup.DistanceTo(0, 0, 20), 0.02);
    }

    [Fact]
    public void A_pin_that_is_thinner_than_the_wall_stays_solid() =>
        Quiet(
                Plate
                    + "{'kind': 'cylinder', 'radius': 1, 'height': 6, 'at': [15, 10, 10]}, {'kind': 'shell', 'thickness': 2, 'open': ['b/bottom']}"
            )
            .HasVolume(6000 - 26 * 16 * 8 + 6 * Math.PI);

    [Fact]
    public void An_open_face_opens_up_to_the_fillets_round_it()
    {
        var part = Quiet(
            Plate
                + "{'kind': 'fillet', 'radius': 3, 'edges': [['b/top', 'b/*']]}, {'kind': 'shell', 'thickness': 1, 'open': ['b/top']}"
        );

        Assert.Equal(7, part.DistanceTo(15, 10, 10), 9);
    }

    [Fact]
    public void An_open_face_includes_the_end_of_a_fillet_that_continues_it()
    {
        var part = Quiet(
            "{'id': 'e', 'kind': 'extrude', 'height': 12, 'profile': [[[0, 0], [30, 0], [30, 10], [10, 10], [10, 30], [0, 30]]]}, "
                + "{'kind': 'fillet', 'radius': 8, 'edges': [['e/side2', 'e/side3']]}, {'kind': 'shell', 'thickness': 1, 'open': ['e/top']}"
        );

        Assert.Equal(8 * Math.Sqrt(2) - 9, part.DistanceTo(10, 10, 12), 0.02);
    }

    [Theory]
    [InlineData("inward", 12, 6)]
    [InlineData("inward", 6, 12)]
    [InlineData("outward", 12, 6)]
    [InlineData("outward", 6, 12)]
    public void The_rim_of_a_conical_wall_lies_in_the_open_face(string direction, double below, double above)
    {
        var pot = Quiet(
            $"{{'id': 'c', 'kind': 'cone', 'radius': {below}, 'topRadius': {above}, 'height': 8}}, "
                + $"{{'kind': 'shell', 'thickness': 1, 'direction': '{direction}', 'open': ['c/top']}}"
        );

        var sign = direction == "inward" ? -1 : 1;
        var moved = Frustum(below - sign * (above - below) / 8 + sign * 1.25, above + sign * 1.25, 8 + sign);
        pot.HasVolume(sign * (moved - Frustum(below, above, 8)));
        Assert.Equal(8, pot.Part.Model.Result.FindBounds().Value.High[2]);

        static double Frustum(double a, double b, double height) => Math.PI * height * (a * a + a * b + b * b) / 3;
    }

    [Fact]
    public void A_filleted_pipe_tee_is_one_piece_with_three_openings()
    {
        var tee = Quiet(
            "{'id': 'p', 'kind': 'cylinder', 'radius': 10, 'height': 40, 'rotate': [0, 90, 0], 'at': [-20, 0, 0]}, "
                + "{'id': 'q', 'kind': 'cylinder', 'radius': 6, 'height': 20}, {'kind': 'fillet', 'radius': 2, 'edges': [['p/side', 'q/side']]}, "
                + "{'kind': 'shell', 'thickness': 1.5, 'open': ['p/top', 'p/bottom', 'q/top']}"
        );

        var skin = tee.Part.Model.Result.SurveySkin();
        Assert.Equal((1, 1, 4), (tee.Part.Model.Result.CountSolids(), skin.Components, skin.Genus));
        Assert.Equal(4.5, tee.DistanceTo(0, 0, 15), 0.02);
    }

    // The plate with each face moved out by a distance, and all edges rounded.
    private static double Rounded(double growth, double radius)
    {
        var (a, b, c) = (30 + 2 * (growth - radius), 20 + 2 * (growth - radius), 10 + 2 * (growth - radius));
        return c < 0
            ? 0
            : a * b * c
                + 2 * radius * (a * b + b * c + c * a)
                + Math.PI * radius * radius * (a + b + c + 4 * radius / 3);
    }
}

using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class OpenScadVersionTests
{
    // The volumes are those of OpenSCAD 2025.07.
    [Theory]
    [InlineData("height = 4, twist = 60, $fn = 0, $fa = 12, $fs = 2", "square([9, 2], true);", 74.668)]
    [InlineData(
        "height = 4, center = true, twist = 60, slices = 2, scale = [1, 2], $fn = 0, $fa = 12, $fs = 2, convexity = 3",
        "square([9, 2], true);",
        105.552
    )]
    [InlineData(
        "height = 4, twist = -45, $fn = 12.5, $fa = 12, $fs = 2",
        "difference() { square(6, true); square(2, true); }",
        130.195
    )]
    [InlineData(
        "height = 4, twist = 90, slices = 2, $fn = 0, $fa = 40, $fs = 1",
        "polygon([[0, 0], [9, 1], [1, 8]]);",
        148.564
    )]
    [InlineData("height = 4, twist = 90, slices = 2, segments = 9", "polygon([[0, 0], [9, 1], [1, 8]]);", 148.564)]
    [InlineData("height = 4, twist = 90, slices = 2, segments = 0", "polygon([[0, 0], [9, 1], [1, 8]]);", 189.419)]
    [InlineData(
        "height = 8, twist = 10, scale = [0.5, 2], $fn = 0, $fa = 12, $fs = 2",
        "polygon([[0, 0], [9, 1], [1, 8]]);",
        306.735
    )]
    [InlineData(
        "height = 4, slices = 1, scale = [0, 1], $fn = 0, $fa = 12, $fs = 2",
        "polygon([[0, 0], [9, 1], [1, 8]]);",
        74.178
    )]
    [InlineData("height = 10, v = [ 0.6, 0, 0.8], $fn = 0, $fa = 12, $fs = 2", "square([9, 2], true);", 144.0)]
    [InlineData(
        "height = 5, $fn = 0, $fa = 12, $fs = 2",
        "fill() { difference() { square(6, true); square(2, true); } }",
        180.0
    )]
    [InlineData(
        "height = 1, $fn = 0, $fa = 12, $fs = 2",
        "offset(r = 2, $fn = 5.3) polygon([[0, 0], [9, 1], [1, 8]]);",
        101.063
    )]
    [InlineData("height = 1, $fn = 0, $fa = 12, $fs = 2", "offset(r = 2, $fn = 3) square(3);", 41.0)]
    public void A_current_versions_extrusion_is_rendered_as_it_does(string arguments, string profile, double volume) =>
        Assert.Equal(volume, Csg($"linear_extrude({arguments}) {{ {profile} }}").Volume, 0.003);

    // The volumes are those of OpenSCAD 2021.01.
    [Theory]
    [InlineData(
        "height = 4, center = false, convexity = 1, twist = 60, scale = [1, 1], $fn = 0, $fa = 12, $fs = 2",
        "square([9, 2], true);",
        85.849
    )]
    [InlineData(
        "height = 4, center = false, convexity = 1, slices = 1, scale = [0, 1]",
        "polygon([[0, 0], [9, 1], [1, 8]]);",
        90.0
    )]
    [InlineData(
        "height = 1, center = false, convexity = 1, scale = [1, 1], $fn = 0, $fa = 12, $fs = 2",
        "offset(r = 2, $fn = 5.3) polygon([[0, 0], [9, 1], [1, 8]]);",
        100.062
    )]
    public void So_is_the_stable_versions(string arguments, string profile, double volume) =>
        Assert.Equal(volume, Csg($"linear_extrude({arguments}) {{ {profile} }}").Volume, 0.003);

    [Theory]
    [InlineData("height = 10, v = [0.6, 0, 0.8]", "0 0 0 to 7 1 8")]
    [InlineData("height = 10, v = [0, -3, 4], center = true", "0 -3 -4 to 1 4 4")]
    [InlineData("v = [1, 2, 3]", "0 0 0 to 2 3 3")]
    [InlineData("height = 10, v = [1, 0, -1]", "empty")]
    public void An_extrusion_leans_along_v(string arguments, string bounds) =>
        Assert.Equal(bounds, Csg($"linear_extrude({arguments}) square(1);").Bounds);

    // A chord of n edges lies r (1 − cos(180° / n)) from its circle: 0.1018 for 22 and 0.0931 for 23, at r = 10.
    [Theory]
    [InlineData("$fn = 0, $fe = 0.1", 23, 0)]
    [InlineData("$fn = 0, $fe = 5", 5, 0)]
    [InlineData("$fn = 0, $fe = 0", 30, 0)]
    [InlineData("$fn = 8, $fe = 0.1", 8, 0)]
    [InlineData("$fn = 7.2, $fe = 0", 8, 0)]
    [InlineData("$fn = 7.8", 7, 1)]
    public void A_circle_has_the_edges_that_the_variables_ask_for(string variables, int edges, int warnings)
    {
        var file = Csg($"cylinder({variables}, $fa = 12, $fs = 2, h = 1, r1 = 10, r2 = 10);");

        Assert.Equal((edges + 2, warnings), (file.Part.Model.Counts.Faces, file.Warnings.Count));
    }

    [Fact]
    public void A_twist_has_as_many_slices_as_keep_it_within_fe()
    {
        // At the radius 10, a step of 16.2 degrees lies 0.1 from the helix.
        var file = Csg(
            "linear_extrude(height = 1, twist = 90, segments = 0, $fe = 0.1) polygon([[9, 0], [10, 0], [9, 1]]);"
        );

        Assert.Equal(6, file.Tree.Features[0].Definition.Fields["slices"].AsInteger);
    }
}

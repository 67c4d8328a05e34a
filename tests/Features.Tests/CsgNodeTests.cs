using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>The nodes beyond 3D primitives and Booleans. The expected values are what OpenSCAD 2021.01 renders.</summary>
public class CsgNodeTests
{
    [Theory]
    [InlineData("linear_extrude(1) circle(r = 3, $fn = 7);", 24.6277, "-2.703 -2.925 0 3 2.925 1")]
    [InlineData(
        "linear_extrude(1) difference() { square([4, 6], center = true); circle(r = 2.5); }",
        7.5295,
        "-2 -3 0 2 3 1"
    )]
    [InlineData("linear_extrude(1) polygon([[0, 0], [4, 4], [4, 0], [0, 4]]);", 8, "0 0 0 4 4 1")]
    [InlineData(
        "linear_extrude(1) polygon([[0,0], [4,0], [4,4], [0,4], [2,2], [6,2], [6,6], [2,6]], [[0,1,2,3], [4,5,6,7]]);",
        24,
        "0 0 0 6 6 1"
    )]
    [InlineData(
        "linear_extrude(1) polygon([[0,0], [4,0], [4,4], [0,4], [0,2], [2,1], [2,3]], [[0,1,2,3], [4,5,6]]);",
        14,
        "0 0 0 4 4 1"
    )]
    [InlineData(
        "linear_extrude(1) multmatrix([[1, 0, 0, 0], [0, 0.5, -0.8, 0], [0, 0.8, 0.5, 7]]) square(10);",
        50,
        "0 0 0 10 5 1"
    )]
    [InlineData(
        "linear_extrude(1) hull() { square(1); multmatrix([[1, 0, 0, 5], [0, 1, 0, 3]]) circle(r = 2); }",
        19.2238,
        "0 0 0 7 4.95 1"
    )]
    [InlineData("linear_extrude(10, twist = 90) square(10);", 1058.63, "0 -10 0 14.142 10 10")]
    [InlineData("linear_extrude(10, twist = 90, $fn = 40) square(10);", 1048.04, "0 -10 0 14.142 10 10")]
    [InlineData(
        "linear_extrude(10, twist = -30, slices = 2, center = true) polygon([[2, 0], [8, 0], [5, 5]]);",
        156.061,
        "1.732 0 -5 8 6.83 5"
    )]
    [InlineData(
        "linear_extrude(10, twist = 30, slices = 2) difference() { square(30, center = true); polygon([[2, 0], [8, 0], [5, 5]]); }",
        9518.19,
        "-20.49 -20.49 0 20.49 20.49 10"
    )]
    [InlineData("linear_extrude(2, twist = 200, scale = 3) square(2);", 34.9592, "-7.69 -6.83 0 4.226 2.052 2")]
    [InlineData("linear_extrude(30, twist = 10, scale = [1, 3]) square(10);", 5709.15, "0 -5.209 0 11.585 29.544 30")]
    [InlineData(
        "linear_extrude(10, scale = [2, 0.5]) circle(r = 10, $fn = 5);",
        2542.55,
        "-16.18 -9.511 0 20 9.511 10"
    )]
    [InlineData("linear_extrude(10, scale = 0) square(10);", 333.333, "0 0 0 10 10 10")]
    [InlineData("linear_extrude(10, scale = [0, 1]) square(10);", 500, "0 0 0 10 10 10")]
    [InlineData(
        "linear_extrude(3, scale = 2) intersection() { circle(r = 4); polygon([[2, 0], [8, 0], [5, 5]]); }",
        16.2154,
        "2 0 0 8 4.292 3"
    )]
    [InlineData("rotate_extrude($fn = 5) polygon([[2, 0], [8, 0], [5, 5]]);", 356.646, "-8 -7.608 0 6.472 7.608 5")]
    [InlineData(
        "rotate_extrude($fn = 5) multmatrix([[1, 0, 0, -2], [0, 1, 0, 0]]) square(1);",
        7.1329,
        "-1.618 -1.902 0 2 1.902 1"
    )]
    [InlineData("rotate_extrude(angle = 100) polygon([[2, 0], [8, 0], [5, 5]]);", 129.548, "-1.389 0 0 8 7.978 5")]
    [InlineData(
        "rotate_extrude(angle = -100, $fn = 12) multmatrix([[1, 0, 0, -2], [0, 1, 0, 0]]) square(1);",
        2.4728,
        "-2 0 0 0.347 1.97 1"
    )]
    [InlineData("rotate_extrude($fn = 6) polygon([[0, 0], [4, 4], [4, 0], [0, 4]]);", 83.1384, "-4 -3.464 0 4 3.464 4")]
    [InlineData("linear_extrude(1) offset(r = 1) square(10);", 142, "-1 -1 0 11 11 1")]
    [InlineData("linear_extrude(1) offset(r = 1, $fn = 10) square(10);", 142.794, "-1 -1 0 11 11 1")]
    [InlineData(
        "linear_extrude(1) offset(r = 20) polygon([[2, 0], [8, 0], [5, 5]]);",
        1615.67,
        "-17.923 -20 0 27.89 24.997 1"
    )]
    [InlineData(
        "linear_extrude(1) offset(r = -1, $fn = 16) difference() { square(10); square(5); }",
        39.2346,
        "1 1 0 9 9 1"
    )]
    [InlineData(
        "linear_extrude(1) offset(delta = 1) polygon([[0, 0], [10, 0], [0, 1]]);",
        48.2047,
        "-1 -1 0 30.05 2.105 1"
    )]
    [InlineData(
        "linear_extrude(1) offset(delta = 1, chamfer = true) difference() { square(10); square(5); }",
        118.142,
        "-1 -1 0 11 11 1"
    )]
    [InlineData(
        "linear_extrude(1) offset(r = 2) difference() { square(9, center = true); circle(r = 1); }",
        164.243,
        "-6.5 -6.5 0 6.5 6.5 1"
    )]
    [InlineData(
        "linear_extrude(1) minkowski() { difference() { square(10); square(5); } polygon([[2, 0], [8, 0], [5, 5]]); }",
        200,
        "2 0 0 18 15 1"
    )]
    [InlineData(
        "linear_extrude(1) projection() multmatrix([[1, 0, 1, 0]]) sphere(r = 3);",
        37.3423,
        "-4.19 -2.853 0 4.19 2.853 1"
    )]
    [InlineData(
        "linear_extrude(1) projection(cut = true) difference() { sphere(r = 4); cube(9); }",
        36.2347,
        "-3.884 -3.971 0 4 3.912 1"
    )]
    [InlineData(
        "resize([10, 0, 0], auto = [1, 1, 0]) multmatrix([[1, 0, 0, 1], [0, 1, 0, 1]]) cube([3, 2, 3]);",
        200,
        "3.333 3.333 0 13.333 10 3"
    )]
    [InlineData("resize([1, 4, 0], auto = [0, 0, 1]) sphere(r = 1);", 5.8726, "-0.447 -2 -1.821 0.553 2 1.821")]
    [InlineData(
        "linear_extrude(1) resize([10, 0, 5], auto = true) polygon([[2, 0], [8, 0], [5, 5]]);",
        41.6665,
        "3.333 0 0 13.333 8.333 1"
    )]
    [InlineData(
        "hull() { cube(2); multmatrix([[1, 0, 0, 6], [0, 1, 0, 1]]) difference() { sphere(r = 3); cube(4); } }",
        135.905,
        "0 -1.853 -2.853 9 3.853 2.853"
    )]
    [InlineData(
        "multmatrix([[1, 0, 0, 3], [0, 1, 0, 0]]) minkowski() { difference() { cube(10); "
            + "multmatrix([[1, 0, 0, 3], [0, 1, 0, 3]]) cube(12); } sphere(r = 2, $fn = 12); }",
        1849.81,
        "1.068 -1.932 -1.932 14.932 11.932 11.932"
    )]
    [InlineData(
        "minkowski() { cube(2); group(); cube(1); cylinder(h = 1, r = 1); }",
        90.0442,
        "-0.809 -0.951 0 4 3.951 4"
    )]
    public void A_node_has_OpenSCADs_volume_and_bounds(string text, double volume, string bounds)
    {
        var file = Csg(text);
        var (low, high) = file.Part.Model.Result.FindBounds().Value;

        Assert.Equal(volume, file.Volume, 1e-4 * volume);
        Assert.All(bounds.Split(' ').Select(double.Parse).Zip([.. low, .. high]), pair =>
            Assert.Equal(pair.First, pair.Second, 2e-3)
        );
        Assert.Empty(file.Warnings);
        Assert.Equal(file.Digest, FromJson(DesignFile.Write(file.Part.Design)).Digest);
    }

    [Theory]
    [InlineData("cube(2); square(10);", 8, "square is left out, as in OpenSCAD: it is 2D where 3D is needed")]
    [InlineData(
        "linear_extrude(1) { square(2); cube(20); }",
        4,
        "cube is left out, as in OpenSCAD: it is 3D where 2D is needed"
    )]
    [InlineData("intersection() { cube(2); circle(r = 1); }", 0, "circle is left out")]
    [InlineData("linear_extrude(1) union() { cube(2); square(2); }", 0, "union is left out")]
    [InlineData("linear_extrude(1, twist = 5) offset(r = 1) cube(2);", 0, "cube is left out")]
    [InlineData("linear_extrude(1) multmatrix([[1, 0, 0], [0, 0, -1], [0, 1, 0]]) square(2);", 0, "it flattens")]
    [InlineData("linear_extrude(-1) square(2);", 0, "it has no height")]
    [InlineData("rotate_extrude() square(2, center = true);", 0, "its profile crosses the axis, from x = -1 to 1")]
    [InlineData("linear_extrude(1) polygon([[0,0], [4,0], [4,4]], [[0, 1, 9, 2]]);", 8, "polygon has no point 9")]
    [InlineData(
        "polyhedron([[0,0,0], [1,0,0], [0,1,0], [0,0,1]], [[0,1,2], [0,3,1], [1,3,2]]);",
        0,
        "open along the edge from (0, 0, 0)"
    )]
    public void What_OpenSCAD_warns_of_is_warned_of(string text, double volume, string warning)
    {
        var file = Csg(text);

        Assert.Equal(volume, file.Volume);
        Assert.StartsWith("part.csg: line 1: ", file.Warnings[0]);
        Assert.Contains(warning, file.Warnings[0]);
    }

    [Fact]
    public void A_file_that_is_2D_becomes_a_sheet()
    {
        var file = Csg("difference() { square(4, center = true); square(1); }");

        Assert.Equal(("0 0 15 0", 1), (file.Measures, file.Part.Model.Counts.Faces));
        Assert.Contains("is 2D", Assert.Single(file.Warnings));
    }

    [Fact]
    public void The_shapes_in_a_plain_extrusion_or_a_hull_stay_features()
    {
        var file = Csg(
            "linear_extrude(2) difference() { square(9); circle(r = 1, $fn = 4); } hull() { cube(1); cube(2); }"
        );
        file.Rework("circle1", "{'radius': 2}");
        file.Rework("cube1", "{'at': [0, 0, -1]}");

        Assert.Equal("difference1 square1 circle1 hull1 cube1 cube2", file.Ids);
        Assert.Equal(162 + 7 / 3.0, file.Volume, 6);
    }

    [Fact]
    public void A_resized_solid_meets_its_neighbour_exactly() =>
        Assert.Equal(
            1,
            Csg("resize([1, 0, 0]) cube(3); multmatrix([[1, 0, 0, 1]]) cube(3);").Part.Model.Result.CountSolids()
        );

    [Fact]
    public void The_outermost_colour_becomes_an_attribute()
    {
        var design = Csg("color([-1, -1, -1, 1]) color([1, 0.5, 0, 1]) color([0, 0, 1, 1]) cube(1);").Part.Design;

        Assert.Equal("#ff8000", design.AttributesOf(design.Named("cube1"))["colour"].AsText);
    }

    [Fact]
    public void A_polyhedron_that_crosses_itself_is_united() =>
        Assert.Equal(
            2 * 36 - 4.5,
            Csg(
                """
                polyhedron([[0,0,0], [6,0,0], [0,6,0], [0,0,6], [3,0,0], [9,0,0], [3,6,0], [3,0,6]],
                  [[0,1,2], [0,3,1], [1,3,2], [2,3,0], [4,5,6], [4,7,5], [5,7,6], [6,7,4]]);
                """
            ).Volume
        );
}

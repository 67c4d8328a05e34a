using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>The expected values are what OpenSCAD 2021.01 renders.</summary>
public class CsgTests
{
    private const string Shift = "multmatrix([[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])";

    [Theory]
    [InlineData(
        "cube(size = [2, 2, 2], center = false); " + Shift + " { cube(size = [2, 2, 2], center = false); }",
        12
    )]
    [InlineData("difference() { cube(3); cube(2); cube([3, 1, 1]); }", 18)]
    [InlineData("intersection() { cube(3); cube(2); " + Shift + " cube(2); }", 4)]
    [InlineData("difference() { cube(3); difference() { cube(2); cube(1); } }", 20)]
    [InlineData("color([1, 0, 0, 1]) { render(convexity = 2) { group() { cube(2); } } }", 8)]
    [InlineData("difference() { cube(3); group(); }", 27)]
    [InlineData("difference() { group(); cube(3); }", 0)]
    [InlineData("intersection() { cube(3); group(); }", 0)]
    [InlineData("intersection() { cube(3); cube([0, 1, 1]); }", 0)]
    [InlineData("difference() { %cube(3); cube(2); cube(1); }", 7)]
    [InlineData("difference() { *cube(3); cube(2); #cube(1); }", 7)]
    [InlineData("cube(1); %hull() { circle(r = 1); }", 1)]
    [InlineData("cube(5); *group() { !cube(4); } %group() { !cube(2); } !cube(3);", 8)]
    [InlineData("// a note\ncube(/* side */ 2);;", 8)]
    public void The_tree_has_OpenSCADs_meaning(string text, double volume) => Assert.Equal(volume, Csg(text).Volume);

    [Theory]
    [InlineData("cube(size = [2, 4, 6], center = true);", "-1 -2 -3 to 1 2 3")]
    [InlineData("cylinder($fn = 4, h = 6, r1 = 0, r2 = 2, center = true);", "-2 -2 -3 to 2 2 3")]
    [InlineData(
        "multmatrix([[-1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]) " + Shift + " cube(2);",
        "-3 0 0 to -1 2 2"
    )]
    [InlineData("multmatrix([[1, 0, 0, 2], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 2]]) cube(2);", "1 0 0 to 2 1 1")]
    [InlineData("multmatrix([[2, 0], [0, 3]]) cube(1);", "0 0 0 to 2 3 1")]
    [InlineData(Shift + " !cube(2);", "0 0 0 to 2 2 2")]
    public void Solids_are_where_OpenSCAD_has_them(string text, string bounds) =>
        Assert.Equal(bounds, Csg(text).Bounds);

    [Theory]
    [InlineData("$fn = 0, $fa = 12, $fs = 2, r = 1", 5)]
    [InlineData("$fn = 0, $fa = 12, $fs = 2, r = 5", 16)]
    [InlineData("$fn = 0, $fa = 12, $fs = 2, r1 = 1, r2 = 50", 30)]
    [InlineData("$fn = 7.9, r = 1", 7)]
    [InlineData("$fn = 1, r = 1", 3)]
    [InlineData("$fs = 0, d = 0.2, $fa = 1", 63)]
    public void Circles_are_faceted_by_OpenSCADs_rule(string arguments, int segments) =>
        Assert.Equal(segments + 2, Csg($"cylinder({arguments});").Part.Model.Counts.Faces);

    [Fact]
    public void Each_solid_becomes_a_feature_with_the_transforms_around_it()
    {
        var file = Csg(
            $"group() {{ difference() {{ union() {{ cube(2); sphere(r = 1); }} {Shift} {Shift} cube(size = 1, center = true); }} }}"
        );

        Assert.Equal("union1 cube1 sphere1 cube2", file.Ids);
        Assert.Equal(
            """{ "id": "cube2", "kind": "box", "op": "cut", "size": [1, 1, 1], "at": [1.5, -0.5, -0.5] }""",
            file.Part.Design.Named("cube2").Definition.ToValue().ToString()
        );
    }

    [Fact]
    public void A_face_that_is_not_planar_is_cut_into_triangles()
    {
        var file = Csg(
            """
            polyhedron(points = [[0, 0, 0], [2, 0, 0], [2, 2, 0.1], [0, 2, 0], [1, 1, 3]],
              faces = [[0, 1, 2, 3], [1, 0, 4], [2, 1, 4], [3, 2, 4], [0, 3, 4]], convexity = 1);
            """
        );

        Assert.Equal(6, file.Part.Model.Counts.Faces);
        Assert.InRange(file.Volume, 3.8, 4);
    }

    [Theory]
    [InlineData("cube([1, -1, 1]);")]
    [InlineData("sphere(r = nan);")]
    [InlineData("multmatrix([[1, 0, 0, 0], [0, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]) cube(1);")]
    public void What_has_no_volume_is_left_out_with_a_warning(string text)
    {
        var file = Csg("cube(2);\n" + text);

        Assert.Equal("cube1", file.Ids);
        Assert.StartsWith("part.csg: line 2: ", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(
        "group() {\r\n\tcube(1);\r\n\thul() { cube(1); }\r\n}",
        "part.csg: line 3: 'hul' is not a node of OpenSCAD that can be read; did you"
    )]
    [InlineData("/* one\ntwo */ text(text = \"a\\\"\nb\"); roof();", "line 2: text: it needs other files or OpenSCAD")]
    [InlineData("cube(sise = 2);", "line 1: cube: unknown argument 'sise'; did you mean 'size'?")]
    [InlineData("cube([1, 2]);", "size must be a list of 3 numbers, not [1, 2]")]
    [InlineData("cube(1)\ncube(2);", "is a ';' missing")]
    [InlineData("group() {\ncube(1);\n", "line 3: the file ends before the '{' of line 1 is closed")]
    [InlineData("cube(size = [1, 2", "expected ',' or ']', but the file ends")]
    [InlineData("// nothing\n", "there is nothing to read")]
    [InlineData("cube(1); }", "found '}'")]
    [InlineData("width = 3;", "expected '(' after 'width'")]
    [InlineData(
        "\nsphere($fn = 1e30, r = 1);",
        "line 2: feature 'sphere1': segments must be a whole number from 3 to 1000"
    )]
    [InlineData("polyhedron([[0,0,0], [1,0,0], [0,1,0], [0,0,1]], [[0,1,2.5]]);", "faces[0][2] must be a whole number")]
    public void A_fault_is_refused_by_name_and_line(string text, string refusal) =>
        Assert.Contains(refusal, Refusal(() => Csg(text)));

    [Theory]
    [InlineData("group() {")]
    [InlineData("group() ")]
    [InlineData("{")]
    [InlineData("cube([[[[")]
    public void Endless_nesting_is_refused(string opening) =>
        Assert.StartsWith("part.csg: line 1: ", Refusal(() => Csg(string.Concat(Enumerable.Repeat(opening, 100_000)))));

    [Fact]
    public void A_damaged_file_gives_a_part_or_a_refusal_and_nothing_else()
    {
        const string Text =
            "difference() { "
            + Shift
            + " { cube(size = [2, 3, 4], center = true); }"
            + " #cylinder($fn = 5, h = 9, r1 = 1, r2 = 0);"
            + " linear_extrude(2, twist = 9, slices = 1) offset(r = 1) minkowski() { square(2); polygon([[0,0], [1,0], [0,1]]); }"
            + " resize([2, 0, 0]) hull() rotate_extrude(angle = 90, $fn = 4) projection(cut = true) cube(1);"
            + " polyhedron(points = [[0,0,0], [1,0,0], [0,1,0], [0,0,1]], faces = [[0,1,2], [0,3,1], [1,3,2], [2,3,0]]); }";
        var random = new Random(3);
        var outcomes = Enumerable
            .Range(0, 2000)
            .Select(_ =>
                Text.Remove(random.Next(Text.Length - 3), random.Next(3))
                    .Insert(random.Next(Text.Length - 3), $"{"09-.e[](){},;!%\" "[random.Next(17)]}")
            )
            .Select(text => Record.Exception(() => Csg(text))?.GetType().Name ?? "read");

        Assert.Equal([nameof(InvalidInputException), "read"], outcomes.Distinct().Order(StringComparer.Ordinal));
    }
}

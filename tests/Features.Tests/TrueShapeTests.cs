using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Features.TrueShapes;
using static System.Math;

namespace FeatureHistory.Features.Tests;

public class TrueShapeTests
{
    private const string Rod = "{'id': 'rod', 'kind': 'cylinder', 'radius': 5, 'height': 10}";
    private const string Cube = "{'id': 'cube', 'kind': 'box', 'size': [20, 20, 20]}";
    private const string Ring = "{'kind': 'torus', 'radius': 10, 'tubeRadius': 3}";
    private const string Shaft = "{'kind': 'cylinder', 'radius': 5, 'height': 30, 'at': [0, 0, -15]}";
    private const string Across = "'kind': 'cylinder', 'height': 30, 'at': [-15, 0, 0], 'rotate': [0, 90, 0]";

    // Its facets stay inside the cube's left face, and its true surface does not.
    private const string Breaking = "'id': 'h', 'op': 'cut', 'radius': 5, 'at': [4.99, 10, 10], 'rotate': [0, 0, 5.6]";

    /// <summary>Features, volume, area and number of faces.</summary>
    public static TheoryData<string, double, double, int> Solids { get; } =
        new()
        {
            { Rod, 250 * PI, 150 * PI, 3 },
            { "{'kind': 'sphere', 'radius': 3, 'at': [7, 8, 9]}", 36 * PI, 36 * PI, 1 },
            { Ring, 180 * PI * PI, 120 * PI * PI, 1 },
            {
                "{'kind': 'cone', 'radius': 3, 'topRadius': 0, 'height': 4, 'rotate': [10, 20, 30]}",
                12 * PI,
                24 * PI,
                2
            },
            {
                $"{Cube}, {{'kind': 'sphere', 'op': 'cut', 'radius': 3, 'at': [9, 9, 9]}}",
                8000 - 36 * PI,
                2400 + 36 * PI,
                7
            },
            {
                $"{Ring}, {{'kind': 'box', 'op': 'cut', 'size': [40, 40, 40], 'at': [0, -20, -20]}}",
                90 * PI * PI,
                60 * PI * PI + 18 * PI,
                3
            },
            { $"{Shaft}, {{{Across}, 'radius': 5, 'op': 'intersect'}}", 2000.0 / 3, 400, 4 },
            {
                $"{Cube}, {{'kind': 'fillet', 'radius': 3, 'edges': [['cube/*', 'cube/*']], 'corners': 'round'}}",
                14 * 14 * 14 + 6 * 14 * 14 * 3 + 3 * 14 * 9 * PI + 36 * PI,
                6 * 14 * 14 + 3 * 14 * 6 * PI + 36 * PI,
                26
            },
            // Walls of one radius whose facets differ, and leave ledges.
            {
                $"{Rod}, {{'kind': 'cylinder', 'radius': 5, 'height': 10, 'at': [0, 0, 6], 'segments': 21}}",
                400 * PI,
                210 * PI,
                3
            },
            // Planes that are tangent to a cylinder between its vertices.
            {
                "{'kind': 'cylinder', 'radius': 5, 'height': 10, 'rotate': [0, 0, 5]},"
                    + "{'kind': 'box', 'size': [20, 10, 10], 'at': [0, -5, 0]}",
                2000 + 125 * PI,
                900 + 75 * PI,
                6
            },
        };

    [Theory]
    [MemberData(nameof(Solids))]
    public void A_solid_has_its_true_faces_and_measures(string features, double volume, double area, int faces)
    {
        var part = Imported.Listed(features);

        var measures = TrueShape.Measure(part.Part).Value;
        var step = Written(part, "a.step");

        Assert.Equal(volume, measures.Volume, 1e-8 * volume);
        Assert.Equal(area, measures.Area, 1e-8 * area);
        Assert.Equal(faces, Regex.Count(step, "=ADVANCED_FACE"));
        Assert.Empty(part.Warnings);
        var uses = Regex.Matches(step, @"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.\)");
        Assert.All(uses.GroupBy(use => use.Groups[1].Value, use => use.Groups[2].Value), edge =>
            Assert.Equal(["F", "T"], edge.Order())
        );
    }

    [Fact]
    public void A_hole_across_a_shaft_has_splines_for_its_rims()
    {
        const int Slices = 100_000;
        var part = Imported.Listed($"{Shaft}, {{{Across}, 'radius': 2, 'op': 'cut'}}");
        var levels = Enumerable.Range(0, Slices).Select(i => -2 + 4 * (i + 0.5) / Slices);
        var removed = levels.Sum(y => 4 * Sqrt(4 - y * y) * Sqrt(25 - y * y)) * 4 / Slices;

        Assert.Equal(750 * PI - removed, TrueShape.Measure(part.Part).Value.Volume, 1e-4);
        Assert.Contains("=B_SPLINE_CURVE_WITH_KNOTS", Written(part, "a.step"));
    }

    [Theory]
    [InlineData("'kind': 'cylinder', 'height': 20")]
    [InlineData("'kind': 'sphere'")]
    public void A_true_face_that_would_cross_another_keeps_its_facets_and_is_named(string kind)
    {
        var part = Imported.Listed(
            $"{Cube}, {{{kind}, {Breaking}}}, {{'kind': 'hole', 'radius': 1, 'on': 'cube/top', 'at': [17, 17, 0]}}"
        );

        var step = Written(part, "a.step");

        Assert.Matches("keep their facets: .*h/side.*cross", Assert.Single(part.Warnings));
        Assert.Equal(1, Regex.Count(step, "=(CYLINDRICAL|SPHERICAL)_SURFACE"));
        Assert.Null(TrueShape.Measure(part.Part));
    }

    [Fact]
    public void A_seam_avoids_a_vertex_from_which_an_edge_turns_back_across_it()
    {
        var part = Imported.Listed(
            """
            {'kind': 'cylinder', 'radius': 5.11, 'height': 10.91, 'at': [-0.99, 2.24, 0.29],
             'rotate': [26.28, 90, 43.45]},
            {'kind': 'sphere', 'radius': 5.58, 'at': [0.3, -1.85, 1.04], 'rotate': [30.82, 85.77, 36.23]}
            """
        );

        Assert.Equal(2, Regex.Count(Written(part, "a.step"), "=PLANE"));
        Assert.Empty(part.Warnings);
    }

    [Fact]
    public void Facets_are_written_where_they_are_asked_for_or_meant()
    {
        var nut = Imported.Listed("{'kind': 'cylinder', 'radius': 2, 'height': 1, 'segments': 6}");

        Assert.Equal(34, Regex.Count(Written(Imported.Listed(Rod), "a.step", isFaceted: true), "=PLANE"));
        Assert.Equal(8, Regex.Count(Written(nut, "a.step"), "=PLANE"));
        Assert.Equal(6 * Sqrt(3), TrueShape.Measure(nut.Part).Value.Volume, 1e-9);
    }

    [Fact]
    public void Bodies_faces_and_colours_are_in_a_STEP_file()
    {
        var part = Imported.Listed(
            $"{{'id': 'pin', 'kind': 'group', 'at': [-9, 0, 0], 'attributes': {{'colour': '#f00'}},"
                + $"'features': [{Rod}]}}, {Cube}"
        );

        var step = Written(part, "a.step");

        Assert.Equal(
            ["cube", "pin"],
            Regex.Matches(step, @"SOLID_BREP\('(\w*)'").Select(name => name.Groups[1].Value).Order()
        );
        Assert.Contains("ADVANCED_FACE('rod/side'", step);
        Assert.Contains("COLOUR_RGB('',1.,0.,0.)", step);
        Assert.Equal(3, Regex.Count(step, "=STYLED_ITEM"));
    }

    [Fact]
    public void A_DXF_has_a_circle_for_a_hole_and_bulges_for_fillets()
    {
        var part = Imported.Listed(
            $"{Cube}, {{'kind': 'fillet', 'radius': 3, 'edges': [['cube/left', 'cube/front']]}},"
                + "{'kind': 'hole', 'radius': 2, 'on': 'cube/top', 'at': [12, 9, 0]}"
        );

        var groups = Written(part, "a.dxf")
            .Split('\n')
            .SkipLast(1)
            .Chunk(2)
            .ToLookup(pair => pair[0].Trim(), pair => pair[1]);

        Assert.Equal((1, 1, 5), (Count("CIRCLE"), Count("POLYLINE"), Count("VERTEX")));
        Assert.Equal(("12.0", "9.0", "2.0"), (groups["10"].First(), groups["20"].First(), groups["40"].Single()));
        Assert.Equal(Tan(PI / 8), double.Parse(groups["42"].Single(), CultureInfo.InvariantCulture), 1e-9);

        int Count(string type) => groups["0"].Count(value => value == type);
    }

    // On paper y runs down, so an outline's arcs have the flag 0, and a hole's 1.
    [Theory]
    [InlineData(Rod, "z", "5,5 0", 4)]
    [InlineData(Ring, "y=0", "3,3 0", 8)]
    [InlineData("{'kind': 'sphere', 'radius': 5}", "x=3", "4,4 0", 4)]
    [InlineData("{'kind': 'cylinder', 'radius': 2, 'height': 40, 'rotate': [60, 0, 0]}", "z", "4,2 0", 4)]
    [InlineData(Cube + ", {'kind': 'hole', 'radius': 2, 'on': 'cube/top', 'at': [9, 9, 0]}", "z=20", "2,2 1", 4)]
    public void An_SVG_has_true_arcs(string features, string plane, string radiiAndFlag, int count)
    {
        var paths = XElement.Parse(Written(Imported.Listed(features), "a.svg", plane)).Elements().Attributes("d");

        var arcs = paths.SelectMany(path => Regex.Matches(path.Value, @"A (\S+),(\S+) \S+ 0 (.)"));

        Assert.Equal(
            Enumerable.Repeat(radiiAndFlag, count),
            arcs.Select(arc => $"{Rounded(arc.Groups[1])},{Rounded(arc.Groups[2])} {arc.Groups[3]}")
        );

        static double Rounded(Group number) => Round(double.Parse(number.Value, CultureInfo.InvariantCulture), 6);
    }

    private static string Written(Imported part, string file, string section = null, bool isFaceted = false) =>
        Encoding.UTF8.GetString(
            OutputFormats.WriterFor(file)(new Export("part", part.Part, part, section) { IsFaceted = isFaceted })
        );
}

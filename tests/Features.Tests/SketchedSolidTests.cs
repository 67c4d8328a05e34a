using System.Numerics;
using System.Runtime.InteropServices;
using FeatureHistory.Features.Files.Writers;
using static FeatureHistory.Features.Tests.Drawn;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>Volumes by Pappus' theorems, the prismoid's rule and Cavalieri's principle.</summary>
public class SketchedSolidTests
{
    private const string Block = "{'id': 'b', 'kind': 'box', 'size': [40, 20, 10]}";

    // In the plane y = 0, with its y up the design's z.
    private const string Upright = "'rotate': [90, 0, 0]";

    [Theory]
    [InlineData("'height': 4, 'symmetric': true", "0 0 -2 to 3 2 2")]
    [InlineData("'height': 4, 'reversed': true, 'back': 1", "0 0 -4 to 3 2 1")]
    [InlineData("'height': 4, 'along': [1, 0, 2]", "0 0 0 to 5 2 4")]
    [InlineData("'upTo': 'p/plane'", "0 0 0 to 3 2 7")]
    public void An_extrusion_goes_as_far_as_it_is_told(string fields, string bounds) =>
        Assert.Equal(
            bounds,
            Made(
                "{'id': 'p', 'kind': 'plane', 'at': [0, 0, 7]}",
                Sketch("s", Rectangle("l", 0, 0, 3, 2)),
                $"{{'kind': 'extrude', 'sketch': 's', {fields}}}"
            ).Bounds
        );

    [Theory]
    [InlineData("'depth': 4", 3 * 4 * (4 + 1))]
    [InlineData("'diameter': 2, 'depth': 4, 'tipAngle': 90", 2 * (12 + 1))]
    [InlineData("'radius': 2, 'regions': ['p'], 'depth': 1, 'taper': 45", 7)]
    public void A_hole_is_drilled_at_each_circle(string fields, double removed)
    {
        var marks = Sketch(
            "s",
            Join(Circle("a", 5, 5, 2), Circle("c", 15, 5, 1), Dot("p", 25, 5)),
            more: "'on': 'b/top'"
        );

        Assert.Equal(
            8000 - removed,
            Made(Block, marks, $"{{'kind': 'hole', 'sketch': 's', 'segments': 12, {fields}}}").Volume,
            6
        );
    }

    [Fact]
    public void A_face_with_a_hole_is_a_profile()
    {
        var hole = "{'id': 'h', 'kind': 'hole', 'radius': 2, 'segments': 12, 'on': 'b/top', 'at': [9, 9, 0]}";
        var made = Made(Block, hole, "{'id': 'more', 'kind': 'extrude', 'face': 'b/top', 'height': 5}");
        made.Rework("h", "{'radius': 3}");

        Assert.Equal(
            (15 * (800 - 27), "b.back b.front b.left b.right bottom h.side top"),
            (made.Volume, made.FacesOf("more"))
        );
    }

    [Theory]
    [InlineData("'axis': 'y'", 2 * Math.PI * 5 * 8)]
    [InlineData("'axis': 'l1', 'angle': 90, 'symmetric': true", Math.PI / 2 * 1 * 8)]
    [InlineData("'axis': 'slant'", 2 * Math.PI * 4.2 * 8)]
    [InlineData("'about': 'ax', 'angle': 100", 2 * Math.PI * 2 * 8 / 3.6)]
    public void A_sketch_turns_about_a_line(string fields, double volume)
    {
        var sketch = Sketch("s", Join(Rectangle("l", 4, 0, 6, 4), Line("slant", 2, 5, 6, 8, "'construction': true")));
        var axis = "{'id': 'ax', 'kind': 'axis', 'rotate': [0, 90, 0]}";

        AssertNear(volume, Fine(0.002, axis, sketch, $"{{'kind': 'revolve', 'sketch': 's', {fields}}}"), 2e-3);
    }

    [Theory]
    [InlineData("", "0 0 -6 to 6 4 0")]
    [InlineData("'reversed': true", "0 0 0 to 6 4 6")]
    public void A_turn_is_right_handed_about_its_axis(string fields, string bounds) =>
        Assert.Equal(
            bounds,
            Made(
                Sketch("s", Rectangle("l", 4, 0, 6, 4)),
                $"{{'kind': 'revolve', 'sketch': 's', 'axis': 'y', 'angle': 90, {fields}}}"
            ).Bounds
        );

    [Fact]
    public void Ellipses_and_splines_enclose_their_areas()
    {
        var ellipse = "{'id': 'e', 'kind': 'ellipse', 'centre': [0, 0], 'major': [3, 4], 'minorRadius': 2";
        var parabola = "{'id': 'p', 'kind': 'spline', 'points': [[0, 0], [3, 8], [6, 0]]}";
        var quarter =
            $"{{'id': 'q', 'kind': 'spline', 'points': [[4, 0], [4, 4], [0, 4]], 'weights': [1, {Math.Sqrt(0.5)}, 1]}}";
        var closed =
            "{'id': 'c', 'kind': 'spline', 'closed': true, 'degree': 2, 'points': [[0, 0], [6, 0], [6, 6], [0, 6]]}";

        AssertNear(10 * Math.PI, Lifted(ellipse + "}"));
        AssertNear(5 * Math.PI, Lifted(ellipse + ", 'from': [3, 4], 'to': [-3, -4]}", Line("l", 3, 4, -3, -4)));
        AssertNear(16, Lifted(parabola, Line("l", 0, 0, 6, 0)));
        AssertNear(4 * Math.PI - 8, Lifted(quarter, Line("l", 4, 0, 0, 4)));
        AssertNear(30, Lifted(closed));

        static Imported Lifted(params string[] curves) =>
            Fine(0.001, Sketch("s", Join(curves)), "{'kind': 'extrude', 'sketch': 's', 'height': 1}");
    }

    [Fact]
    public void A_loft_between_polygons_obeys_the_prismoid_rule()
    {
        Assert.Equal(
            6 * (64 + 4 * 27 + 4) / 6.0,
            Loft("", Rectangle("a", 0, 0, 8, 8), Rectangle("b", 6, 3, 2, 4)).Volume,
            6
        );
        Assert.Equal(128, Loft("", Rectangle("a", 0, 0, 8, 8), Dot("tip", 1, 1)).Volume, 6);

        // Halfway, the twisted square has its corners at (7, 1) and its turns.
        AssertNear(
            6 * (128 + 4 * 100 + 80) / 6.0,
            Loft("", Polygon("a", 8, 0, 0, 8, -8, 0, 0, -8), Polygon("b", -2, 6, -6, -2, 2, -6, 6, 2)),
            1e-6
        );
    }

    [Fact]
    public void A_loft_through_three_circles_is_a_barrel_or_two_cones()
    {
        string[] circles = [Circle("a", 0, 0, 3), Circle("b", 0, 0, 5), Circle("c", 0, 0, 3)];

        AssertNear(Math.PI * 12 * (8 * 25 + 4 * 15 + 3 * 9) / 15, Loft("", circles), 6e-3);
        AssertNear(2 * Math.PI * 6 * (9 + 15 + 25) / 3, Loft("'ruled': true", circles), 6e-3);
    }

    [Fact]
    public void A_loft_from_a_circle_to_a_square_does_not_twist()
    {
        // Halfway, each quarter of the circle is averaged with the side that faces it.
        var halfway = Enumerable
            .Range(0, 1001)
            .Select(i => i / 500.0 - 1)
            .Select(t => (X: 2 * Math.Cos(t * Math.PI / 4) + 2.5, Y: 2 * Math.Sin(t * Math.PI / 4) + 2.5 * t))
            .ToList();
        var area = 2 * halfway.Zip(halfway.Skip(1), (a, b) => a.X * b.Y - a.Y * b.X).Sum();

        AssertNear(16 * Math.PI + 4 * area + 100, Loft("", Circle("a", 0, 0, 4), Rectangle("b", -5, -5, 5, 5)), 2e-3);
    }

    [Fact]
    public void A_loft_carries_its_holes_along() =>
        Assert.Equal(
            6 * 64 - 2 * (4 + 8 + 16),
            Loft(
                "",
                Join(Rectangle("a", 0, 0, 8, 8), Rectangle("h", 1, 1, 3, 3)),
                Join(Rectangle("k", 2, 2, 6, 6), Rectangle("b", 0, 0, 8, 8))
            ).Volume,
            6
        );

    [Fact]
    public void A_sweep_holds_its_area_times_the_way_of_its_centre()
    {
        var bend = Join(Line("a", 0, 0, 0, 10), Arc("b", "6, 10", "6, 16", "0, 10"), Line("c", 6, 16, 20, 16));
        var pipe = Join(Circle("o", 0, 0, 2), Circle("i", 0, 0, 1));
        var parabola = "{'id': 'p', 'kind': 'spline', 'points': [[0, 0], [0, 10], [10, 10]]}";

        AssertNear(3 * Math.PI * (24 + 3 * Math.PI), Sweep(pipe, bend), 6e-3);
        AssertNear(2 * (24 + 2.5 * Math.PI), Sweep(Rectangle("r", 0, 0, 2, 1), bend), 1e-3);
        AssertNear(4 * 10 * (1 + Math.Asinh(1) / Math.Sqrt(2)), Sweep(Rectangle("r", -1, -1, 1, 1), parabola), 2e-3);
        AssertNear(2 * 2 * Math.PI * 6, Sweep(Rectangle("r", 0, 0, 2, 1), Circle("c", -5, 0, 5)), 2e-3);
        Assert.Equal(
            4 * 15,
            Sweep(Rectangle("r", -1, -1, 1, 1), Join(Line("a", 0, 0, 0, 10), Line("c", 4, 13, 0, 10))).Volume,
            6
        );
        Assert.Equal(2 * (40 - 8), Sweep(Rectangle("r", 0, 0, 2, 1), Rectangle("p", 0, -5, 10, 5)).Volume, 6);
    }

    [Fact]
    public void A_sweep_that_keeps_its_direction_at_a_corner_is_sheared_after_it()
    {
        var path = Join(Line("a", 0, 0, 0, 10), Line("b", 0, 10, 4, 13), Line("c", 4, 13, 3, 20));
        var made = Sweep(Rectangle("r", -1, -1, 1, 1), path, "'corners': 'keep'");

        Assert.Equal((4 * 20, "-1 0 -1 to 5 20 1"), (made.Volume, made.Bounds));
    }

    [Fact]
    public void A_sweep_round_too_tight_a_bend_is_refused() =>
        Assert.EndsWith(
            "the outline is too wide for the bend of the path at 'b'",
            Refusal(() => Sweep(Circle("o", 0, 0, 3), Arc("b", "2, 0", "2, 2", "0, 0")))
        );

    [Theory]
    [InlineData("'turns': 2.5", 2.5, "-0.5 to 5.5")]
    [InlineData("'height': 3, 'reversed': true, 'leftHanded': true", 1.5, "-3.5 to 0.5")]
    public void A_thread_holds_its_area_times_the_way_round_its_axis(string fields, double turns, string heights)
    {
        var tooth = Sketch("s", Polygon("t", 4, -0.5, 5.5, 0, 4, 0.5), more: Upright);
        var thread = Fine(0.02, tooth, $"{{'kind': 'sweep', 'sketch': 's', 'axis': 'y', 'pitch': 2, {fields}}}");

        AssertNear(0.75 * 2 * Math.PI * 4.5 * turns, thread, 3e-3);
        Assert.Equal(heights, $"{thread.Bounds.Split(' ')[2]} to {thread.Bounds.Split(' ')[6]}");
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("'leftHanded': true", -1)]
    [InlineData("'reversed': true", -1)]
    public void A_right_handed_thread_rises_counter_clockwise(string fields, int sideOfY)
    {
        var tooth = Sketch("s", Polygon("t", 4, -0.5, 5, 0, 4, 0.5), more: Upright);
        var quarter = Made(
            tooth,
            $"{{'kind': 'sweep', 'sketch': 's', 'axis': 'y', 'pitch': 2, 'turns': 0.25, {fields}}}"
        );
        var (low, high) = quarter.Part.Model.Result.FindBounds().Value;

        Assert.Equal(5 * sideOfY, low[1] + high[1]);
    }

    [Fact]
    public void The_flights_of_an_auger_keep_within_the_deviation_of_their_helicoids()
    {
        var blade = Sketch("s", Rectangle("r", 3, 0, 20, 2), more: Upright);
        var auger = Fine(0.05, blade, "{'kind': 'sweep', 'sketch': 's', 'axis': 'y', 'pitch': 60, 'turns': 0.25}");
        var middles = TrianglesOf(auger)
            .SelectMany(corners => corners.Select((a, i) => (a + corners[(i + 1) % 3]) / 2));

        Assert.All(middles, point =>
        {
            var radius = Math.Sqrt(point.X * point.X + point.Y * point.Y);
            var angle = Math.Atan2(point.Y, point.X);
            var height = point.Z - 60 * angle / (2 * Math.PI);
            var slant = Math.Cos(Math.Atan2(60, 2 * Math.PI * radius));
            double[] distances = [height * slant, (height - 2) * slant, radius - 3, radius - 20, point.X, point.Y];
            Assert.InRange(distances.Min(Math.Abs), 0, 0.05);
        });
    }

    [Fact]
    public void A_thread_is_cut_into_a_rod()
    {
        var rod = "{'kind': 'cylinder', 'radius': 4, 'height': 4}";
        var groove = Sketch("s", Polygon("t", 3, -2, 4.5, -2.75, 4.5, -1.25), more: Upright);
        var bolt = Made(
            rod,
            groove,
            "{'kind': 'sweep', 'op': 'cut', 'sketch': 's', 'axis': 'y', 'pitch': 2, 'turns': 4}"
        );

        // Two turns of a triangle 1 deep and 1 wide, on a rod of 32 sides.
        AssertNear(32 * Math.Sin(Math.PI / 16) * (16 * 2 - 2 * 0.5 * 11 / 3), bolt, 1e-3);
        Assert.Equal(1, bolt.Part.Model.Result.CountSolids());
    }

    private static void AssertNear(double volume, Imported made, double part = 1e-3)
    {
        Assert.Equal(volume, made.Volume, part * volume);
        Assert.Empty(made.Part.Model.Validate());
    }

    private static IEnumerable<Vector3[]> TrianglesOf(Imported made) =>
        StlFile
            .Write(new Export("part", made.Part, made))
            .Skip(84)
            .Chunk(50)
            .Select(facet => MemoryMarshal.Cast<byte, Vector3>(facet.AsSpan(12, 36)).ToArray());

    // The sketches are 6 apart.
    private static Imported Loft(string fields, params string[] outlines) =>
        Fine(
            0.03,
            [
                .. outlines.Select((outline, i) => Sketch($"s{i}", outline, more: $"'at': [0, 0, {6 * i}]")),
                $"{{'kind': 'loft', 'sketches': [{Join(outlines.Select((_, i) => $"'s{i}'"))}], {fields}}}",
            ]
        );

    private static Imported Sweep(string outline, string path, string fields = "") =>
        Fine(
            0.01,
            Sketch("s", outline, more: Upright),
            Sketch("p", path),
            $"{{'kind': 'sweep', 'sketch': 's', 'path': 'p', {fields}}}"
        );
}

using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Topology.Geometry;
using FeatureHistory.Topology.Meshing;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class SurfaceTests
{
    private const string Rod = "{'id': 'a', 'kind': 'cylinder', 'radius': 3, 'height': 5, 'at': [10, 0, 0]}";
    private const string Tab = "'profile': [[[0, 0], [8, 0, 180], [8, 6], [0, 6]], [[7, 3, 180], [9, 3, 180]]]";

    public static TheoryData<string, string> Parts { get; } =
        new()
        {
            { Rod, "Cylinder 3" },
            { "{'kind': 'cone', 'radius': 4, 'topRadius': 1, 'height': 5, 'rotate': [10, 20, 30]}", "Cone 4" },
            { "{'kind': 'sphere', 'radius': 0.5, 'at': [1, 2, 3]}", "Sphere 0.5" },
            { "{'kind': 'torus', 'radius': 1, 'tubeRadius': 0.25}", "Torus 1" },
            { $"{{'kind': 'extrude', 'height': 2, {Tab}}}", "Cylinder 1, Cylinder 3" },
            { $"{{'kind': 'extrude', 'height': 2, 'taper': 10, {Tab}}}", "Cone 1, Cone 3" },
            { $"{{'kind': 'pocket', 'op': 'add', 'depth': 1, 'back': 2, 'taper': -10, {Tab}}}", "Cone 1, Cone 3" },
            { "{'kind': 'slot', 'op': 'add', 'length': 4, 'width': 3, 'depth': 1}", "Cylinder 1.5" },
            { "{'kind': 'hole', 'op': 'add', 'radius': 1, 'depth': 4, 'sinkRadius': 2}", "Cone 2, Cylinder 1" },
            {
                "{'kind': 'revolve', 'angle': 90, 'profile': [[[0, 0], [2, 0], [2, 1, 90], [1, 2], [0, 2]]]}",
                "Cylinder 2, Torus 1"
            },
            {
                "{'kind': 'cylinder', 'radius': 1, 'height': 1, 'matrix': [[0, 9, 0], [9, 0, 0], [0, 0, 2]]}",
                "Cylinder 9"
            },
            { Rod + ", {'kind': 'pattern', 'of': ['a'], 'count': 3}", "Cylinder 3" },
            { Rod + ", {'kind': 'mirror', 'of': ['a'], 'normal': [1, 1, 1]}", "Cylinder 3" },
            {
                $"{{'kind': 'group', 'sealed': true, 'matrix': [[9, 0, 0], [0, 9, 0], [0, 0, 9]],"
                    + $"'features': [{Rod}]}}",
                "Cylinder 27"
            },
        };

    [Theory]
    [MemberData(nameof(Parts))]
    public void Every_facet_lies_within_the_deviation_of_its_true_surface(string features, string curved)
    {
        var faces = NamedFace.AllOf(WithDeviation(0.01, features).Part);

        var surfaces = faces.SelectMany(face => face.Surfaces, (_, part) => part.Surface).Where(one => one.HasAxis);
        Assert.Equal(
            curved,
            string.Join(", ", surfaces.Select(one => $"{one.Kind} {one.Radius:G6}").Distinct().Order())
        );
        foreach (var face in faces.Where(face => face.Surfaces.TrueForAll(part => part.Surface.HasAxis)))
        {
            var points = face.Pieces.SelectMany(piece => piece.Triangles).SelectMany(Samples);
            Assert.InRange(points.Max(point => face.Surfaces.Min(part => Distance(part.Surface, point))), 0, 0.01);
        }
    }

    [Theory]
    [InlineData("'segments': 12", SurfaceKind.Plane)]
    [InlineData("'segments': 13", SurfaceKind.Cylinder)]
    [InlineData("'matrix': [[2, 0, 0], [0, 1, 0], [0, 0, 1]]", SurfaceKind.FreeForm)]
    public void A_cylinder_may_be_meant_as_a_prism_or_be_made_oval(string fields, SurfaceKind kind)
    {
        var part = Listed($"{{'id': 'a', 'kind': 'cylinder', 'radius': 1, 'height': 1, {fields}}}").Part;

        Assert.Equal(kind, SurfaceOf(part, "a/side").Kind);
    }

    [Fact]
    public void Copies_that_were_stored_without_surfaces_have_them_too()
    {
        var part = Listed(Rod + ", {'id': 'm', 'kind': 'mirror', 'of': ['a']}").Part;
        var mirror = part.Design.Named("m");

        new FeatureEvaluated(mirror.Key, "m", mirror.Outcome, mirror.Outcome with { Surfaces = null }).ApplyTo(
            part.Design
        );

        var surface = SurfaceOf(part, "m/side");
        Assert.Equal((SurfaceKind.Cylinder, 3, -10), (surface.Kind, surface.Radius, surface.Origin[0]));
    }

    [Theory]
    [InlineData(1, "", 32)]
    [InlineData(0.01, "", 64)]
    [InlineData(0.001, "", 256)]
    [InlineData(0.001, ", 'segments': 6", 6)]
    public void The_deviation_gives_the_segments_that_are_not_given(double deviation, string fields, int segments)
    {
        var part = WithDeviation(deviation, $"{{'kind': 'cylinder', 'radius': 3, 'height': 1{fields}}}").Part;

        Assert.Equal(segments + 2, part.Model.Counts.Faces);
    }

    [Fact]
    public void Coaxial_features_of_one_radius_share_their_facets()
    {
        const string Shaft = """
            {'kind': 'cylinder', 'radius': 5, 'height': 1},
            {'kind': 'extrude', 'profile': [[[5, 0, 180], [-5, 0, 180]]], 'height': 1, 'at': [0, 0, 1]},
            {'kind': 'revolve', 'profile': [[[0, 2], [5, 2], [5, 3], [0, 3]]]}
            """;

        Assert.Equal(4 * 128, WithDeviation(0.01, Shaft).Part.Model.Counts.Vertices);
    }

    [Fact]
    public void Changing_the_deviation_makes_again_only_what_it_changes()
    {
        const string Features = Rod + ", {'kind': 'box', 'size': [1, 1, 1]}, {'kind': 'mirror', 'of': ['a']}";
        var part = WithDeviation(0.01, Features);

        Assert.Equal(0, Set("0.01", "0.011"));
        Set("0.011", "0.001");

        Assert.Equal(WithDeviation(0.001, Features).Digest, part.Digest);
        Assert.True(FreshMerge.Of(part.Part).Agrees);
        Assert.StartsWith(
            "{\n  \"version\": 2,\n  \"deviation\": 0.001,\n  \"features\"",
            DesignFile.Write(part.Part.Design)
        );

        int Set(string before, string after) =>
            part.Edit(new ParameterSet(Parameters.DeviationKey, ValueJson.Parse(before), ValueJson.Parse(after)));
    }

    [Theory]
    [InlineData("0", "deviation must be a number greater than 0")]
    [InlineData("'1 - 2'", "deviation: it must be greater than 0")]
    [InlineData("'fine'", "there is no parameter 'fine'")]
    [InlineData("1e-9", "feature 'a': the deviation is too small")]
    public void A_deviation_that_cannot_be_kept_is_refused(string deviation, string refusal) =>
        Assert.Contains(refusal, Refusal(() => WithDeviation(deviation, Rod)));

    private static Imported WithDeviation(object deviation, string features) =>
        FromJson($"{{'deviation': {deviation}, 'features': [{features}]}}".Replace('\'', '"'));

    private static TrueSurface SurfaceOf(Part part, string face) =>
        NamedFace.AllOf(part).Single(found => found.Names[0] == face).Surfaces.Single().Surface;

    // A corner, the middle of each edge, and the centre.
    private static IEnumerable<double[]> Samples(Triangle triangle)
    {
        var (a, b, c) = (triangle.A, triangle.B, triangle.C);
        Point[][] sets =
        [
            [a],
            [a, b],
            [b, c],
            [c, a],
            [a, b, c],
        ];
        return sets.Select(set => Enumerable.Range(0, 3).Select(axis => set.Average(point => point[axis])).ToArray());
    }

    private static double Distance(TrueSurface surface, double[] point)
    {
        double[] from = [.. point.Select((coordinate, axis) => coordinate - surface.Origin[axis])];
        var height = from[0] * surface.Axis.X + from[1] * surface.Axis.Y + from[2] * surface.Axis.Z;
        var radius = Math.Sqrt(Math.Max(0, from.Sum(part => part * part) - height * height));
        return Math.Abs(
            surface.Kind switch
            {
                SurfaceKind.Sphere => double.Hypot(radius, height) - surface.Radius,
                SurfaceKind.Torus => double.Hypot(radius - surface.Radius, height) - surface.TubeRadius,
                _ => (radius - surface.Radius - surface.Slope * height) / double.Hypot(1, surface.Slope),
            }
        );
    }
}

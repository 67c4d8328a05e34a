using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class ReachTests
{
    private const string Square = "'profile': [[[0, 0], [2, 0], [2, 2], [0, 2]]]";

    // A floor from z = 0 to 2, and shelves from 10 to 12 and from 20 to 22. Each is 20 by 20.
    private const string Shelves = """
        {'id': 'floor', 'kind': 'box', 'size': [20, 20, 2]},
        {'id': 'shelf', 'kind': 'box', 'size': [20, 20, 2], 'at': [0, 0, 10]},
        {'id': 'roof', 'kind': 'box', 'size': [20, 20, 2], 'at': [0, 0, 20]}
        """;

    private const string RoundedSquare = """
        'profile': [[[1, 0], [19, 0, 90], [20, 1], [20, 19, 90], [19, 20], [1, 20, 90], [0, 19], [0, 1, 90]]]
        """;

    [Theory]
    [InlineData("'kind': 'extrude', 'on': 'floor/top', 'upTo': 'shelf/bottom'", 4 * 8)]
    [InlineData("'kind': 'extrude', 'on': 'floor/top', 'upTo': 'roof/bottom'", 4 * 16)]
    [InlineData("'kind': 'extrude', 'on': 'floor/top', 'upTo': 'shelf/bottom', 'past': -3", 4 * 5)]
    [InlineData("'kind': 'extrude', 'on': 'floor/top', 'upTo': 'next'", 4 * 8)]
    [InlineData("'kind': 'extrude', 'at': [30, 0, 0], 'upTo': 'shelf/top'", 4 * 12)]
    [InlineData("'kind': 'extrude', 'at': [5, 5, 1], 'upTo': 'next'", 4 * 8)]
    [InlineData("'kind': 'extrude', 'at': [5, 5, 15], 'upTo': 'next', 'reversed': true", 4 * 3)]
    [InlineData("'kind': 'extrude', 'at': [5, 5, 15], 'upTo': 'next', 'back': 1", 4 * 6)]
    [InlineData("'kind': 'pocket', 'on': 'roof/top', 'upTo': 'next'", -4 * 2)]
    [InlineData("'kind': 'pocket', 'on': 'roof/top', 'at': [19, 5, 0], 'upTo': 'next'", -2 * 2)]
    [InlineData("'kind': 'pocket', 'at': [5, 5, 15], 'upTo': 'next'", -4 * 2)]
    [InlineData("'kind': 'pocket', 'on': 'roof/top', 'upTo': 'floor/top'", -4 * 4)]
    [InlineData("'kind': 'pocket', 'at': [5, 5, 15], 'reversed': true", -4 * 2)]
    [InlineData("'kind': 'pocket', 'at': [5, 5, 15], 'symmetric': true", -4 * 6)]
    [InlineData("'kind': 'pocket', 'at': [5, 5, 16], 'depth': 10, 'symmetric': true", -4 * 2)]
    public void It_goes_as_far_as_it_is_told(string fields, double change) =>
        Assert.Equal(2400 + change, Listed($"{Shelves}, {{{fields}, {Square}}}").Volume);

    [Fact]
    public void It_follows_the_face_that_it_stops_at()
    {
        var part = Listed(
            $"{Shelves}, {{'id': 'post', 'kind': 'extrude', 'on': 'floor/top', 'upTo': 'next', {Square}}}"
        );

        part.Rework("shelf", "{'at': [0, 0, 5]}");
        Assert.Equal(2400 + 4 * 3, part.Volume);
        part.Toggle("shelf");
        Assert.Equal(1600 + 4 * 18, part.Volume);
        part.Toggle("roof");
        Assert.Contains("meets no material", part.ErrorOf("post"));
    }

    [Fact]
    public void A_rework_gives_it_a_stop_in_place_of_its_height_and_back()
    {
        var part = Listed($"{Shelves}, {{'id': 'post', 'kind': 'extrude', 'on': 'floor/top', 'height': 3, {Square}}}");
        var digest = part.Digest;

        part.Rework("post", "{'upTo': 'shelf/bottom'}");
        Assert.Equal(2400 + 4 * 8, part.Volume);
        part.Rework("post", "{'height': 3}");
        Assert.Equal(digest, part.Digest);
    }

    [Fact]
    public void It_ends_in_the_plane_of_a_leaning_face()
    {
        var ramp = "{'id': 'ramp', 'kind': 'sheet', 'op': 'split', 'polygons': [[[0, 0, 4], [1, 0, 5], [0, 1, 4]]]}";

        Assert.Equal(4 * 5, Listed($"{ramp}, {{'kind': 'extrude', 'upTo': 'ramp/face0', {Square}}}").Volume);
    }

    [Theory]
    [InlineData("bore/side")]
    [InlineData("next")]
    public void A_rib_ends_in_the_facets_of_a_bore(string stop)
    {
        // The bore is a square of diagonal 20, so the rib ends in a gable.
        var part = Listed(
            $$"""
            {'id': 'block', 'kind': 'box', 'size': [30, 30, 10], 'at': [-15, -15, 0]},
            {'id': 'bore', 'kind': 'hole', 'radius': 10, 'segments': 4, 'at': [0, 0, 10]},
            {'kind': 'extrude', 'profile': [[[-1, 0], [1, 0], [1, 10], [-1, 10]]], 'rotate': [90, 0, 0],
             'upTo': '{{stop}}'}
            """
        );

        Assert.Equal($"{9000 - 2000 + 10 * 19} 1 0 0", part.Measures);
    }

    [Fact]
    public void A_hole_up_to_the_next_face_goes_through_one_wall_of_a_tube()
    {
        var tube = """
            {'id': 'tube', 'kind': 'cylinder', 'radius': 10, 'height': 30},
            {'id': 'bore', 'kind': 'hole', 'diameter': 16, 'on': 'tube/top'}
            """;
        var hole = "'kind': 'hole', 'diameter': 4, 'on': 'tube/side', 'at': [0, 15, 0]";
        var whole = Listed(tube).Volume;

        var bothWalls = whole - Listed($"{tube}, {{{hole}}}").Volume;

        Assert.Equal(bothWalls / 2, whole - Listed($"{tube}, {{{hole}, 'upTo': 'next'}}").Volume, 6);
        Assert.Equal(bothWalls / 2, whole - Listed($"{tube}, {{{hole}, 'upTo': 'bore/side'}}").Volume, 6);
    }

    [Fact]
    public void A_tapered_boss_stops_at_a_face_that_it_only_just_reaches()
    {
        var boss = "'kind': 'extrude', 'on': 'floor/top', 'taper': 7, " + Square;

        Assert.Equal(
            Listed($"{Shelves}, {{{boss}, 'height': 8}}").Digest,
            Listed($"{Shelves}, {{{boss}, 'upTo': 'shelf/bottom'}}").Digest
        );
    }

    [Theory]
    [InlineData("'symmetric': true", "0 0 -3 to 2 2 3")]
    [InlineData("'reversed': true", "0 0 -6 to 2 2 0")]
    [InlineData("'back': 1", "0 0 -1 to 2 2 6")]
    [InlineData("'back': 1, 'reversed': true", "0 0 -6 to 2 2 1")]
    public void An_extrusion_goes_either_way_or_both(string fields, string bounds) =>
        Assert.Equal(bounds, Listed($"{{'kind': 'extrude', 'height': 6, {Square}, {fields}}}").Bounds);

    [Fact]
    public void A_symmetric_taper_narrows_both_ways()
    {
        var part = Listed($"{{'kind': 'extrude', 'height': 1, 'symmetric': true, 'taper': 45, {Square}}}");

        Assert.Equal(2 * 0.5 * (4 + 2 + 1) / 3, part.Volume, 7);
        Assert.Equal(1, part.Part.Model.Result.CountSolids());
    }

    [Theory]
    [InlineData(0.999)]
    [InlineData(1)]
    [InlineData(3)]
    public void A_taper_uses_up_the_radius_of_a_corner(double height)
    {
        var part = Listed($"{{'kind': 'extrude', 'height': {height}, 'taper': 45, 'segments': 256, {RoundedSquare}}}");

        var pyramid = (Math.Pow(20, 3) - Math.Pow(20 - 2 * height, 3)) / 6;
        Assert.Equal(pyramid - (4 - Math.PI) / 3, part.Volume, 0.001);
        Assert.Empty(part.Part.Model.Validate());
    }

    [Fact]
    public void A_hole_takes_diameters_for_radii()
    {
        Assert.Equal(
            DigestOf("'radius': 1, 'boreRadius': 2, 'sinkRadius': 2.5"),
            DigestOf("'diameter': 2, 'boreDiameter': 4, 'sinkDiameter': 5")
        );

        static string DigestOf(string sizes) =>
            Listed($"{Shelves}, {{'kind': 'hole', 'at': [5, 5, 22], 'boreDepth': 1, {sizes}}}").Digest;
    }

    [Theory]
    [InlineData("", "height is missing; expected a number greater than 0, or else upTo")]
    [InlineData(", 'height': 1, 'upTo': 'next'", "it has both height and upTo")]
    [InlineData(", 'upTo': 'last'", "upTo must be a face")]
    [InlineData(", 'upTo': 'next', 'symmetric': true", "both symmetric and upTo")]
    [InlineData(", 'upTo': 'next', 'past': 1", "past counts from a face")]
    [InlineData(", 'upTo': 'next', 'twist': 5", "cannot have upTo")]
    [InlineData(", 'upTo': 'floor/front'", "it runs parallel to that face")]
    [InlineData(", 'upTo': 'floor/bottom'", "it starts on that face")]
    [InlineData(", 'upTo': 'floor/top', 'at': [0, 0, 5]", "does not lie ahead")]
    [InlineData(", 'upTo': 'next', 'at': [19, 0, 5]", "meets no material ahead")]
    public void What_cannot_stop_is_refused(string fields, string refusal) =>
        Assert.Contains(refusal, Refusal(() => Listed($"{Shelves}, {{'kind': 'extrude', {Square}{fields}}}")));

    [Fact]
    public void A_round_face_that_crosses_the_profile_is_refused()
    {
        var rod =
            "{'id': 'rod', 'kind': 'cylinder', 'radius': 10, 'height': 30, 'rotate': [-90, 0, 0], 'at': [0, -5, 9.9]}";

        Assert.Contains(
            "crosses its profile",
            Refusal(() => Listed($"{rod}, {{'kind': 'extrude', 'upTo': 'rod/side', {Square}}}"))
        );
    }
}

using FeatureHistory.Features.Inspection;
using FeatureHistory.Topology.Geometry;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class NameTests
{
    private const string Base = "{'id': 'base', 'kind': 'box', 'size': [40, 30, 10]}, ";
    private const string Peg = "{'id': 'peg', 'kind': 'box', 'size': [1, 2, 3], 'at': [4, 5, 0], 'on': ";
    private const string Groove =
        "{'id': 'groove', 'kind': 'box', 'op': 'cut', 'size': [2, 30, 9], 'at': [19, 0, 5]}, ";

    [Theory]
    [InlineData("top", "4 5 10 to 5 7 13")]
    [InlineData("bottom", "4 23 -3 to 5 25 0")]
    [InlineData("front", "4 -3 5 to 5 0 7")]
    [InlineData("right", "40 4 5 to 43 5 7")]
    [InlineData("back", "35 30 5 to 36 33 7")]
    [InlineData("left", "-3 25 5 to 0 26 7")]
    public void Each_face_of_a_box_has_its_origin_at_its_lower_left_as_seen_from_outside(string face, string bounds) =>
        Assert.Equal(
            bounds,
            Listed(
                Base + Peg + $"'base/{face}', 'op': 'xor'}}, {{'kind': 'box', 'op': 'cut', 'size': [40, 30, 10]}}"
            ).Bounds
        );

    [Theory]
    [InlineData("top")]
    [InlineData("left")]
    public void A_feature_on_a_turned_face_touches_it_exactly_and_lies_flush_with_its_edges(string face) =>
        Assert.Equal(
            Listed(Base + Peg.Replace("4, 5", "0, 0") + $"'base/{face}'}}").Part.Model.Counts,
            Listed(
                Base.Replace("}", ", 'rotate': [11, 22, 33]}") + Peg.Replace("4, 5", "0, 0") + $"'base/{face}'}}"
            ).Part.Model.Counts
        );

    [Fact]
    public void A_face_passes_on_its_place_but_not_its_owners_scale() =>
        Assert.Equal(
            48006,
            Listed(Base.Replace("}", ", 'matrix': [[2,0,0], [0,1,0], [0,0,2]]}") + Peg + "'base/top'}").Volume
        );

    [Fact]
    public void On_the_floor_of_a_cut_a_feature_stands_in_the_cut() =>
        Assert.Equal(
            12000 - 300 + 6,
            Listed(Base + Groove + Peg.Replace("4, 5", "0.5, 9") + "'groove/bottom'}").Volume
        );

    [Fact]
    public void A_feature_whose_reference_is_gone_fails_with_all_that_hangs_on_it_and_heals()
    {
        var part = Listed(
            Base
                + "{'id': 'set', 'kind': 'group', 'op': 'xor', 'on': 'base/top', 'features': [{'id': 'a', 'kind': 'box', 'size': [2, 2, 2]}]},"
                + Peg
                + "'a/top'}, {'id': 'twin', 'kind': 'mirror', 'of': ['peg']}, "
                + "{'id': 'free', 'kind': 'box', 'size': [1, 1, 1], 'at': [0, -9, 0]}"
        );
        var whole = part.Digest;

        part.Toggle("base");

        Assert.Equal(
            [
                "it refers to 'base', which is cancelled",
                "its group 'set' has failed",
                "it refers to 'a', which has failed",
                null,
            ],
            new[] { "set", "a", "peg", "free" }.Select(part.ErrorOf)
        );
        Assert.Equal((1, part.Digest), (part.Volume, FromJson(DesignFile.Write(part.Part.Design)).Digest));
        part.Toggle("base");
        Assert.Equal(whole, part.Digest);
    }

    [Fact]
    public void A_face_that_its_owner_no_longer_has_is_not_replaced_by_another()
    {
        var part = Listed(
            "{'id': 'cone', 'kind': 'cone', 'radius': 9, 'topRadius': 8, 'height': 2}, " + Peg + "'cone/top'}"
        );

        part.Rework("cone", "{'topRadius': 0}");

        Assert.StartsWith("'cone' has no face 'top'", part.ErrorOf("peg"));
        Assert.Equal(part.Digest, FromJson(DesignFile.Write(part.Part.Design)).Digest);
    }

    [Fact]
    public void A_rework_that_leaves_a_face_in_its_place_leaves_what_is_on_it_alone()
    {
        var part = Listed(Base + Peg + "'base/top'}");
        var cells = part
            .Part.Model.Scene.Vertices.Where(vertex => part.Part.Model.Scene.PointOf(vertex)[2] == 13)
            .ToList();

        part.Rework("base", "{'size': [50, 30, 10]}");

        Assert.Equal(4, cells.Count(vertex => part.Part.Model.Scene.Contains(vertex)));
    }

    [Fact]
    public void A_name_and_its_attributes_cover_every_piece_of_a_face()
    {
        var part = Listed(
            "{'kind': 'group', 'attributes': {'Material': 'oak', 'colour': 'brown'}, 'features': ["
                + Base.Replace("}", ", 'faceAttributes': {'top': {'colour': 'red'}}}")
                + "]}, "
                + Groove
        );

        var faces = NamedFace.AllOf(part.Part);

        var top = faces.Single(face => face.Names[0] == "base/top");
        Assert.Equal(
            (2, 1140, """{ "colour": "red", "material": "oak" }"""),
            (top.Pieces.Count, top.Area, top.Attributes.ToString())
        );
        Assert.Equal("groove/bottom", faces.MinBy(face => face.DistanceTo(Point.At(20, 9, 5))).Names.Single());
        Assert.Equal(0, part.Rework("base", "{'attributes': {'note': 'planed'}}"));
    }

    [Fact]
    public void A_feature_knows_those_that_it_interacts_with()
    {
        var part = Listed(
            Base
                + Groove
                + Peg
                + "'base/top'}, {'id': 'dot', 'kind': 'point', 'at': [1, 1, 1]},"
                + "{'id': 'far', 'kind': 'box', 'size': [9, 9, 9], 'at': [99, 0, 0]}, "
                + "{'id': 'c', 'kind': 'chamfer', 'distance': 1, 'edges': [['far/top', 'far/left']]}"
        ).Part;

        Assert.Equal(["groove: overlaps", "peg: touches, refers to it", "dot: overlaps", "c: reads it"], Of("base"));
        Assert.Equal(["base: touches, is referred to", "c: reads it"], Of("peg"));
        Assert.Equal(["base: overlaps", "c: reads it"], Of("dot"));

        IEnumerable<string> Of(string id) =>
            Interaction
                .AllOf(part, part.Design.Named(id))
                .Select(other => $"{other.Other.Id}: {string.Join(", ", other.How)}");
    }

    [Theory]
    [InlineData(Peg + "'base/top'}, " + Base, "feature 'peg': there is no feature 'base' before it")]
    [InlineData(Peg + "'peg/top'}", "itself or a group around it")]
    [InlineData(
        "{'id': 'rod', 'kind': 'cylinder', 'segments': 6, 'radius': 1, 'height': 1}, " + Peg + "'rod/side'}",
        "'rod/side' is not flat"
    )]
    [InlineData(
        "{'id': 'g', 'kind': 'group', 'features': [" + Base + "]}, " + Peg + "'g/top'}",
        "is a group, which has no faces"
    )]
    [InlineData(
        "{'kind': 'box', 'size': [1, 1, 1], 'faceAttributes': {'tp': {}}}",
        "names no face of it: 'tp'; did you mean 'top'?"
    )]
    [InlineData(
        "{'kind': 'box', 'size': [1, 1, 1], 'attributes': {'color': 'red'}}",
        "must be one of material, colour, tolerance, note"
    )]
    public void A_name_that_never_meant_anything_is_refused(string features, string cause) =>
        Assert.Contains(cause, Refusal(() => Listed(features)));
}

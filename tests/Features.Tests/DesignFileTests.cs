using System.Text;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class DesignFileTests
{
    private const string Windows =
        "// Maße\r\n{\"Features\": [{\"ID\": \"größe\", \"kind\": \"Box\", \"Size\": [2, 3, 4], \"op\": \"ADD\",},]}\r\n";

    [Theory]
    [InlineData("{'kind': 'box', 'size': [2, 3, 4]}", 24)]
    [InlineData("{'kind': 'cylinder', 'radius': 2, 'height': 5, 'segments': 12}", 60)]
    [InlineData("{'kind': 'cone', 'radius': 2, 'height': 6, 'segments': 12}", 24)]
    [InlineData("{'kind': 'cone', 'radius': 0, 'topRadius': 2, 'height': 6, 'segments': 12}", 24)]
    [InlineData("{'kind': 'cone', 'radius': 2, 'topRadius': 1, 'height': 3, 'segments': 4}", 14)]
    [InlineData("{'kind': 'sphere', 'radius': 2, 'segments': 4}", 11.3137085)]
    [InlineData(
        "{'kind': 'extrude', 'height': 2, 'profile': [[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]], [[1, 1], [2, 1], [2, 2]]]}",
        31
    )]
    [InlineData(
        "{'kind': 'polyhedron', 'points': [[0,0,0], [6,0,0], [0,1,0], [0,0,1]], 'faces': [[0,2,1], [0,1,3], [1,2,3], [2,0,3]]}",
        1
    )]
    public void Each_kind_has_its_volume(string feature, double volume) => Assert.Equal(volume, Listed(feature).Volume);

    [Fact]
    public void A_feature_is_mapped_then_turned_then_moved_and_then_placed_by_its_group() =>
        Assert.Equal(
            "7 100 0 to 10 104 1",
            Listed(
                """
                {'kind': 'group', 'at': [0, 100, 0], 'features': [
                  {'kind': 'box', 'size': [2, 3, 1], 'matrix': [[2, 0, 0], [0, 1, 0], [0, 0, 1]], 'rotate': [0, 0, 90], 'at': [10, 0, 0]}]}
                """
            ).Bounds
        );

    [Fact]
    public void Decimals_add_up() =>
        Assert.Equal(
            11,
            Listed(
                """
                {'kind': 'box', 'size': [1, 1, 0.2], 'at': [0, 0, 0.1]}, {'kind': 'box', 'size': [1, 1, 0.7], 'at': [0, 0, 0.3]}
                """
            ).Part.Model.Counts.Faces
        );

    [Fact]
    public void Missing_ids_are_made_up_around_the_given_ones() =>
        Assert.Equal(
            "box2 box1 box3",
            Listed(
                "{'kind': 'box', 'size': [1,1,1]}, {'id': 'box1', 'kind': 'box', 'size': [1,1,1]}, {'kind': 'box', 'size': [1,1,1]}"
            ).Ids
        );

    [Fact]
    public void A_written_file_reads_back_as_the_same_design()
    {
        var first = Listed(
            """
            {'id': 'größe \\ 😀', 'kind': 'box', 'size': [9, 9, 1e-20], 'rotate': [1, 2, 3]},
            {'kind': 'group', 'op': 'xor', 'features': [
              {'kind': 'sphere', 'radius': 4, 'segments': 6}, {'kind': 'box', 'size': [1, 2, 3], 'cancelled': true},
                  {'kind': 'group', 'features': []}]}
            """
        );
        var second = FromJson(DesignFile.Write(first.Part.Design));

        Assert.Equal(first.Digest, second.Digest);
        Assert.Equal(first.Part.Design.Features, second.Part.Design.Features);
        Assert.True(second.Part.Design.Named("box1").IsCancelled);
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void A_file_saved_on_Windows_is_read_and_only_a_guess_is_warned_of(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var file = new Imported("PART.JSON", [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Windows)]);

        Assert.Equal(("größe", 24, codePage == 1252 ? 1 : 0), (file.Ids, file.Volume, file.Warnings.Count));
    }

    [Theory]
    [InlineData("{'id': 'a', 'kind': 'bx'}", "part.json: feature 'a': unknown kind 'bx'; did you mean 'box'?")]
    [InlineData(
        "{'id': 'a', 'kind': 'sphere', 'radus': 1}",
        "unknown field 'radus' for kind sphere; did you mean 'radius'?"
    )]
    [InlineData(
        "{'id': 'a', 'kind': 'sphere', 'radius': 1, 'op': 'minus'}",
        "unknown op 'minus'; expected one of add, cut, intersect, touch, xor, split"
    )]
    [InlineData("{'id': 'a', 'kind': 'sphere'}", "part.json: feature 'a': radius is missing")]
    [InlineData("{'id': 'a', 'kind': 'box', 'size': [1, 0, 1]}", "size[1] must be a number greater than 0, not 0")]
    [InlineData("{'id': 'a', 'kind': 'box', 'size': [1, 'wall', 1]}", "there is no parameter 'wall'")]
    [InlineData(
        "{'id': 'a', 'kind': 'sphere', 'radius': 1, 'segments': 4.5}",
        "segments must be a whole number from 3 to 1000"
    )]
    [InlineData("{'id': 'a', 'kind': 'cone', 'radius': 0, 'height': 1}", "feature 'a': one radius must be positive")]
    [InlineData(
        "{'id': 'a', 'kind': 'group', 'features': [], 'matrix': [[1,0,0], [2,0,0], [0,0,1]]}",
        "the determinant is 0"
    )]
    [InlineData("{'id': 'a', 'kind': 'group'}", "feature 'a' needs 'features'")]
    [InlineData("{'id': 'a/b', 'kind': 'sphere', 'radius': 1}", "the id must not contain '/'")]
    [InlineData("{'id': 'a\\u0000', 'kind': 'sphere', 'radius': 1}", "control characters")]
    [InlineData("{'id': 'a\\ud800', 'kind': 'sphere', 'radius': 1}", "line 1")]
    [InlineData("{'id': 7, 'kind': 'sphere', 'radius': 1}", "feature 1 of the design: id must be a string, not 7")]
    [InlineData(
        "{'id': 'a', 'kind': 'sphere', 'radius': 1}, {'id': 'a', 'kind': 'sphere', 'radius': 2}",
        "two features have the id 'a'"
    )]
    [InlineData("{'kind': 'sphere',\n'radius': 1, 'Radius': 2}", "line 2: 'Radius' is given twice")]
    [InlineData("{'kind': 'sphere',\n\n'radius': 1 'at'}", "part.json: line 3: not valid JSON")]
    public void A_bad_feature_is_refused_with_its_place_and_the_cause(string feature, string refusal) =>
        Assert.Contains(refusal, Refusal(() => Listed(feature)));

    [Theory]
    [InlineData("", "there is nothing to read")]
    [InlineData("[]", "expected an object")]
    [InlineData("{\"feature\": []}", "did you mean 'features'?")]
    [InlineData("{\"version\": 3, \"shapes\": []}", "it is of version 3")]
    [InlineData("{\"parameters\": [2], \"features\": []}", "parameters must be an object")]
    [InlineData("{\"features\": []} {}", "not valid JSON")]
    public void A_file_that_is_no_design_is_refused(string text, string refusal) =>
        Assert.Contains(refusal, Refusal(() => FromJson(text)));

    [Fact]
    public void Groups_nest_to_the_limit_and_no_further()
    {
        Assert.Equal(1, FromJson(DesignFile.Write(Nested(Limits.MostLevelsOfGroups).Part.Design)).Volume);
        Assert.Contains("more than 400 groups", Refusal(() => Nested(Limits.MostLevelsOfGroups + 1)));
        Assert.Contains("depth", Refusal(() => Nested(100_000)));

        static Imported Nested(int depth) =>
            Listed(
                string.Concat(Enumerable.Repeat("{'kind': 'group', 'features': [", depth))
                    + "{'kind': 'box', 'size': [1, 1, 1]}"
                    + string.Concat(Enumerable.Repeat("]}", depth))
            );
    }
}

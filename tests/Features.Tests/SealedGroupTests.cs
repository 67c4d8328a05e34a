using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class SealedGroupTests
{
    private const string Members =
        "'features': [{'id': 'a', 'kind': 'box', 'size': [4, 4, 4]}, "
        + "{'id': 'b', 'kind': 'box', 'size': [2, 2, 2], 'on': 'a/top', 'op': 'cut', 'at': [1, 1, -1]}, "
        + "{'id': 'c', 'kind': 'box', 'size': [1, 1, 1], 'at': [1, 1, 1]}]}";

    private const string Sealed = "{'id': 'g', 'kind': 'group', 'sealed': true, 'at': [10, 0, 0], " + Members;

    [Fact]
    public void Sealing_keeps_the_result_and_drops_the_hidden_cells_and_unsealing_brings_them_back()
    {
        var file = Listed(Sealed.Replace("true", "false"));
        var digest = file.Digest;
        var bounds = file.Bounds;

        file.Rework("g", "{'sealed': true}");
        Assert.Equal(
            (60.0, bounds, 1, Listed(Sealed).Digest),
            (file.Volume, file.Bounds, file.Part.Model.Counts.Volumes, file.Digest)
        );
        file.Rework("g", "{'sealed': null}");
        Assert.Equal(digest, file.Digest);
    }

    [Fact]
    public void Its_members_stay_editable()
    {
        var file = Listed(Sealed);

        file.Rework("a", "{'size': [4, 4, 5]}");
        Assert.Equal(76, file.Volume);
        file.Toggle("b");
        Assert.Equal(80, file.Volume);
        Assert.Equal(0, file.Rework("g", "{'attributes': {'note': 'n'}}"));
    }

    [Fact]
    public void It_fails_with_a_member_and_heals_with_it()
    {
        var file = Listed(Sealed);

        file.Toggle("a");
        Assert.Equal(
            (0, "its member 'b' fails: it refers to 'a', which is cancelled"),
            (file.Volume, file.ErrorOf("g"))
        );
        Assert.Equal(file.ErrorOf("g"), FromJson(DesignFile.Write(file.Part.Design)).ErrorOf("g"));
        file.Toggle("a");
        Assert.Equal(60, file.Volume);
    }

    [Fact]
    public void Others_name_its_faces_through_it() =>
        Assert.Equal(
            "10 0 0 to 14 4 7",
            Listed(Sealed + ", {'kind': 'box', 'size': [1, 1, 3], 'on': 'g/a.top'}").Bounds
        );

    [Theory]
    [InlineData(Sealed + ", {'kind': 'mirror', 'of': ['a']}", "it refers to 'a', which is sealed in 'g'")]
    [InlineData("{'kind': 'group', 'combine': 'minkowski', " + Members, "its member 'b' has an op")]
    [InlineData("{'kind': 'group', 'sealed': 1, " + Members, "sealed must be true or false")]
    public void What_cannot_be_sealed_is_refused(string features, string refusal) =>
        Assert.Contains(refusal, Refusal(() => Listed(features)));

    [Fact]
    public void A_hull_is_that_of_its_members_result() =>
        Assert.Equal(64, Listed("{'kind': 'group', 'combine': 'hull', " + Members).Volume);
}

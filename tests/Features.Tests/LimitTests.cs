using System.IO.Compression;
using System.Text;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class LimitTests
{
    [Theory]
    [InlineData("a.json", "[", "0,", Limits.MostValues, "more than 25,000,000 values")]
    [InlineData("a.json", "[", "{},", Limits.MostNodes + 1, "more than 1,000,000 nodes")]
    [InlineData("a.csg", "", "cube();", Limits.MostNodes + 1, "more than 1,000,000 nodes")]
    [InlineData("a.csg", "", "cube();", Limits.MostFeatures + 1, "more than 100,000 features")]
    [InlineData("a.obj", "f", " 1", Limits.MostValues, "more than 25,000,000 words")]
    [InlineData("a.obj", "", "f\n", Limits.MostFacetsOfShape + 1, "more than 1,000,000 facets")]
    [InlineData("a.off", "OFF 4 2000000000", "", 0, "more than 1,000,000 facets")]
    public void A_file_with_too_much_in_it_is_refused(
        string name,
        string start,
        string piece,
        int times,
        string cause
    ) =>
        Assert.Equal(
            $"{name}: it has {cause}",
            Refusal(() =>
                new Imported(
                    name,
                    Encoding.UTF8.GetBytes(new StringBuilder(start).Insert(start.Length, piece, times).ToString())
                )
            )
        );

    [Theory]
    [InlineData("<a/>", 4_000_001, "more than 4,000,000 XML elements")]
    [InlineData("<a>", 200, "more than 100 levels of XML")]
    [InlineData("                                ", (Limits.MostBytes >> 5) + 1, "unpacked, it is larger than 256 MB")]
    public void A_small_3MF_that_unpacks_to_too_much_is_refused(string piece, int times, string cause)
    {
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        using (var part = new StreamWriter(archive.CreateEntry("_rels/.rels", CompressionLevel.Fastest).Open()))
            for (var i = -1; i < times; i++)
                part.Write(i < 0 ? "<r>" : piece);

        Assert.Contains(cause, Refusal(() => new Imported("a.3mf", file.ToArray())));
    }

    [Fact]
    public void Patterns_of_patterns_are_refused_before_the_first_is_built()
    {
        var patterns = Enumerable
            .Range(1, 9)
            .Select(i => $$""", {"id": "p{{i}}", "kind": "pattern", "of": ["p{{i - 1}}"], "count": 11}""");
        var text = $$"""{"features": [{"id": "p0", "kind": "box", "size": [1, 1, 1]}{{string.Concat(patterns)}}]}""";

        Assert.StartsWith("feature 'p6': it would have 6,000,000 facets", Refusal(() => FromJson(text)));
    }

    [Fact]
    public void So_are_shapes_that_a_reader_would_have_to_build() =>
        Assert.Contains(
            "facets in all",
            Refusal(() =>
                Csg($"resize([1, 1, 1]) {{ {string.Concat(Enumerable.Repeat("sphere(1, $fn = 1000);", 200))} }}")
            )
        );

    [Fact]
    public void Rotations_may_nest_until_their_numbers_grow_too_long()
    {
        Assert.Equal(1, Listed(Nested(20)).Volume);
        Assert.Contains("8,192 bits", Refusal(() => Listed(Nested(100))));

        static string Nested(int depth) =>
            Enumerable
                .Range(0, depth)
                .Aggregate("{'kind': 'box', 'size': [1, 1, 1]}", (inner, _) =>
                    $"{{'kind': 'group', 'rotate': [11, 13, 17], 'features': [{inner}]}}"
                );
    }

    [Theory]
    [InlineData("{'kind': 'revolve', 'profile': [[[1, 0, 180], [3, 0, 180]]], 'segments': 10000}", "100,000,000")]
    [InlineData(
        "{'kind': 'extrude', 'profile': [[[1, 0, 180], [3, 0]]], 'segments': 200, 'height': 1, 'twist': 1, 'slices': 10000}",
        "2,020,000"
    )]
    [InlineData(
        "{'id': 'a', 'kind': 'sphere', 'radius': 1}, {'kind': 'pattern', 'of': ['a'], 'count': 10000}",
        "5,119,488"
    )]
    public void A_shape_with_too_many_facets_is_refused_before_it_is_built(string features, string facets) =>
        Assert.Contains(
            $"it would have {facets} facets, and a shape may have 1,000,000",
            Refusal(() => Listed(features))
        );
}

using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace FeatureHistory.Features.Tests;

public class ExampleTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(DesignSchema.Create().ToJsonString());

    [Theory]
    [InlineData("enclosure", "0 0 0 to 100 60 30", 10, "length", 120)]
    [InlineData("bracket", "0 0 0 to 80 60 90", 11, "centre", 55)]
    [InlineData("shaft", "-15 -15 0 to 15 15 90", 2, "journal", 24)]
    [InlineData("duct", "-72 -42 0 to 72 55 121", 11, "diameter", 50)]
    public void Each_example_is_one_sound_solid_with_its_openings_and_follows_its_parameters(
        string name,
        string bounds,
        int openings,
        string parameter,
        int value
    )
    {
        var text = Read($"{name}.json");
        var part = Imported.FromJson(text);
        Assert.Equal(bounds, part.Bounds);
        Assert.True(Fits(text));

        foreach (var isChanged in new[] { false, true })
        {
            if (isChanged)
                part.Edit(new ParameterSet(parameter, part.Part.Design.Parameters.Given[parameter], Value.Of(value)));
            Assert.Empty(part.Part.Model.Validate());
            Assert.All(part.Part.Design.Features, feature => Assert.Null(part.ErrorOf(feature.Id)));
            Assert.Equal(
                (1, openings),
                (part.Part.Model.Result.CountSolids(), part.Part.Model.Result.SurveySkin().GStar)
            );
        }

        Assert.Equal(part.Digest, Imported.FromJson(DesignFile.Write(part.Part.Design)).Digest);
    }

    [Fact]
    public void The_published_schema_is_the_one_that_the_code_gives() =>
        Assert.True(
            JsonNode.DeepEquals(DesignSchema.Create(), JsonNode.Parse(Read("design.schema.json"))),
            "Run: fh schema > docs/design.schema.json"
        );

    [Theory]
    [InlineData("{'kind': 'box', 'size': [1, 'w', 3], 'on': 'a/top', 'attributes': {'note': 'x'}}", true)]
    [InlineData("{'kind': 'group', 'features': [{'kind': 'script', 'steps': [['mvfs', 'a', [0, 0, 0], 'f']]}]}", true)]
    [InlineData("{'kind': 'box', 'size': [1, 2]}", false)]
    [InlineData("{'kind': 'box', 'size': [1, 2, 0]}", false)]
    [InlineData("{'kind': 'box', 'size': [1, 2, 3], 'radius': 1}", false)]
    [InlineData("{'kind': 'group', 'features': [{'kind': 'shell'}]}", false)]
    [InlineData("{'kind': 'shell', 'thickness': 1, 'overrides': {'top': 1}}", false)]
    [InlineData("{'kind': 'cube'}", false)]
    public void The_schema_takes_what_the_reader_takes(string feature, bool fits) =>
        Assert.Equal(fits, Fits($"{{'features': [{feature}]}}".Replace('\'', '"')));

    private static string Read(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, name));

    private static bool Fits(string json) =>
        Schema.Evaluate(JsonDocument.Parse(ValueJson.Parse(json).ToString()).RootElement).IsValid;
}

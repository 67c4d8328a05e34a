using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Tests;

public class FieldPathTests
{
    private const string Box = "'kind': 'box', 'size': [1, 2, 3]";
    private const string Prism = "'kind': 'extrude', 'height': 1, 'profile': [[[0, 0], [4, 0], [4, 4], [0, 4]]]";
    private const string Sketch = "'kind': 'sketch', 'geometry': [{'id': 'a', 'kind': 'point', 'at': [1, 2]}]";
    private const string Point = "{'kind': 'point', 'at': [3, 4]}";

    [Theory]
    [InlineData(Box, "'size.2': 9, 'SIZE.0': 'w'", "'size': ['w', 2, 9]")]
    [InlineData(Box, "'at.1': 5", "'at': [0, 5, 0]")]
    [InlineData(Box, "'attributes.colour': 'red'", "'attributes': {'colour': 'red'}")]
    [InlineData(Box, "'faceAttributes.a.top.colour': 'red'", "'faceAttributes': {'a.top': {'colour': 'red'}}")]
    [InlineData("'kind': 'shell', 'thickness': 1", "'overrides.p/1.top': 2", "'overrides': {'p/1.top': 2}")]
    [InlineData(Prism, "'profile.0.1': null, 'profile.0.3': [0, 2]", "'profile': [[[0, 0], [4, 4], [0, 4], [0, 2]]]")]
    [InlineData(
        Sketch,
        "'geometry.b': " + Point + ", 'geometry.a': null",
        "'geometry': [{'id': 'b', 'kind': 'point', 'at': [3, 4]}]"
    )]
    public void A_path_changes_one_part(string feature, string changes, string whole) =>
        Assert.Equal(With(Read(feature), whole), With(Read(feature), changes));

    [Theory]
    [InlineData(Box, "'size.4': 1", "size has no item '4'; expected 0 to 2")]
    [InlineData(Box, "'size.0.x': 1", "size.0 is 1, which has no part 'x'")]
    [InlineData(Box, "'sise.0': 1", "unknown field 'sise.0' for kind box")]
    [InlineData(Sketch, "'geometry.b.at': [0, 0]", "geometry has no item 'b'")]
    public void A_path_that_leads_nowhere_is_refused(string feature, string changes, string message) =>
        Assert.StartsWith(message, Imported.Refusal(() => With(Read(feature), changes)));

    [Theory]
    [InlineData(Box, "'size': [5, 2, 3]", "'size.2': 7", "'size': [5, 2, 7]")]
    [InlineData(Box, "'at.0': 5", "'at.2': 7", "'at': [5, 0, 7]")]
    [InlineData(Box, "'size.0': 5", "'size': [6, 2, 7]", "f/size.0")]
    [InlineData(Box, "'matrix.0.1': 1", "'matrix.1.0': 1", "f/matrix")]
    [InlineData(Prism, "'profile.0.1.0': 5", "'profile.0.3.1': 6", "'profile': [[[0, 0], [5, 0], [4, 4], [0, 6]]]")]
    [InlineData(Prism, "'profile.0.1.1': -1", "'profile.0': [[4, 0], [4, 4], [0, 4], [0, 0]]", "f/profile.0")]
    [InlineData(Prism, "'profile.0.1.0': 5", "'profile.0.4': [0, 2]", "f/profile.0")]
    [InlineData(
        Sketch,
        "'geometry.b': " + Point,
        "'geometry.c': " + Point,
        "'geometry.b': " + Point + ", 'geometry.c': " + Point
    )]
    [InlineData(Sketch, "'geometry.b': " + Point, "'geometry.b': {'kind': 'point', 'at': [3, 5]}", "f/geometry.b")]
    [InlineData(Sketch, "'geometry.a': null", "'geometry.a.at.0': 7", "f/geometry.a")]
    public void Parts_merge_one_by_one(string feature, string ours, string theirs, string mergedOrConflict)
    {
        var conflicts = new Conflicts(Settlement.None);
        var merged = Merge(feature, ours, theirs, conflicts);

        if (Record.Exception(() => conflicts.RequireSettled("merge")) is MergeConflictException refusal)
            Assert.Equal(mergedOrConflict, refusal.Conflicts.Single().Name);
        else
            Assert.Equal(With(Read(feature), mergedOrConflict), merged);
    }

    [Theory]
    [InlineData("f/size", "[6, 2, 7]")]
    [InlineData("f/size.0", "[6, 4, 7]")]
    public void A_conflict_is_settled_for_its_part_or_for_the_whole_field(string name, string size)
    {
        var conflicts = new Conflicts(new Settlement(new Dictionary<string, Choice> { [name] = Choice.Theirs }));
        var merged = Merge(Box, "'size': [5, 4, 3]", "'size': [6, 2, 7]", conflicts);

        conflicts.RequireSettled("merge");
        Assert.Equal(size, $"{merged.Fields["size"]}");
    }

    private static Definition Merge(string feature, string ours, string theirs, Conflicts conflicts) =>
        FieldMerge.Of(new(Read(feature), With(Read(feature), ours), With(Read(feature), theirs)), conflicts);

    private static Value.Map Parse(string entries) => (Value.Map)ValueJson.Parse($"{{{entries}}}".Replace('\'', '"'));

    private static Definition Read(string feature) => FeatureReader.ReadDefinition(Parse($"'id': 'f', {feature}"));

    private static Definition With(Definition feature, string changes) => feature.With(Parse(changes));
}

using FeatureHistory.Features.Drafting;
using FeatureHistory.Topology;

namespace FeatureHistory.Features.Tests;

public class MergedPrimitiveTests
{
    private static readonly string[] Features =
    [
        "'kind': 'box', 'size': [3, 3, 2]",
        "'kind': 'box', 'size': [2, 2, 2], 'matrix': [[-1, 0, 0], [0, 1, 0], [0, 0, 1]], 'op': 'cut'",
        "'kind': 'extrude', 'height': 2, 'profile': [[[0, 0], [2, 0], [4, 0], [4, 4], [0, 4]], [[1, 1], [3, 1], [2, 3]]]",
        "'kind': 'cone', 'radius': 2, 'height': 2, 'segments': 4",
        "'kind': 'sheet', 'polygons': [[[0, 0, 1], [4, 0, 1], [4, 4, 1], [0, 4, 1]], [[1, 1, 0], [3, 1, 0], [3, 1, 2]]]",
        "'kind': 'wire', 'points': [[0, 0, 0], [2, 0, 0], [4, 0, 0], [1, 3, 3]]",
        "'kind': 'point'",
        "'kind': 'lift', 'by': [0, 0, 2], 'polygons': [[[0, 0, 0], [3, 0, 0], [0, 3, 0]]], 'points': [[1, 1, -1], [1, 0.5, 2]]",
    ];

    [Fact]
    public void A_primitive_is_read_back_as_it_was_merged_whatever_has_divided_it()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            var listed = Features.Select(feature =>
                $"{{{feature}, 'at': [{random.Next(3)}, {random.Next(3)}, {random.Next(3)}]}}"
            );
            var (design, model) = Imported.Listed(string.Join(',', listed)).Part;
            var again = new Model(design.Copy().Expression);
            foreach (var feature in design.Features)
            {
                var alone = new Model();
                alone.Merge(1, Recipe.Build(design, feature));
                Assert.Equal(
                    (seed, feature.Id, alone.ShapeOf(1).Fingerprint),
                    (seed, feature.Id, model.ShapeOf(feature.Key).Fingerprint)
                );
                again.Merge(feature.Key, model.ShapeOf(feature.Key));
            }

            Assert.Equal((seed, model.Digest, model.Counts), (seed, again.Digest, again.Counts));
        }
    }

    [Fact]
    public void A_fresh_merge_disagrees_with_a_model_that_does_not_follow_its_features()
    {
        var part = Imported.Listed($"{{'id': 'a', {Features[0]}}}").Part;
        Assert.True(FreshMerge.Of(part).Agrees);

        part.Model.Cancel(1);
        part.Model.Merge(1, Topology.Shapes.Solids.Box(3, 3, 3));
        Assert.False(FreshMerge.Of(part).Agrees);
    }
}

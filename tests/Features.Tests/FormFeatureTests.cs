using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>Twelve segments give a circle the area 3 r².</summary>
public class FormFeatureTests
{
    private const string Block = "{'id': 'b', 'kind': 'box', 'size': [20, 20, 10]}, ",
        Square = "'profile': [[[0,0], [6,0], [6,6], [0,6]]]";
    private const string Hole =
        "{'id': 'h', 'kind': 'hole', 'radius': 2, 'segments': 12, 'on': 'b/top', 'at': [5, 5, 0]";
    private const string Boss =
        "{'id': 'boss', 'kind': 'cylinder', 'radius': 4, 'height': 5, 'segments': 12, 'on': 'b/top', 'at': [10, 10, 0]}, ";

    [Theory]
    [InlineData(Block + Hole + "}", 4000 - 120)]
    [InlineData(Block + Hole + ", 'depth': 4}", 4000 - 48)]
    [InlineData(Block + Hole + ", 'boreRadius': 3, 'boreDepth': 2}", 4000 - 120 - 30)]
    [InlineData(Block + Hole + ", 'sinkRadius': 3}", 4000 - 108 - 19)]
    [InlineData(Block + "{'kind': 'pocket', 'depth': 3, 'on': 'b/top', 'at': [2, 2, 0], " + Square + "}", 4000 - 108)]
    [InlineData(
        Block + "{'kind': 'pocket', 'depth': 2, 'taper': 45, 'on': 'b/top', 'at': [2, 2, 0], " + Square + "}",
        4000 - 104 / 3.0
    )]
    [InlineData(
        Block + "{'kind': 'slot', 'length': 6, 'width': 4, 'segments': 12, 'on': 'b/top', 'at': [5, 5, 0]}",
        4000 - 360
    )]
    [InlineData("{'kind': 'revolve', 'segments': 12, 'profile': [[[0,0], [2,0], [2,5], [0,5]]]}", 60)]
    [InlineData(
        "{'kind': 'revolve', 'segments': 12, 'angle': 90, 'profile': [[[1,0], [1,4], [4,4], [4,0]], [[2,1], [3,1], [3,2], [2,2]]]}",
        41.25
    )]
    [InlineData("{'kind': 'revolve', 'segments': 12, 'angle': 270, 'profile': [[[0,0], [2,0], [0,6]]]}", 18)]
    [InlineData("{'kind': 'torus', 'radius': 5, 'tubeRadius': 2, 'segments': 12, 'tubeSegments': 12}", 360)]
    [InlineData("{'kind': 'extrude', 'height': 1, 'segments': 12, 'profile': [[[2, 0, 180], [-2, 0, 180]]]}", 12)]
    [InlineData(
        "{'kind': 'extrude', 'height': 1, 'segments': 12, 'profile': [[[0,0], [4,0], [4,2,-90], [2,4], [0,4]]]}",
        13
    )]
    [InlineData(
        "{'kind': 'extrude', 'height': 1, 'taper': -45, 'profile': [[[0,0], [0,6], [6,6], [6,0]], [[1,1], [5,1], [5,5], [1,5]]]}",
        40
    )]
    [InlineData(
        "{'id': 'a', 'kind': 'box', 'size': [1,1,1]}, {'id': 'c', 'kind': 'box', 'size': [1,1,1], 'at': [4,3,0]}, "
            + "{'kind': 'hull', 'of': ['a', 'c']}",
        8
    )]
    [InlineData(Block + Hole + "}, {'kind': 'pattern', 'of': ['h'], 'count': 3, 'step': [5, 0, 0]}", 4000 - 360)]
    [InlineData(Block + Hole + "}, {'kind': 'pattern', 'of': ['h'], 'count': 4, 'at': [10, 10, 0]}", 4000 - 480)]
    [InlineData(Block + Hole + "}, {'kind': 'pattern', 'of': ['h'], 'count': 1}", 4000 - 120)]
    [InlineData(
        Block + Hole + "}, {'kind': 'mirror', 'of': ['h'], 'normal': [1, 1, 0], 'at': [10, 10, 0]}",
        4000 - 240
    )]
    [InlineData(Block + "{'kind': 'chamfer', 'distance': 2, 'edges': [['b/top', 'b/front']]}", 4000 - 40)]
    [InlineData(Block + "{'kind': 'chamfer', 'distance': 3, 'edges': [['b/top', 'b/*']]}", 2800 + 400 + 280 + 196)]
    [InlineData(Block + "{'kind': 'fillet', 'radius': 2, 'facets': 3, 'edges': [['b/front', 'b/top']]}", 4000 - 20)]
    [InlineData(
        Block
            + "{'id': 'w', 'kind': 'box', 'size': [5, 20, 15]}, "
            + "{'kind': 'fillet', 'radius': 2, 'facets': 3, 'edges': [['w/right', 'b/top']]}",
        4520
    )]
    public void Each_form_has_its_volume(string features, double volume) =>
        Assert.Equal(volume, Listed(features).Volume, 7);

    [Theory]
    [InlineData(Hole + "}, ", "['b/top', 'h/side']", 2, -1)]
    [InlineData(Boss, "['boss/top', 'boss/side']", 4, -1)]
    [InlineData(Boss, "['boss/side', 'b/top']", 4, 1)]
    public void A_rim_is_blended_all_round_with_one_face_for_each_facet(
        string feature,
        string edge,
        double radius,
        int sign
    )
    {
        var plain = Listed(Block + feature);
        var side = 2 * Math.Tan(Math.PI / 12);
        var outwards = feature == Boss && sign < 0 ? -1 : 1;

        var chamfered = Listed(Block + feature + $"{{'kind': 'chamfer', 'distance': 1, 'edges': [{edge}]}}");
        var rounded = Listed(Block + feature + $"{{'kind': 'fillet', 'radius': 1, 'edges': [{edge}]}}");

        // Pappus: the section's area, times the twelve sides at its centre.
        Assert.Equal(
            sign * 0.5 * 12 * side * (radius * Math.Cos(Math.PI / 12) + outwards / 3.0),
            chamfered.Volume - plain.Volume,
            7
        );
        Assert.InRange((rounded.Volume - plain.Volume) / (chamfered.Volume - plain.Volume), 0.42, 0.52);
        Assert.All([chamfered, rounded], part =>
            Assert.Equal(plain.Part.Model.Result.SurveySkin().Genus, part.Part.Model.Result.SurveySkin().Genus)
        );
        Assert.InRange(chamfered.Part.Model.Counts.Faces - plain.Part.Model.Counts.Faces, 12, 60);
    }

    [Fact]
    public void A_twist_turns_the_top_counter_clockwise()
    {
        var bar = Listed(
            "{'kind': 'extrude', 'height': 9, 'twist': 90, 'slices': 60, 'profile': [[[1, 0], [3, 0], [3, 1], [1, 1]]]}"
        );

        Assert.Equal(18, bar.Volume, 0.2);
        Assert.Equal([-1.0, 0, 0], bar.Part.Model.Result.FindBounds().Value.Low);
    }

    [Theory]
    [InlineData(Block + Hole + ", 'boreRadius': 3}", "needs both boreRadius and boreDepth")]
    [InlineData(Block + Hole + ", 'boreRadius': 1, 'boreDepth': 1}", "boreRadius must exceed radius")]
    [InlineData(Block + Hole + ", 'depth': 1, 'sinkRadius': 4}", "the countersink is deeper")]
    [InlineData(
        "{'kind': 'extrude', 'height': 4, 'taper': 45, " + Square + "}",
        "its taper uses up the side from (0, 0, 0) to (6, 0, 0)"
    )]
    [InlineData("{'kind': 'extrude', 'height': 4, 'profile': [[[0, 0, 360], [1, 0]]]}", "less than 360")]
    [InlineData("{'kind': 'extrude', 'height': 4, 'profile': [[[0, 0], [0, 0]]]}", "encloses no area")]
    [InlineData("{'kind': 'revolve', 'profile': [[[-1, 0], [2, 0], [2, 2]]]}", "crosses the axis")]
    [InlineData("{'kind': 'torus', 'radius': 2, 'tubeRadius': 2}", "tubeRadius must be less")]
    [InlineData("{'kind': 'hull', 'points': [[0,0,0], [1,0,0], [0,1,0], [1,1,0]]}", "lie in one plane")]
    [InlineData(
        Block + "{'kind': 'chamfer', 'distance': 1, 'edges': [['b/top', 'b/bottom']]}",
        "between 'b/top' and 'b/bottom' is not on the solid"
    )]
    [InlineData(
        Block + "{'kind': 'chamfer', 'distance': 11, 'edges': [['b/top', 'b/front']]}",
        "too narrow for a blend of that size"
    )]
    [InlineData(
        Block + Boss + "{'kind': 'fillet', 'radius': 4.5, 'edges': [['boss/top', 'boss/side']]}",
        "too short for a blend of that size"
    )]
    public void What_cannot_be_built_is_refused_with_the_reason(string features, string reason) =>
        Assert.Contains(reason, Refusal(() => Listed(features)));

    [Fact]
    public void A_box_has_the_centre_and_inertia_of_the_tables_wherever_it_lies()
    {
        var moments = Listed("{'kind': 'box', 'size': [2, 3, 4], 'rotate': [0, 0, 45], 'at': [1e9, 0, 0]}")
            .Part.Model.Result.FindMoments();

        Assert.Equal([1e9 - 0.353553, 1.767767, 2], moments.Centre.Select(x => Math.Round(x, 6)));
        Assert.Equal(
            [45.0, 5, 0, 5, 45, 0, 0, 0, 26],
            moments.Inertia.SelectMany(row => row).Select(x => Math.Round(x, 8) + 0.0)
        );
    }
}

using FeatureHistory.Features.Drafting;
using static FeatureHistory.Features.Tests.Blends.Parts;

namespace FeatureHistory.Features.Tests.Blends;

public class MixedCopyTests
{
    private const string Plate = "{'id': 'b', 'kind': 'box', 'size': [60, 40, 5], 'at': [-30, -20, 0]}, ";

    private const string Boss =
        "{'id': 'c', 'kind': 'cylinder', 'radius': 4, 'height': 10, 'segments': 16, 'at': [-20, -10, 5]}, "
        + "{'id': 'h', 'kind': 'hole', 'radius': 2, 'segments': 16, 'on': 'c/top'}, "
        + "{'id': 'f', 'kind': 'fillet', 'radius': 2, 'facets': 4, 'edges': [['c/side', 'b/top']]}, ";

    [Theory]
    [InlineData(
        "{'kind': 'pattern', 'of': ['f', 'h', 'c'], 'count': 3, 'step': [20, 0, 0], 'rows': 2, 'rowStep': [0, 20, 0]}",
        6
    )]
    [InlineData("{'kind': 'pattern', 'of': ['c', 'h', 'f'], 'count': 2}", 2)]
    [InlineData(
        "{'id': 'm', 'kind': 'mirror', 'of': ['c', 'h', 'f']}, {'kind': 'mirror', 'of': ['c', 'h', 'f', 'm'], 'normal': [0, 1, 0]}",
        4
    )]
    public void Each_copy_does_what_its_original_does(string copies, int count) =>
        Assert.Equal(count * (Quiet(Plate + Boss).Volume - 12000), Quiet(Plate + Boss + copies).Volume - 12000, 6);

    [Fact]
    public void A_copied_fillet_is_made_anew_on_the_facets_that_it_meets()
    {
        const string Spoke =
            "{'id': 'b', 'kind': 'cylinder', 'radius': 15, 'height': 16}, "
            + "{'id': 'c', 'kind': 'cylinder', 'radius': 3, 'height': 12, 'rotate': [0, 90, 0], 'at': [10, 0, 8]}, "
            + "{'id': 'f', 'kind': 'fillet', 'radius': 1.5, 'edges': [['c/side', 'b/side']]}, ";
        var hub = Smooth(Spoke[..Spoke.IndexOf("{'id': 'c'", StringComparison.Ordinal)]).Part.Model.Result.Area;

        var wheel = Quiet(Spoke + "{'kind': 'pattern', 'of': ['c', 'f'], 'count': 3}").Part.Model.Result;

        // A gap between a fillet and the hub would have area.
        Assert.Equal(3 * (Smooth(Spoke).Part.Model.Result.Area - hub), wheel.Area - hub, 0.5);
    }

    [Fact]
    public void A_mirrored_chamfer_keeps_its_first_face()
    {
        var part = Quiet(
            Plate
                + "{'id': 'f', 'kind': 'chamfer', 'distance': [4, 2], 'edges': [['b/top', 'b/right']]}, {'kind': 'mirror', 'of': ['f']}"
        );

        Assert.Equal((12000 - 320, 0), (part.Volume, Math.Round(part.DistanceTo(-28, 0, 4), 9)));
    }

    [Fact]
    public void A_copy_of_a_blend_that_meets_no_edge_is_warned_of() =>
        Assert.Contains(
            "copy 1 of 'f', at its edge 0, finds no edge",
            Assert.Single(Smooth(Plate + Boss + "{'kind': 'mirror', 'of': ['f']}").Warnings)
        );

    [Fact]
    public void Mixed_copies_follow_material_that_they_do_not_name()
    {
        var part = Quiet(
            Plate
                + "{'id': 'pad', 'kind': 'box', 'size': [20, 20, 1], 'at': [10, -20, -9]}, "
                + Boss
                + "{'kind': 'mirror', 'of': ['c', 'h']}"
        );
        var before = part.Volume;

        part.Rework("pad", "{'size': [20, 20, 2]}");

        Assert.Equal(400 - 32 * Math.Sin(Math.PI / 8), part.Volume - before, 6);
        Assert.True(FreshMerge.Of(part.Part).Agrees);
    }
}

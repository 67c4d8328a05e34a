using static FeatureHistory.Features.Tests.Blends.Parts;

namespace FeatureHistory.Features.Tests.Blends;

public class DraftTests
{
    private const string Block = "{'id': 'b', 'kind': 'box', 'size': [40, 30, 20]}, ";

    [Theory]
    [InlineData("'faces': ['b/front'], 'neutral': 'b/bottom', 'angle': 45", 24000 - 8000)]
    [InlineData("'faces': ['b/front'], 'neutral': 'b/top', 'angle': 45", 24000 - 8000)]
    [InlineData("'faces': ['b/front'], 'neutral': 'b/top', 'angle': -45", 24000 + 8000)]
    [InlineData("'faces': ['b/front'], 'at': [0, 0, 5], 'angle': 45", 24000 - 4500 + 500)]
    [InlineData("'faces': ['b/front', 'b/left'], 'neutral': 'b/bottom', 'angle': 45", 24000 - 8000 - 6000 + 8000 / 3.0)]
    public void Faces_lean_about_the_neutral_plane(string fields, double volume) =>
        Assert.Equal(volume, Quiet(Block + $"{{'kind': 'draft', {fields}}}").Volume, 6);

    [Fact]
    public void A_boss_becomes_a_cone_that_can_be_blended()
    {
        const string Drafted =
            Block
            + "{'id': 'c', 'kind': 'cylinder', 'radius': 8, 'height': 10, 'at': [20, 15, 20]}, "
            + "{'id': 'd', 'kind': 'draft', 'faces': ['c/side'], 'neutral': 'b/top', 'angle': 10}, ";
        var top = 8 - 10 * Math.Tan(Math.PI / 18);

        Quiet(Drafted).HasVolume(24000 + Math.PI * 10 * (64 + 8 * top + top * top) / 3);
        Assert.Contains(
            "1 Torus",
            Quiet(Drafted + "{'id': 'f', 'kind': 'fillet', 'radius': 2, 'edges': [['d/c.side', 'b/top']]}")
                .CurvedSurfacesOf("f")
        );
    }

    [Fact]
    public void Tangent_walls_lean_together()
    {
        var part = Quiet(
            Block
                + "{'kind': 'fillet', 'radius': 8, 'edges': [['b/front', 'b/right']]}, {'kind': 'draft', 'faces': ['b/front'], 'neutral': 'b/bottom', 'angle': 10}"
        );

        Assert.Equal(20 * Math.Sin(Math.PI / 18), part.DistanceTo(40, 20, 20), 6);
    }

    [Theory]
    [InlineData("'faces': ['b/front'], 'neutral': 'b/bottom', 'angle': 60", "uses up the edge")]
    [InlineData("'faces': ['b/top'], 'neutral': 'b/bottom', 'angle': 3", "parallel to the neutral plane")]
    [InlineData("'faces': ['b/front'], 'neutral': 'b/bottom', 'angle': 90", "between -90 and 90")]
    public void What_cannot_lean_is_refused(string fields, string reason) =>
        Assert.Contains(reason, Imported.Refusal(() => Smooth(Block + $"{{'kind': 'draft', {fields}}}")));

    [Fact]
    public void A_face_that_would_lean_into_a_bore_is_refused() =>
        Assert.Contains(
            "runs into another",
            Imported.Refusal(() =>
                Smooth(
                    Block
                        + "{'kind': 'hole', 'radius': 1, 'on': 'b/top', 'at': [20, 3, 0]}, {'kind': 'draft', 'faces': ['b/front'], 'neutral': 'b/bottom', 'angle': 20}"
                )
            )
        );
}

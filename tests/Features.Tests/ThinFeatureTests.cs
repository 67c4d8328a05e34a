using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

/// <summary>Measures are volume, solids, sheet area and wire length.</summary>
public class ThinFeatureTests
{
    private const string Block = "{'kind': 'box', 'size': [10, 10, 10]}, ";
    private const string Wide = "'kind': 'sheet', 'polygons': [[[-5, -5, 0], [15, -5, 0], [15, 15, 0], [-5, 15, 0]]]";
    private const string Rod = "'kind': 'wire', 'points': [[5, 5, -5], [5, 5, 15]]";

    [Theory]
    [InlineData(Block + "{" + Wide + ", 'at': [0, 0, 4]}", "1000 2 300 0")]
    [InlineData(Block + "{" + Wide + ", 'at': [0, 0, 4], 'op': 'split'}", "1000 2 0 0")]
    [InlineData(Block + "{" + Wide + ", 'at': [0, 0, 4], 'op': 'cut'}", "1000 2 0 0")]
    [InlineData(Block + "{" + Wide + ", 'at': [0, 0, 4], 'op': 'intersect'}", "0 0 100 0")]
    [InlineData(Block + "{" + Wide + ", 'at': [10, 0, 4], 'op': 'split'}", "1000 1 0 0")]
    [InlineData(Block + "{" + Wide + "}", "1000 1 300 0")]
    [InlineData(Block + "{" + Wide + ", 'op': 'touch'}", "0 0 100 0")]
    [InlineData(Block + "{" + Wide + ", 'op': 'intersect'}", "0 0 0 0")]
    [InlineData("{" + Wide + ", 'at': [0, 0, 4]}, {'kind': 'box', 'size': [10, 10, 10], 'op': 'cut'}", "0 0 300 0")]
    [InlineData("{" + Wide + "}, {" + Wide + ", 'rotate': [90, 0, 0], 'op': 'touch'}", "0 0 0 20")]
    [InlineData(Block + "{'kind': 'box', 'size': [20, 20, 5], 'op': 'split'}", "1000 2 0 0")]
    [InlineData(Block + "{" + Rod + "}", "1000 1 0 10")]
    [InlineData(Block + "{" + Rod + ", 'op': 'intersect'}", "0 0 0 10")]
    [InlineData("{" + Rod + "}, {'kind': 'box', 'size': [10, 10, 3], 'op': 'cut'}", "0 0 0 17")]
    [InlineData("{'kind': 'wire', 'points': [[0,0,0], [3,4,0], [3,4,0], [3,0,0], [0,4,0], [3,0,0]]}", "0 0 0 14")]
    [InlineData(
        "{'kind': 'sheet', 'polygons': [[[0,0,0], [2,0,0], [2,2,0], [0,2,0]], [[1,1,0], [3,1,0], [3,3,0], [1,3,0]]]}",
        "0 0 7 0"
    )]
    [InlineData(
        "{'kind': 'lift', 'by': [1,0,-2], 'polygons': [[[0,0,0], [2,0,0], [2,2,0]], [[0,0,0], [2,2,0], [0,2,0]]]}",
        "8 1 0 0"
    )]
    [InlineData("{'kind': 'lift', 'by': [0,0,2], 'wires': [[[0,0,0], [3,4,0]]], 'points': [[9,9,9]]}", "0 0 10 2")]
    public void Each_kind_and_op_has_its_measures(string features, string measures) =>
        Assert.Equal(measures, Listed(features).Measures);

    [Fact]
    public void A_point_of_contact_has_bounds() =>
        Assert.Equal(
            "10 10 10 to 10 10 10",
            Listed(Block + "{'kind': 'box', 'size': [1, 1, 1], 'at': [10, 10, 10], 'op': 'touch'}").Bounds
        );

    [Fact]
    public void The_digest_tells_whether_a_sheet_divides_the_material()
    {
        const string sheet =
            "{'kind': 'sheet', 'polygons': [[[0, 0, 4], [10, 0, 4], [10, 10, 4], [0, 10, 4]]], 'op': 'split'}";

        Assert.NotEqual(Listed(Block + sheet).Digest, Listed(sheet + ", " + Block).Digest);
        Assert.Equal(Listed(Block + sheet).Digest, Listed(Block + sheet.Replace("split", "add")).Digest);
    }

    [Theory]
    [InlineData(
        "{'kind': 'sheet', 'polygons': [[[0,0,0], [1,0,0], [1,1,0], [0,1,1]]]}",
        "polygon 0 is not planar: (0, 1, 1)"
    )]
    [InlineData(
        "{'kind': 'sheet', 'polygons': [[[0,0,0], [1,0,0], [0,1,0]], [[0,0,0], [1,1,1], [2,2,2]]]}",
        "polygon 1 has no area"
    )]
    [InlineData("{'kind': 'sheet', 'polygons': [[[0,0,0], [0,0,0], [0,0,0]]]}", "polygon 0 has no area")]
    [InlineData(
        "{'kind': 'sheet', 'polygons': [[[0,0,0], [2,2,0], [2,0,0], [0,2,0]]]}",
        "polygon 0 crosses itself at (1, 1, 0)"
    )]
    [InlineData("{'kind': 'sheet', 'polygons': [[[0,0], [2,2], [2,0]]]}", "polygons[0][0] must be a list of 3 numbers")]
    [InlineData("{'kind': 'wire', 'points': [[1,1,1], [1,1,1]]}", "the wire has no length")]
    [InlineData("{'kind': 'point', 'at': [1e13, 0, 0]}", "no coordinate may exceed")]
    [InlineData("{'kind': 'fill', 'at': [1, 0, 0]}", "unknown field 'at' for kind fill")]
    [InlineData("{'kind': 'lift', 'by': [0,0,1]}", "no polygon, wire or point to lift")]
    [InlineData("{'kind': 'lift', 'by': [0,0,0], 'points': [[0,0,0]]}", "no distance")]
    [InlineData("{'kind': 'lift', 'by': [1,0,0], 'wires': [[[0,0,0], [2,0,0]]]}", "wire 0 is lifted along itself")]
    [InlineData(
        "{'kind': 'lift', 'by': [1,0,0], 'polygons': [[[0,0,0], [2,0,0], [0,2,0]]]}",
        "polygon 0 is lifted within its own plane"
    )]
    public void What_makes_no_shape_is_refused_with_its_cause(string feature, string cause) =>
        Assert.Contains(cause, Refusal(() => Listed(feature)));
}

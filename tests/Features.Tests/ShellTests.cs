using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class ShellTests
{
    private const string Tray = "{'id': 'base', 'kind': 'box', 'size': [40, 30, 20]}, ",
        Shell = "{'id': 'hollow', 'kind': 'shell', ";
    private const string Pyramid =
        "{'id': 'p', 'kind': 'hull', 'points': [[-6, -15, 0], [6, -15, 0], [6, 15, 0], [-6, 15, 0], [0, 0, 8]]}, ";
    private const string Bend =
        "{'id': 's', 'kind': 'sheet', 'polygons': [[[0,0,0], [4,0,0], [4,3,0], [0,3,0]], [[0,0,0], [0,3,0], [0,3,5], [0,0,5]]]}, ";

    [Theory]
    [InlineData(Tray + Shell + "'thickness': 2}", 9024)]
    [InlineData(Tray + Shell + "'thickness': 2, 'open': ['base/top', 'base/left']}", 6216)]
    [InlineData(Tray + Shell + "'thickness': 2, 'open': ['base/top'], 'overrides': {'base/bottom': 5}}", 9960)]
    [InlineData(Tray + Shell + "'thickness': 2, 'open': ['base/top'], 'direction': 'Outward'}", 8912)]
    [InlineData(Tray + Shell + "'thickness': 16}", 24000)]
    [InlineData(Tray + "{'kind': 'offset', 'distance': 1}", 42 * 32 * 22)]
    [InlineData(Tray + "{'kind': 'offset', 'distance': -1, 'overrides': {'base/top': 0}}", 38 * 28 * 19)]
    [InlineData(Tray + "{'kind': 'offset', 'distance': -10}", 0)]
    [InlineData(Pyramid + Shell + "'thickness': 1}", 960 - 2944 / 9.0)]
    public void A_simple_solid_has_the_volume_that_its_planes_give(string features, double volume) =>
        Assert.Equal(volume, Listed(features).Volume, 7);

    [Fact]
    public void A_pin_thinner_than_the_wall_leaves_no_bump_below_it() =>
        Assert.Equal(
            9024 + 3 * 0.25 * 6,
            Listed(
                Tray
                    + "{'kind': 'cylinder', 'radius': 0.5, 'height': 6, 'segments': 12, 'on': 'base/top', 'at': [9, 9, 0]}, "
                    + Shell
                    + "'thickness': 2}"
            ).Volume,
            7
        );

    [Fact]
    public void Of_two_coplanar_faces_only_the_named_one_is_pierced() =>
        Assert.Equal(
            2000 - 18 * 8 * 8 - 9 * 8,
            Listed(
                "{'id': 'a', 'kind': 'box', 'size': [10, 10, 10]}, {'kind': 'box', 'size': [10, 10, 10], 'at': [10, 0, 0]}, "
                    + Shell
                    + "'thickness': 1, 'open': ['a/top']}"
            ).Volume
        );

    [Fact]
    public void A_turned_part_shells_as_it_does_upright() =>
        Assert.Equal(
            7152,
            Listed(
                Tray.Replace("}", ", 'rotate': [17, 33, 71], 'at': [1e6, 0, 0]}")
                    + Shell
                    + "'thickness': 2, 'open': ['base/top']}"
            ).Volume,
            5
        );

    [Theory]
    [InlineData("'kind': 'sphere', 'radius': 10, 'segments': 12", "inward")]
    [InlineData("'kind': 'sphere', 'radius': 10, 'segments': 12", "outward")]
    [InlineData("'kind': 'cone', 'radius': 10, 'height': 15", "inward")]
    [InlineData("'kind': 'cone', 'radius': 10, 'height': 15", "outward")]
    [InlineData("'kind': 'torus', 'radius': 10, 'tubeRadius': 4, 'segments': 12, 'tubeSegments': 7", "inward")]
    [InlineData("'kind': 'torus', 'radius': 10, 'tubeRadius': 4, 'segments': 12, 'tubeSegments': 7", "outward")]
    [InlineData(
        "'kind': 'extrude', 'profile': [[[-5,-5], [5,-5], [5,5], [-5,5]]], 'height': 20, 'twist': 30, 'slices': 3",
        "inward"
    )]
    public void A_thin_wall_on_a_curved_solid_is_one_hollow_piece_of_area_times_thickness(
        string solid,
        string direction
    )
    {
        var whole = Listed($"{{{solid}}}").Part.Model.Result;
        var shell = Listed($"{{{solid}}}, {Shell}'thickness': 0.01, 'direction': '{direction}'}}");

        Assert.Equal(1, shell.Volume / whole.Area / 0.01, 0.005);
        Assert.Equal((1, 2), (shell.Part.Model.Result.CountSolids(), shell.Part.Model.Result.SurveySkin().Components));
    }

    [Theory]
    [InlineData(Bend + "{'kind': 'thicken', 'of': 's', 'thickness': 1}", "24 1 0 0")]
    [InlineData(Bend + "{'kind': 'thicken', 'of': 's', 'thickness': 1, 'direction': 'back'}", "30 1 0 0")]
    [InlineData(Bend + "{'kind': 'thicken', 'of': 's', 'thickness': 1, 'direction': 'both'}", "27 2 0 0")]
    [InlineData(
        "{'id': 's', 'kind': 'sheet', 'op': 'split', "
            + "'polygons': [[[-2,0,0], [2,0,0], [2,3,0], [-2,3,0]], [[0,0,0], [0,3,0], [0,3,5], [0,0,5]]]},"
            + "{'kind': 'thicken', 'of': 's', 'thickness': 1, 'direction': 'both'}",
        "25.5 1 0 0"
    )]
    [InlineData(
        "{'id': 's', 'kind': 'lift', 'wires': [[[0,0,0], [4,0,0], [4,4,0], [0,4,0], [0,0,0]]], 'by': [0,0,2]},"
            + "{'kind': 'thicken', 'of': 's', 'thickness': 1}",
        "40 1 0 0"
    )]
    public void A_sheet_thickens_with_mitred_bends_and_square_rims(string features, string measures) =>
        Assert.Equal(measures, Listed(features).Measures);

    [Fact]
    public void A_shell_is_reworked_only_when_the_solid_that_it_read_changes()
    {
        const string core = "{'id': 'core', 'kind': 'box', 'size': [1, 1, 1], 'at': [9, 9, 9]}, ";
        const string later = ", {'id': 'lug', 'kind': 'box', 'size': [3, 3, 3], 'at': [-1, 0, 5]}";
        var part = Listed(Tray + core + Shell + "'thickness': 2}" + later);
        var plain = Listed(Tray + core);

        Assert.Equal(plain.Toggle("core"), part.Toggle("core"));
        part.Rework("base", "{'size': [50, 30, 20]}");

        Assert.Equal(Listed(Tray.Replace("40", "50") + Shell + "'thickness': 2}" + later).Digest, part.Digest);
    }

    [Theory]
    [InlineData(Shell + "'thickness': 2}", "the features before it make no material")]
    [InlineData(
        Tray + Shell + "'thickness': 2, 'open': ['base/tpo']}",
        "'base' has no face 'tpo'; did you mean 'top'?"
    )]
    [InlineData(Tray + Shell + "'thickness': 2, 'open': ['top']}", "open[0] must be a face, such as")]
    [InlineData(Tray + Shell + "'thickness': 2, 'op': 'cut'}", "op must be left out")]
    [InlineData(Tray + Shell + "'thickness': 2, 'direction': 'up'}", "direction must be one of inward, outward")]
    [InlineData(
        Tray + "{'kind': 'box', 'size': [40, 30, 21]}, " + Shell + "'thickness': 2, 'open': ['base/top']}",
        "no piece of the face 'base/top'"
    )]
    [InlineData(Tray + "{'kind': 'thicken', 'of': 'base', 'thickness': 1}", "it is not a sheet")]
    public void What_cannot_be_shelled_is_refused_with_the_reason(string features, string reason) =>
        Assert.Contains(reason, Refusal(() => Listed(features)));
}

using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class RoundFrameTests
{
    private const string Shaft = "{'id': 'a', 'kind': 'cylinder', 'radius': 10, 'height': 30}";

    [Theory]
    [InlineData(Shaft, "'on': 'a/side'", 13, 1, 2)]
    [InlineData(Shaft, "'on': 'a/side', 'around': 90", -1, 13, 2)]
    [InlineData(
        "{'id': 'a', 'kind': 'cylinder', 'radius': 10, 'height': 30, 'rotate': [0, 90, 0]}",
        "'on': 'a/side'",
        2,
        1,
        -13
    )]
    [InlineData("{'id': 'a', 'kind': 'hole', 'radius': 10, 'at': [0, 0, 50]}", "'on': 'a/side'", 7, -1, 52)]
    [InlineData("{'id': 'a', 'kind': 'sphere', 'radius': 10}", "'on': 'a/side', 'around': 180", -13, -1, 2)]
    [InlineData("{'id': 'a', 'kind': 'cone', 'radius': 3, 'height': 4}", "'on': 'a/side'", 3 - 1.2 + 2.4, 1, 1.6 + 1.8)]
    [InlineData(
        "{'id': 'a', 'kind': 'extrude', 'height': 5, 'profile': [[[5, 0, 180], [-5, 0]]]}",
        "'on': 'a/side0'",
        -1,
        8,
        2
    )]
    [InlineData(
        "{'id': 'a', 'kind': 'revolve', 'profile': [[[0, 7], [4, 7], [4, 9], [0, 9]]]}",
        "'on': 'a/side1'",
        7,
        1,
        9
    )]
    public void A_frame_touches_a_round_face(string owner, string placement, double x, double y, double z)
    {
        var part = Listed($"{owner}, {{'id': 'mark', 'kind': 'point', {placement}, 'at': [1, 2, 3]}}").Part;

        var mark = part.Model.ShapeOf(part.Design.Named("mark").Key).Vertices.Single();

        Assert.Equal([x, y, z], [mark[0], mark[1], mark[2]], (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Theory]
    [InlineData("'on': 'ring/side'", "nor one cylinder, cone or sphere")]
    [InlineData("'on': 'nut/side'", "nor one cylinder, cone or sphere")]
    [InlineData("'on': 'nut/top', 'around': 5", "'nut/top' is flat")]
    [InlineData("'around': 5", "it needs 'on'")]
    public void Other_faces_have_no_such_frame(string placement, string refusal)
    {
        const string Owners = """
            {'id': 'ring', 'kind': 'torus', 'radius': 10, 'tubeRadius': 1},
            {'id': 'nut', 'kind': 'cylinder', 'radius': 3, 'height': 2, 'segments': 6}
            """;

        Assert.Contains(refusal, Refusal(() => Listed($"{Owners}, {{'kind': 'point', {placement}}}")));
    }
}

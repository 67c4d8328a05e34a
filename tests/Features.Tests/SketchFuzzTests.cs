using FeatureHistory.Features.Kinds;
using static FeatureHistory.Features.Tests.Drawn;

namespace FeatureHistory.Features.Tests;

/// <summary>
/// Sketches on a small grid, where points coincide, lines have no length and constraints make no sense.
/// </summary>
public class SketchFuzzTests
{
    private static readonly string[] Kinds = [.. Sketches.ConstraintKind.All.Select(kind => kind.Name)];

    private static readonly string[] Uses =
    [
        "'kind': 'extrude', 'sketch': 's', 'height': 2",
        "'kind': 'extrude', 'sketch': 's', 'height': 2, 'unite': true, 'taper': 10",
        "'kind': 'pocket', 'sketch': 's', 'regions': ['e0'], 'overlap': ['e0']",
        "'kind': 'hole', 'sketch': 's'",
        "'kind': 'revolve', 'sketch': 's', 'regions': ['e0'], 'axis': 'e1', 'segments': 5",
        "'kind': 'revolve', 'sketch': 't', 'axis': 'x', 'angle': 50, 'segments': 5",
        "'kind': 'loft', 'sketches': ['s', 't'], 'segments': 5",
        "'kind': 'loft', 'sketches': ['t', 's', 't'], 'segments': 5",
        "'kind': 'sweep', 'sketch': 't', 'path': 's', 'pathOf': ['e0'], 'segments': 5",
        "'kind': 'sweep', 'sketch': 't', 'path': 's', 'corners': 'keep', 'segments': 5",
        "'kind': 'sweep', 'sketch': 't', 'path': 's', 'segments': 5",
        "'kind': 'sweep', 'sketch': 't', 'axis': 'x', 'pitch': 1, 'turns': 1.5, 'segments': 5",
        "'kind': 'axis', 'line': 's/e0'",
    ];

    [Fact]
    public void A_random_sketch_is_refused_or_makes_a_sound_model()
    {
        var built = 0;
        var rounds = 400 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1");
        for (var seed = 0; seed < rounds; seed++)
        {
            var features = FeaturesOf(new Random(seed));
            var fault = Record.Exception(() => Assert.Empty(Made(features).Part.Model.Validate()));

            Assert.True(fault is null or InvalidInputException, $"seed {seed}: {Join(features)}\n{fault}");
            built += fault is null ? 1 : 0;
        }

        Assert.True(built > rounds / 10, $"only {built} were built");
    }

    private static string[] FeaturesOf(Random random)
    {
        var count = Math.Max(1, random.Next(4));
        var geometry = Join(Enumerable.Range(0, count).Select(i => EntityOf($"e{i}")));
        var rules = Enumerable.Range(0, random.Next(12)).Select(i => RuleOf($"c{i}")).Where(Reads);
        return
        [
            "{'id': 'b', 'kind': 'cylinder', 'radius': 3, 'height': 1, 'segments': 13}",
            Sketch("s", geometry, Join(rules)),
            Sketch(
                "t",
                Any(EntityOf("e0"), Circle("c", 1, 1, 0.5), Rectangle("r", 0, 0, 1, 1)),
                more: Any("'rotate': [90, 0, 0]", "'at': [0, 0, 3]", "'on': 'b/side'", "")
            ),
            $"{{{Any(Uses)}}}",
        ];

        bool Reads(string rule)
        {
            var given = (Value.Map)ValueJson.Parse(Sketch("s", geometry, rule).Replace('\'', '"'));
            return Record.Exception(() => new Sketches.Sketch(FeatureReader.ReadDefinition(given))) is null;
        }

        string Any(params string[] choices) => choices[random.Next(choices.Length)];

        string Place() => $"[{random.Next(-1, 4)}, {random.Next(-1, 4)}]";

        string EntityOf(string id) =>
            $"{{'id': '{id}', 'kind': "
            + Any(
                $"'point', 'at': {Place()}{Any("", ", 'vertex': ['b/top', 'b/side']")}",
                $"'line', 'from': {Place()}, 'to': {Place()}{Any("", "", ", 'edge': ['b/top', 'b/side']")}",
                $"'circle', 'centre': {Place()}, 'radius': {Any("0.5", "1", "1e-9", "2")}",
                $"'circle', 'centre': {Place()}, 'radius': 1{Any("", ", 'edge': ['b/top', 'b/side']")}",
                $"'arc', 'centre': {Place()}, 'from': {Place()}, 'to': {Place()}",
                $"'ellipse', 'centre': {Place()}, 'major': {Place()}, 'minorRadius': 1"
                    + $"{Any("", $", 'from': {Place()}, 'to': {Place()}")}",
                $"'spline', 'points': [{Place()}, {Place()}, {Place()}], 'closed': {Any("true", "false")}"
            )
            + "}";

        string RuleOf(string id)
        {
            var kind = Any(Kinds);
            var of = Enumerable.Range(0, kind == "symmetric" ? 3 : random.Next(1, 3)).Select(_ => Operand());
            var isDimension = Array.IndexOf(Kinds, kind) > Array.IndexOf(Kinds, "fixed");
            return Rule(
                id,
                $"{kind} {string.Join(' ', of)}",
                isDimension ? Any("0", "1", "2", "3", "1e11", "1e300") : null
            );
        }

        string Operand() =>
            Any($"e{random.Next(count)}{Any("", "", "", ".from", ".centre")}", "e0", Any("origin", "x"));
    }
}

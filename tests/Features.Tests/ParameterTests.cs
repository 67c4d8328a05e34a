using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class ParameterTests
{
    private const string Features =
        "{'id': 'a', 'kind': 'box', 'size': ['w', 1, 1]}, {'id': 'b', 'kind': 'box', 'size': ['least', 1, 1], 'at': [0, 5, 0]}";

    [Theory]
    [InlineData("1 + 2 * 3 - 4 / 8", 6.5)]
    [InlineData("-2^2 + 2^3^2 + 2^-1", 508.5)]
    [InlineData("(1 + 2) * 3 % 4 + .5e1", 6)]
    [InlineData("sqrt(16 / 9) * 3 + abs(-1) + max(1, 5, 2) + min(3, 2)", 12)]
    [InlineData("floor(1.5) + ceil(1.5) + round(2.5) + round(-0.5) + 1", 6)]
    [InlineData("sin(30) + cos(60) + tan(45) + asin(0.5) + acos(0) + atan(1)", 167)]
    [InlineData("pi", Math.PI)]
    public void A_formula_has_its_value(string formula, double value) =>
        Assert.Equal(value, Listed($"{{'kind': 'box', 'size': ['{formula}', 1, 1]}}").Volume, 7);

    [Fact]
    public void Thirds_add_up_exactly() =>
        Assert.Equal(
            11,
            Design(
                "'third': '1/3'",
                "{'kind': 'box', 'size': [1, 1, 'third * 3']}, {'kind': 'box', 'size': [1, 1, 1], 'at': [0, 0, 1]}"
            ).Part.Model.Counts.Faces
        );

    [Fact]
    public void A_formula_can_stand_wherever_a_number_does() =>
        Assert.Equal(
            "0 0 0 to 2 2 5",
            Design(
                "'n': 2",
                """
                {'kind': 'group', 'matrix': [['n', 0, 0], [0, 'n', 0], [0, 0, 1]], 'features': [
                  {'kind': 'cylinder', 'radius': 0.5, 'height': 'n', 'segments': 'n * 2', 'at': [0.5, 0.5, 0],
                   'attributes': {'tolerance': 'n / 10'}},
                  {'kind': 'script', 'steps': [['MCV', 'n', ['n / 4', 'n / 4', 'n + 3']]]}]}
                """
            ).Bounds
        );

    [Fact]
    public void A_change_reworks_only_the_features_whose_values_change()
    {
        var part = Design("'w': 4, 'least': 'min(w, 3)', 'spare': 1", Features);
        var box = Listed("{'id': 'a', 'kind': 'box', 'size': [4, 1, 1]}");
        var alone = box.Rework("a", "{'size': [6, 1, 1]}");
        var outAndIn = box.Toggle("a") + box.Toggle("a");

        Assert.Equal(0, part.Edit(new ParameterSet("spare", Value.Of(1), Value.Of(2))));
        Assert.Equal(alone, part.Edit(new ParameterSet("w", Value.Of(4), Value.Of(6))));
        Assert.Equal(2 * outAndIn, part.Edit(new ParameterSet("w", Value.Of(6), Value.Of(2))));
        Assert.Equal((4, part.Digest), (part.Volume, FromJson(DesignFile.Write(part.Part.Design)).Digest));
    }

    [Theory]
    [InlineData("'w': 'least', 'least': 'w + 1'", "it depends on itself: least -> w -> least")]
    [InlineData(
        "'w': 1, 'leest': 1",
        "feature 'b': in \"least\": there is no parameter 'least'; did you mean 'leest'?"
    )]
    [InlineData("'w': 1, 'least': 1, 'idle': 'nothing'", "parameter 'idle': there is no parameter 'nothing'")]
    [InlineData("'w': '1/3 - 1', 'least': 1", "feature 'a': size[0] must be a number greater than 0, not -0.66666")]
    [InlineData("'w': '1 / (least - 1)', 'least': 1", "parameter 'w': it divides by zero")]
    [InlineData("'w': '9^9^9', 'least': 1", "too many digits")]
    [InlineData("'w': 'sqrt(-1)', 'least': 1", "root of a negative number")]
    [InlineData("'w': '2 *', 'least': 1", "a number or a name must come at the end")]
    [InlineData("'w': '2,5', 'least': 1", "an operator must come instead of \",\"")]
    [InlineData("'w': 'sqr(2)', 'least': 1", "no function 'sqr'; did you mean 'sqrt'?")]
    [InlineData("'w': [1], 'least': 1", "parameter 'w' must be a number")]
    [InlineData("'wall thickness': 1", "cannot name a parameter")]
    public void What_has_no_value_is_refused_by_name(string parameters, string cause) =>
        Assert.Contains(cause, Refusal(() => Design(parameters, Features)));

    private static Imported Design(string parameters, string features) =>
        FromJson($"{{'parameters': {{{parameters}}}, 'features': [{features}]}}".Replace('\'', '"'));
}

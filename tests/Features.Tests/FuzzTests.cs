using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Tests;

/// <summary>Seeded mutations of design files, formulas and .csg. FH_TEST_ROUNDS multiplies their number.</summary>
public partial class FuzzTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1");

    private static readonly Allowance NoHang = Allowance.Default with { Time = TimeSpan.FromMinutes(2) };

    private static readonly string[] Values =
    [
        "0",
        "-1",
        "1",
        "2",
        "3",
        "0.5",
        "90",
        "-360",
        "1e-399",
        "1e200",
        "1e-30",
        "1e11",
        "1e13",
        "1e399",
        "1e999999999",
        "2147483648",
        "null",
        "true",
        "[]",
        "{}",
        "[[]]",
        "[0, 0, 0]",
        "\"\"",
        "\"1/0\"",
        "\"wall\"",
        "\"body/top\"",
        "\"\\ud800\"",
        "\"\\u0000\"",
    ];

    [Fact]
    public void A_feature_of_any_kind_with_mutated_fields_gives_a_sound_part_or_a_refusal()
    {
        var sample = (Value.Map)ValueJson.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "kinds.json")));
        var features = sample["features"]
            .AsList.Select(feature => (Id: ((Value.Map)feature)["id"].AsText, Text: $"{feature}"))
            .ToList();
        AssertBothOutcomes(1500, random =>
        {
            var chosen = features[random.Next(features.Count)];
            var named = features
                .TakeWhile(other => other != chosen)
                .Where(other => chosen.Text.Contains($"\"{other.Id}"));
            var text = string.Concat(named.Select(other => other.Text + ", ")) + Mutate(chosen.Text, random);
            return $"{{\"parameters\": {sample["parameters"]}, \"features\": [{text}]}}";
        });
    }

    [Fact]
    public void An_OpenSCAD_node_of_any_kind_with_mutated_arguments_does_too()
    {
        const string Flat = "polygon(points = [[1, 0], [3, 0], [2, 1], [3, 2]], paths = [[0, 1, 2, 3]]);";
        const string Move = "multmatrix([[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])";
        string[] nodes =
        [
            $"difference() {{ cube(size = [2, 3, 4], center = true); {Move} cylinder($fn = 5, $fs = 2, h = 9, r1 = 1, r2 = 0); }}",
            $"linear_extrude(height = 2, twist = 9, slices = 1, scale = [1, 2], $fn = 4) {Move} {Flat}",
            $"linear_extrude(height = 2) offset(r = 1, $fn = 4) {Flat}",
            $"offset(delta = -0.1, chamfer = true) resize(newsize = [2, 0, 0], auto = [0, 1, 0]) {Flat}",
            $"rotate_extrude(angle = 90, $fn = 4) hull() {{ {Flat} {Move} circle(r = 1, $fn = 4); }}",
            $"linear_extrude(height = 1) minkowski() {{ square(size = [2, 1]); {Flat} }}",
            $"minkowski() {{ cube(size = 1); {Move} sphere(r = 1, $fn = 3); }}",
            $"resize(newsize = [2, 0, 0], auto = [1, 1, 0]) hull() {{ cube(size = 1); {Move} cube(size = 2); }}",
            $"color([1, 0, 0, 1]) projection(cut = true) {Move} cube(size = 1);",
            "polyhedron(points = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], faces = [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]]);",
        ];
        AssertBothOutcomes(1000, random => Mutate(nodes[random.Next(nodes.Length)], random), Imported.Csg);
    }

    [Fact]
    public void A_formula_of_random_tokens_gives_a_value_or_a_refusal()
    {
        var tokens = "1 0 2 9 0.5 1e300 90 a b pi + - * / % ^ ^ ( ( ) ) , sqrt( tan( asin( min( round( . e".Split(' ');
        AssertBothOutcomes(5000, random =>
            $"{{\"parameters\": {{\"a\": 2, \"b\": \"{string.Concat(random.GetItems(tokens, random.Next(8)))}\"}}, \"features\": []}}"
        );
    }

    private static string Mutate(string text, Random random)
    {
        for (var count = random.Next(1, 3); count > 0; count--)
        {
            if (Token().Matches(text) is not { Count: > 0 } tokens)
                break;
            var one = tokens[random.Next(tokens.Count)];
            var other = tokens[random.Next(tokens.Count)];
            text = text.Remove(one.Index, one.Length)
                .Insert(
                    one.Index,
                    random.Next(10) switch
                    {
                        0 => one.Value[..random.Next(one.Length)],
                        < 4 => other.Value,
                        _ => Values[random.Next(Values.Length)],
                    }
                );
        }

        return text;
    }

    private static void AssertBothOutcomes(int count, Func<Random, string> make, Func<string, Imported> read = null)
    {
        read ??= Imported.FromJson;
        var outcomes = Enumerable
            .Range(0, count * Rounds)
            .Select(seed =>
            {
                var text = make(new Random(seed));
                var fault = Record.Exception(() =>
                    Assert.Empty(NoHang.Spend(_ => read(text), default).Part.Model.Validate())
                );
                return fault is InvalidInputException ? "refused"
                    : fault is null ? "read"
                    : $"seed {seed}: {text}: {fault}";
            });

        var distinct = string.Join('\n', outcomes.Distinct().Order(StringComparer.Ordinal));
        Assert.True(distinct == "read\nrefused", distinct);
    }

    // A value, or a list of plain ones. The names of fields are left alone.
    [GeneratedRegex("""(?<=[=:,\[] ?)("[^"]*"(?!:)|-?[0-9.]+|\[[^\[\]]*\](?=,? [\["}])|true)""")]
    private static partial Regex Token();
}

using System.Text;
using System.Text.RegularExpressions;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Tests;

/// <summary>Seeded mutations of FreeCAD documents. FH_TEST_ROUNDS multiplies their number.</summary>
public partial class FreeCadFuzzTests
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
        "5",
        "-2000",
        "0.5",
        "1e-30",
        "1e300",
        "nan",
        "2147483648",
        "",
        "true",
        "Face99",
        "Edge1",
        "Vertex1",
        "Axis0",
    ];

    private static readonly (string File, string Body)[] Solids =
    [
        ("extents", "Two"),
        ("extents", "Face"),
        ("extents", "Datum"),
        ("extents", "Up"),
        ("sketches", "Outside"),
        ("sketches", "Slot"),
        ("sketches", "Varied"),
        ("sketches", "Curves"),
        ("turned", "Hinge"),
        ("turned", "Loft"),
        ("turned", "Pipe"),
        ("dressed", "Bevel"),
        ("dressed", "Lean"),
        ("dressed", "Cup"),
        ("repeated", "Twin"),
        ("repeated", "Grid"),
        ("primitives", "Drilled"),
        ("primitives", "Pair"),
    ];

    [Fact]
    public void A_document_with_mutated_properties_gives_a_part_or_a_refusal() => AssertNoOtherFault(150, random =>
        {
            var (file, body) = Solids[random.Next(Solids.Length)];
            var parts = Documents.Unzip(file);
            var text = Encoding.UTF8.GetString(parts["Document.xml"]);
            for (var count = random.Next(1, 30); count > 0; count--)
            {
                var objects = ObjectData()
                    .Matches(text)
                    .Where(data =>
                        file == "primitives" || data.Groups[1].Value.StartsWith(body, StringComparison.Ordinal)
                    )
                    .ToList();
                var data = objects[random.Next(objects.Count)];
                text = text.Remove(data.Index, data.Length)
                    .Insert(data.Index, Mutate(data.Value, AttributeValue(), random));
            }

            parts["Document.xml"] = Encoding.UTF8.GetBytes(text);
            Assert.Empty(Documents.Import(Documents.Zip(parts), body).Part.Model.Validate());
        });

    [Fact]
    public void A_mutated_shape_is_measured_or_refused()
    {
        var shapes = ((string[])["bracket-binary", "sketches", "turned", "primitives"])
            .SelectMany(Documents.Unzip)
            .Where(part => part.Key.Contains(".Shape.") && part.Value.Length is > 0 and < 20_000)
            .ToList();
        AssertNoOtherFault(600, random =>
        {
            var (name, content) = shapes[random.Next(shapes.Count)];
            var mutated = name.EndsWith(".bin", StringComparison.Ordinal)
                ? Scrambled(content, random)
                : Encoding.Latin1.GetBytes(Mutate(Encoding.Latin1.GetString(content), Word(), random));
            if (StoredShape.Read(mutated) is { } shape)
                new ShapeCheck(shape, Pose.Identity).DifferenceOf(new BuiltSurface([]));
        });
    }

    [Fact]
    public void A_mutated_archive_gives_a_part_or_a_refusal() =>
        AssertNoOtherFault(60, random => Documents.Import(Scrambled(Documents.Read("foreign.FCStd"), random)));

    [Fact]
    public void An_expression_of_random_tokens_gives_a_formula_or_a_refusal()
    {
        var tokens = "1 2,5 mm in \" a A1 B2 <<a>> . [ ] [0] # + - * / ^ ( ( ) ) ; ? : < == sum( pow( e".Split(' ');
        AssertNoOtherFault(5000, random =>
            Formula.Parse(
                ExpressionParser.Translate(string.Join(' ', random.GetItems(tokens, random.Next(8))), _ => "a")
            )
        );
    }

    private static byte[] Scrambled(byte[] content, Random random)
    {
        var copy = content.ToArray();
        copy[random.Next(copy.Length)] = (byte)random.Next(256);
        return random.Next(10) == 0 ? copy[..random.Next(copy.Length)] : copy;
    }

    private static string Mutate(string text, Regex token, Random random)
    {
        var tokens = token.Matches(text);
        var one = tokens[random.Next(tokens.Count)];
        var replacement =
            random.Next(3) == 0 ? tokens[random.Next(tokens.Count)].Value : Values[random.Next(Values.Length)];
        return text.Remove(one.Index, one.Length).Insert(one.Index, replacement);
    }

    private static void AssertNoOtherFault(int count, Action<Random> read)
    {
        var faults = Enumerable
            .Range(0, count * Rounds)
            .Select(seed =>
                (
                    Seed: seed,
                    Fault: Record.Exception(() =>
                        NoHang.Spend(
                            _ =>
                            {
                                read(new Random(seed));
                                return 0;
                            },
                            default
                        )
                    )
                )
            )
            .ToList();

        var others = faults
            .Where(one => one.Fault is not (null or InvalidInputException))
            .DistinctBy(one => one.Fault.StackTrace)
            .ToList();
        Assert.True(others.Count == 0, string.Join('\n', others));
        Assert.Contains(faults, one => one.Fault is null);
    }

    // The planes and axes of origins have no such name.
    [GeneratedRegex("""<Object name="([^"_]*)".*?</Object>""", RegexOptions.Singleline)]
    private static partial Regex ObjectData();

    // Of a property's content, and not of its name or type.
    [GeneratedRegex("""(?<=(?<!name|type|status|[Cc]ount)=")[^"]*(?=")""")]
    private static partial Regex AttributeValue();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}

using System.Globalization;
using System.Text;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>The numbered entities of a STEP file, in the syntax of ISO 10303-21.</summary>
internal sealed class StepData
{
    private readonly StringBuilder text = new();
    private int count;

    /// <summary>A real always has a point, and its exponent a capital.</summary>
    public static string Real(double number)
    {
        var parts = (number + 0.0).ToString("R", CultureInfo.InvariantCulture).Split('E');
        if (!parts[0].Contains('.'))
            parts[0] += ".";
        return string.Join('E', parts);
    }

    public static string Text(string content) => $"'{string.Concat(content.EnumerateRunes().Select(Escaped))}'";

    /// <summary>Lines stay short, as some readers need.</summary>
    public static string List(IEnumerable<string> items) =>
        $"({string.Join(",\n  ", items.Chunk(12).Select(row => string.Join(',', row)))})";

    /// <summary>Returns the reference to it.</summary>
    public string Add(string entity)
    {
        count++;
        text.Append('#').Append(count).Append('=').Append(entity).Append(";\n");
        return $"#{count}";
    }

    public string Add(string type, Coordinates at) => Add($"{type}('',({Real(at.X)},{Real(at.Y)},{Real(at.Z)}))");

    /// <param name="shells">The faces of the outer one, and then those of each cavity, turned over.</param>
    public string AddSolid(string name, IEnumerable<List<string>> shells)
    {
        var closed = shells.Select(faces => Add($"CLOSED_SHELL('',{List(faces)})")).ToList();
        var cavities = closed[1..].ConvertAll(shell => Add($"ORIENTED_CLOSED_SHELL('',*,{shell},.F.)"));
        return Add(
            cavities.Count == 0
                ? $"MANIFOLD_SOLID_BREP({Text(name)},{closed[0]})"
                : $"BREP_WITH_VOIDS({Text(name)},{closed[0]},{List(cavities)})"
        );
    }

    public override string ToString() => text.ToString();

    private static string Escaped(Rune rune) =>
        rune.Value switch
        {
            '\'' => "''",
            '\\' => @"\\",
            >= ' ' and <= '~' => rune.ToString(),
            <= 0xFFFF => $@"\X2\{rune.Value:X4}\X0\",
            _ => $@"\X4\{rune.Value:X8}\X0\",
        };
}

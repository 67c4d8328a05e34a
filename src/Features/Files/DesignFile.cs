using System.Text;
using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files;

/// <summary>Our own JSON format for a feature list.</summary>
internal static class DesignFile
{
    /// <summary>The newest. A file is written as version 1 unless it has a deviation.</summary>
    public const int Version = 2;

    private static readonly string[] Known = ["features", "version", "parameters", "deviation", "$schema"];

    public static DesignTree Read(InputFile file, IReporter reporter) => Read(file.Decode(reporter), file.Name);

    /// <param name="source">What refusals call the file.</param>
    public static DesignTree Read(string text, string? source)
    {
        var value = ValueJson.Parse(text);
        if (value is not Value.Map map)
            throw new InvalidInputException($"expected an object such as {{\"features\": [...]}}, not {value.Quote()}");
        if (map["version"] is { } version && Form.Whole(1, Version).Check("version", version) is not null)
            throw new InvalidInputException(
                $"it is of version {version.Quote()}, and this program reads versions 1 to {Version}"
            );
        if (map.FirstNameBeyond(Known) is { } name)
            throw new InvalidInputException($"unknown field '{name}'{Suggestion.OrList(name, Known)}");
        var given = map["parameters"] ?? new Value.Map([]);
        if (given is not Value.Map parameters)
            throw new InvalidInputException(
                $"parameters must be an object such as {{\"wall\": 2}}, not {given.Quote()}"
            );
        if (parameters[Parameters.DeviationKey] is not null)
            throw new InvalidInputException("the deviation stands beside 'features', not among the parameters");
        var tree = new DesignTree(parameters, FeatureReader.ReadMembers(map, "the design", source));
        return tree.WithDeviation(map[Parameters.DeviationName] ?? Value.Null);
    }

    public static string Write(Design design) => Write(DesignTree.Of(design));

    /// <summary>
    /// One line for each feature, so that files compare well. Cancelled and failed ones are kept, and marked.
    /// </summary>
    public static string Write(DesignTree whole)
    {
        var deviation = whole.Parameters[Parameters.DeviationKey];
        var text = new StringBuilder($"{{\n  \"version\": {(deviation is null ? 1 : Version)},\n");
        var (parameters, features) = whole.WithDeviation(Value.Null);
        if (deviation is not null)
            text.Append("  \"deviation\": ").Append(deviation).Append(",\n");
        if (parameters.Entries.Count > 0)
            text.Append("  \"parameters\": ").Append(parameters).Append(",\n");
        WriteMembers(text.Append("  \"features\": ["), features, "  ");
        return text.Append("]\n}\n").ToString();
    }

    /// <summary>One feature, as it stands at the top of a file.</summary>
    public static string Write(FeatureTree tree)
    {
        var text = new StringBuilder();
        WriteMembers(text, [tree], "  ");
        return text.ToString().Trim();
    }

    private static void WriteMembers(StringBuilder text, IReadOnlyList<FeatureTree> members, string indent)
    {
        foreach (var (i, tree) in members.Index())
        {
            var entries = tree.Definition.ToValue().Entries.ToList();
            if (tree.IsCancelled)
                entries.Add(("cancelled", new Value.Flag(true)));
            if (tree.MayFail)
                entries.Add(("failed", new Value.Flag(true)));
            var fields = entries.Select(entry =>
                $"{new Value.Text(entry.Name)}: {Lines(entry.Value, indent + "    ")}"
            );
            text.Append(i == 0 ? "\n" : ",\n").Append(indent).Append("  ").Append("{ ").AppendJoin(", ", fields);
            if (tree.Definition.IsGroup)
                WriteMembers(text.Append(", \"features\": ["), tree.Members, indent + "  ");
            text.Append(tree.Definition.IsGroup ? "] }" : " }");
        }

        if (members.Count > 0)
            text.Append('\n').Append(indent);
    }

    // A sketch's entities and constraints get a line each, which starts with the id and the kind.
    private static string Lines(Value field, string indent)
    {
        if (field is not Value.List { Items.Count: > 0 } list || !FieldPath.HasIds(list))
            return field.ToString();
        var items = list
            .Items.Cast<Value.Map>()
            .Select(item => new Value.Map([.. item.Entries.OrderBy(entry => entry.Name is not ("id" or "kind"))]));
        return $"[\n{indent}{string.Join($",\n{indent}", items)} ]";
    }
}

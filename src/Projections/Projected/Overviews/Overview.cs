using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Features.Values;
using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Queries;

namespace FeatureHistory.Projections.Projected.Overviews;

/// <summary>The sizes of a result, all of which an edit keeps up to date.</summary>
/// <param name="Bounds">The least x, y and z and then the greatest, or nothing.</param>
internal sealed record Measures(
    double Volume,
    double Area,
    Sequence<double> Bounds,
    int Solids,
    double SheetArea,
    double WireLength
)
{
    public static Measures Of(Result result) =>
        new(
            result.Volume,
            result.Area,
            result.FindBounds() is var (low, high) ? [.. low, .. high] : [],
            result.CountSolids(),
            result.SheetArea,
            result.WireLength
        );
}

/// <param name="Op">As it is written.</param>
/// <param name="Effect">The op that it has in the model, which a fillet or a shell works out for itself.</param>
/// <param name="Depth">How many groups are around it.</param>
/// <param name="Attributes">As JSON, if it has any.</param>
/// <param name="Fields">In brief, for people.</param>
internal sealed record FeatureRow(
    string Id,
    string Kind,
    string Op,
    string Effect,
    string State,
    int Depth,
    string Fields,
    string? Error,
    string? Group,
    string? Attributes,
    Sequence<string>? Warnings = null
)
{
    private const int LongestList = 40;

    public static FeatureRow Of(Design design, Feature feature)
    {
        var groups = design.Lineage(feature.Key).Skip(1).ToList();
        var error = design.ErrorOf(feature.Key);
        var whyOut = error is null ? "cancelled" : "failed";
        var fields = feature.Definition.ToValue().Entries.Where(field => field.Name is not ("id" or "kind" or "op"));
        var attributes = design.AttributesOf(feature);
        return new FeatureRow(
            feature.Id,
            feature.Definition.Kind.Name,
            Ops.NameOf(feature.Definition.Op),
            Ops.NameOf(feature.Op),
            design.IsActive(feature.Key) ? "active" : whyOut,
            groups.Count,
            feature.Outcome?.Solution is { } solution ? InBrief(solution, fields) : InBrief(fields),
            error,
            groups.FirstOrDefault()?.Id,
            attributes.Entries.Count > 0 ? attributes.ToString() : null,
            design.IsActive(feature.Key) ? feature.Outcome?.Warnings : null
        );
    }

    private static string InBrief(IEnumerable<(string Name, Value Value)> fields) =>
        string.Join(' ', fields.Select(field => $"{field.Name}={Brief(field.Value)}"));

    private static string InBrief(Solution solution, IEnumerable<(string Name, Value Value)> fields)
    {
        var count = solution.Entities.Count;
        var others = InBrief(fields.Where(field => field.Name is not ("geometry" or "constraints")));
        var noun = count == 1 ? "entity" : "entities";
        return $"{count} {noun}, {SketchReport.InWords(solution.Freedom)} {others}".TrimEnd();
    }

    // JSON with no spaces between its parts. A long list is cut short, and a text is left as it was typed.
    private static string Brief(Value value) =>
        value switch
        {
            Value.List list => $"[{Brief(list.Items)}]",
            Value.Map map => $"{{{string.Join(',', map.Entries.Select(Brief))}}}",
            _ => value.ToString(),
        };

    private static string Brief((string Name, Value Value) entry) =>
        $"{new Value.Text(entry.Name)}:{Brief(entry.Value)}";

    private static string Brief(Sequence<Value> items)
    {
        var text = "";
        foreach (var item in items)
        {
            if (text.Length > LongestList)
                return $"{text},...";
            text += text is "" ? Brief(item) : $",{Brief(item)}";
        }

        return text;
    }
}

internal sealed record ParameterRow(string Name, double Value, string Formula);

/// <summary>All that <c>show</c> says of a part. Making it walks the whole part.</summary>
internal sealed record Overview(
    int Revision,
    string Digest,
    Sequence<ParameterRow> Parameters,
    Sequence<FeatureRow> Features,
    Measures Result,
    Counts Merged,
    ThinWall Skin
)
{
    public static Overview Of(DesignState state) => Of(state, state.Part.Model.Result.SurveySkin());

    /// <summary>With given counts for the skin, which are what takes longest.</summary>
    public static Overview Of(DesignState state, ThinWall skin)
    {
        var (design, model) = state.Part;
        return new Overview(
            state.Revision,
            model.Digest,
            [
                .. design.Parameters.Given.Select(given => new ParameterRow(
                    given.Key,
                    design.Parameters.ValueOf(given.Key).ToDouble(),
                    (given.Value as Value.Text)?.Content ?? ""
                )),
            ],
            [.. design.Features.Select(feature => FeatureRow.Of(design, feature))],
            Measures.Of(model.Result),
            model.Counts,
            skin
        );
    }
}

using FeatureHistory.Features.Definitions;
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

/// <param name="Depth">How many groups are around it.</param>
/// <param name="Attributes">As JSON, if it has any.</param>
/// <param name="Fields">In brief, for people.</param>
internal sealed record FeatureRow(
    string Id,
    string Kind,
    string Op,
    string State,
    int Depth,
    string Fields,
    string? Error,
    string? Group,
    string? Attributes
)
{
    public static FeatureRow Of(Design design, Feature feature) =>
        new(
            feature.Id,
            feature.Definition.Kind.Name,
            Ops.NameOf(feature.Definition.Op),
            design.IsActive(feature.Key) ? "active"
                : design.ErrorOf(feature.Key) is null ? "cancelled"
                : "failed",
            design.Lineage(feature.Key).Count() - 1,
            string.Join(
                ' ',
                feature
                    .Definition.ToValue()
                    .Entries.Skip(3)
                    .Select(field => $"{field.Name}={field.Value.Quote().Replace(" ", "")}")
            ),
            design.ErrorOf(feature.Key),
            design.Lineage(feature.Key).ElementAtOrDefault(1)?.Id,
            design.AttributesOf(feature) is { Entries.Count: > 0 } given ? given.ToString() : null
        );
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
    public static Overview Of(DesignState state)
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
            model.Result.SurveySkin()
        );
    }
}

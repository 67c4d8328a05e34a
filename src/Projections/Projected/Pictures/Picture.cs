using System.Numerics;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Values;
using FeatureHistory.Topology.Geometry;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Projections.Projected.Pictures;

/// <summary>What a patch stands for, which decides how it is drawn.</summary>
internal enum Look
{
    Solid,
    Thin,

    /// <summary>A cell of the merged object that the result does not show.</summary>
    Hidden,

    /// <summary>A cell that the revision under way makes or kills.</summary>
    Work,

    /// <summary>A cell of the operator that ran last.</summary>
    Touched,
    Added,
    Removed,
}

/// <param name="Key">Of the feature that made it; 0 if none did.</param>
/// <param name="Face">Its name within that feature, or a pattern such as <c>side*</c> for many.</param>
/// <param name="Volume">In the merged object: the one that it bounds.</param>
internal readonly record struct PatchName(Look Look, CellKind Kind, int Key = 0, string? Face = null, int Volume = 0)
{
    /// <summary>The one that its facets stand for. Null leaves it to the viewer to tell facets from creases.</summary>
    public TrueSurface? Surface { get; init; }

    public override string ToString() =>
        $"{(int)Look}{(int)Kind}.{Key}.{Volume}.{Face}{(Surface is { HasAxis: true } ? $" {Surface}" : "")}";
}

/// <summary>A triangle, or in its first corners a line or a point.</summary>
internal readonly record struct PatchItem(Vector3 A, Vector3 B, Vector3 C);

/// <summary>Cells that are drawn and picked as one.</summary>
/// <param name="Stamp">The sum of theirs.</param>
internal sealed record PicturePatch(UInt128 Stamp, string? Colour, PatchItem[] Items);

/// <summary>A line of the feature tree.</summary>
/// <param name="IsCancelled">By itself, and not only through a group.</param>
/// <param name="Label">The start of its note, in which an import keeps what the document called it.</param>
internal sealed record TreeRow(
    int Key,
    string Id,
    string Kind,
    string Op,
    int Depth,
    bool IsActive,
    bool IsCancelled,
    string? Error,
    string? Label
)
{
    private const int LongestLabel = 80;

    public static TreeRow Of(Design design, Feature feature)
    {
        var isActive = design.IsActive(feature.Key);
        return new TreeRow(
            feature.Key,
            feature.Id,
            feature.Definition.Kind.Name,
            Ops.NameOf(feature.Op),
            design.Lineage(feature.Key).Count() - 1,
            isActive,
            feature.IsCancelled,
            isActive ? null : design.ErrorOf(feature.Key),
            LabelOf(feature.Definition)
        );
    }

    private static string? LabelOf(Definition feature) =>
        (feature.Optional(Attributes.OfFeature) as Value.Map)?["note"] is Value.Text note
            ? string.Concat(note.Content.Split('\n')[0].EnumerateRunes().Take(LongestLabel))
            : null;
}

/// <summary>
/// What a viewer is shown of a part. It never changes, and shares its patches with the pictures before it.
/// </summary>
/// <param name="Origin">What has been taken off all coordinates, so that they fit single precision.</param>
internal sealed record Picture(
    Coordinates Origin,
    IReadOnlyDictionary<PatchName, PicturePatch> Patches,
    IReadOnlyList<TreeRow> Rows
)
{
    public static Picture None { get; } = new(default, new Dictionary<PatchName, PicturePatch>(), []) { Id = "" };

    public string Id { get; private init; } = $"{Guid.NewGuid():N}";

    public long Size { get; } = Rows.Count + Patches.Values.Sum(patch => 4L + patch.Items.Length);
}

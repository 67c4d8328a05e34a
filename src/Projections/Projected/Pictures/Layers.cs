using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Values;
using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Projections.Projected.Pictures;

/// <summary>Chooses the cells for each kind of picture, and says which feature each is credited to.</summary>
internal sealed class Layers(Part part, PictureBuilder builder)
{
    // More faces of one feature that differ only in their number are taken for the facets of a curved surface.
    private const int MostNumberedFaces = 24;

    private static readonly char[] Digits = [.. "0123456789"];

    private readonly Design design = part.Design;
    private readonly Drawing drawing = new(part.Model);
    private readonly FaceNames names = new(part.Design);

    public void DrawResult()
    {
        List<(PatchName Name, Stroke Stroke)> strokes =
        [
            .. drawing.Surface.Select(stroke => Named(Look.Solid, stroke)),
            .. drawing.Thin.Select(stroke => Named(Look.Thin, stroke)),
        ];
        var facets = strokes
            .Select(one => one.Name)
            .Where(name => name.Face is [.., >= '0' and <= '9'])
            .Distinct()
            .GroupBy(name => name with { Face = name.Face!.TrimEnd(Digits) + "*" })
            .Where(family => family.Count() > MostNumberedFaces)
            .SelectMany(family => family.Select(name => (name, family.Key)))
            .ToDictionary();
        builder.Draw(
            drawing,
            facets.Count == 0
                ? strokes
                : strokes.Select(one => (facets.GetValueOrDefault(one.Name, one.Name), one.Stroke)),
            ColourOf
        );
    }

    /// <summary>Each volume by itself, credited to the last feature that it is inside.</summary>
    public void DrawMerged() =>
        builder.Draw(
            drawing,
            drawing
                .Volumes.SelectMany(volume =>
                {
                    var name = new PatchName(
                        drawing.Shows(volume) ? Look.Solid : Look.Hidden,
                        CellKind.Face,
                        MakerOf(volume, sign: -1)?.Primitive ?? 0,
                        Volume: volume.Value
                    );
                    return drawing.BoundaryOf(volume).Select(stroke => (name, stroke));
                })
                .Concat(
                    drawing.Dangling.Select(stroke =>
                        Named(drawing.Shows(stroke.Cell) ? Look.Thin : Look.Hidden, stroke)
                    )
                )
        );

    /// <summary>What the result's picture lacks of a feature: its hidden pieces, and those that are credited to another.</summary>
    public void DrawGhosts(Feature feature)
    {
        var own = design
            .Within((design.SealAround(feature.Key) ?? feature).Key)
            .Select(member => member.Key)
            .ToHashSet();
        builder.Draw(
            drawing,
            own.Where(part.Model.Contains)
                .SelectMany(primitive =>
                    from stroke in drawing.PiecesOf(primitive)
                    let isShown = drawing.Shows(stroke.Cell)
                    where !isShown || !own.Contains(MakerOf(stroke.Cell)?.Primitive ?? 0)
                    select (new PatchName(isShown ? Look.Thin : Look.Hidden, stroke.Cell.Kind, primitive), stroke)
                )
        );
    }

    /// <summary>The surface as one patch.</summary>
    public void DrawAs(Look look) =>
        builder.Draw(drawing, drawing.Surface.Select(stroke => (new PatchName(look, CellKind.Face), stroke)));

    private (PatchName, Stroke) Named(Look look, Stroke stroke)
    {
        var kind = stroke.Cell.Kind;
        var maker = MakerOf(stroke.Cell);
        var face = maker is { Part.Kind: CellKind.Face } origin && kind == CellKind.Face ? names.Of(origin) : null;
        return (new PatchName(look, kind, maker?.Primitive ?? 0, face), stroke);
    }

    // The first in the design's order, or with a negative sign the last. Inside a revision a primitive may have no feature.
    private Origin? MakerOf(Cell cell, int sign = 1)
    {
        Origin? best = null;
        foreach (var origin in drawing.OriginsOf(cell))
            if (
                design.Has(origin.Primitive)
                && (best is not { } other || sign * design.Expression.Compare(origin.Primitive, other.Primitive) < 0)
            )
                best = origin;
        return best;
    }

    private string? ColourOf(PatchName name) =>
        design
            .Lineage(name.Key)
            .Any(owner =>
                (owner.Definition.Optional(Attributes.OfFeature) ?? owner.Definition.Optional(Attributes.OfFaces))
                    is not null
            )
            ? (design.AttributesOf(design[name.Key], name.Face)["colour"] as Value.Text)?.Content
            : null;
}

using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Values;
using FeatureHistory.Topology.Geometry;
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
    private readonly FaceSurfaces surfaces = new(part);

    public void DrawResult()
    {
        List<(PatchName Name, Stroke Stroke)> strokes =
        [
            .. drawing.Surface.Select(stroke => Named(Look.Solid, stroke)),
            .. drawing.Thin.Select(stroke => Named(Look.Thin, stroke)),
        ];
        var facets = strokes
            .Select(one => one.Name)
            .Where(name => name is { Face: [.., >= '0' and <= '9'], Surface: null or { HasAxis: false } })
            .Distinct()
            .GroupBy(name => name with { Face = name.Face!.TrimEnd(Digits) + "*", Surface = null })
            .Where(family => family.Count() > MostNumberedFaces)
            .SelectMany(family => family.Select(name => (name, family.Key)))
            .ToDictionary();
        var merged = strokes.Select(one => (facets.GetValueOrDefault(one.Name, one.Name), one.Stroke));
        builder.Draw(drawing, facets.Count == 0 ? strokes : merged, ColourOf);
    }

    /// <summary>Each volume by itself, credited to the last feature that it is inside.</summary>
    public void DrawMerged()
    {
        var ofVolumes =
            from volume in drawing.Volumes
            let look = drawing.Shows(volume) ? Look.Solid : Look.Hidden
            let name = new PatchName(
                look,
                CellKind.Face,
                MakerOf(volume, isLast: true)?.Primitive ?? 0,
                Volume: volume.Value
            )
            from stroke in drawing.BoundaryOf(volume)
            select (name, stroke);
        var dangling = drawing.Dangling.Select(stroke =>
            Named(drawing.Shows(stroke.Cell) ? Look.Thin : Look.Hidden, stroke)
        );
        builder.Draw(drawing, ofVolumes.Concat(dangling));
    }

    /// <summary>
    /// What the result's picture lacks of a feature: its hidden pieces, and those that are credited to another.
    /// </summary>
    public void DrawGhosts(Feature feature)
    {
        var owner = design.SealAround(feature.Key) ?? feature;
        var own = design.Within(owner.Key).Select(member => member.Key).ToHashSet();
        var ghosts =
            from primitive in own.Where(part.Model.Contains)
            from stroke in drawing.PiecesOf(primitive)
            let isShown = drawing.Shows(stroke.Cell)
            where !isShown || !own.Contains(MakerOf(stroke.Cell)?.Primitive ?? 0)
            select (new PatchName(isShown ? Look.Thin : Look.Hidden, stroke.Cell.Kind, primitive), stroke);
        builder.Draw(drawing, ghosts);
    }

    /// <summary>The surface as one patch.</summary>
    public void DrawAs(Look look) =>
        builder.Draw(drawing, drawing.Surface.Select(stroke => (new PatchName(look, CellKind.Face), stroke)));

    private (PatchName, Stroke) Named(Look look, Stroke stroke)
    {
        var kind = stroke.Cell.Kind;
        var maker = MakerOf(stroke.Cell);
        var name = new PatchName(look, kind, maker?.Primitive ?? 0);
        return maker is { Part.Kind: CellKind.Face } origin && kind == CellKind.Face
            ? (name with { Face = names.Of(origin), Surface = SurfaceOf(origin) }, stroke)
            : (name, stroke);
    }

    // The planes of a hull or a sealed mesh may well stand for something smooth. A polygon that was asked for does not.
    private TrueSurface? SurfaceOf(Origin origin)
    {
        var surface = surfaces.Of(origin);
        var isPolygon = surface.Kind == SurfaceKind.Plane && design[origin.Primitive].Definition.PlainKind is not null;
        return surface.HasAxis || isPolygon ? surface : null;
    }

    // The first in the design's order, or the last. Inside a revision a primitive may have no feature.
    private Origin? MakerOf(Cell cell, bool isLast = false)
    {
        Origin? best = null;
        foreach (var origin in drawing.OriginsOf(cell))
        {
            if (design.Has(origin.Primitive) && (best is not { } other || Beats(origin, other)))
                best = origin;
        }

        return best;

        bool Beats(Origin origin, Origin other)
        {
            var order = design.Expression.Compare(origin.Primitive, other.Primitive);
            return isLast ? order > 0 : order < 0;
        }
    }

    private string? ColourOf(PatchName name)
    {
        if (!design.Lineage(name.Key).Any(owner => HasAttributes(owner.Definition)))
            return null;
        var colour = design.AttributesOf(design[name.Key], name.Face)["colour"];
        return (colour as Value.Text)?.Content;

        static bool HasAttributes(Definition owner) =>
            owner.Optional(Attributes.OfFeature) is not null || owner.Optional(Attributes.OfFaces) is not null;
    }
}

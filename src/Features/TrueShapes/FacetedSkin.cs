using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.TrueShapes;

/// <summary>A part's skin, in which each facet knows its name and the surface that it stands for.</summary>
internal sealed class FacetedSkin
{
    private const int MostNames = 8;

    private readonly Design design;
    private readonly FaceNames names;
    private readonly FaceSurfaces surfaces;
    private readonly OrderedDictionary<Origin, int> tags = [];
    private readonly Dictionary<TrueSurface, TurnedCarrier> carriers = [];

    /// <param name="readSkin">Gives the part's skin, with the tags that it is told.</param>
    public FacetedSkin(Part part, Func<Func<IReadOnlyList<Origin>, int>, Skin> readSkin)
    {
        design = part.Design;
        names = new FaceNames(design);
        surfaces = new FaceSurfaces(part);
        Skin = readSkin(TagOf).Separated();
        Points = [.. Skin.Points.Select(Xyz.Of)];
        var solids = Skin.Faces.Where(face => face.Solid is not null).GroupBy(face => face.Solid);
        Solids = [.. solids.Select(faces => faces.Select(FacetOf).ToList())];
    }

    public FacetedSkin(Part part)
        : this(part, part.Model.Result.FindSkin) { }

    /// <summary>Separated into manifolds.</summary>
    public Skin Skin { get; }

    public Xyz[] Points { get; }

    public List<List<SkinFacet>> Solids { get; }

    public IEnumerable<SkinFacet> Facets => Solids.SelectMany(facets => facets);

    /// <summary>The face of a primitive that a tag stands for.</summary>
    public Origin? OriginOf(int tag) => tag < 0 ? null : tags.GetAt(tag).Key;

    public string NameOf(int tag) =>
        OriginOf(tag) is { } origin ? $"{design[origin.Primitive].Id}/{names.Of(origin)}" : "";

    /// <summary>For each reason why some are kept as facets: the names of their faces, and the reason.</summary>
    public List<string> Shortfalls(IEnumerable<SkinFacet> facets) =>
        [
            .. facets
                .Where(facet => facet.Excuse is not null)
                .GroupBy(facet => facet.Excuse, facet => facet.Tag)
                .Select(alike => $"{Listed([.. alike.Distinct().Select(NameOf).Distinct()])}: {alike.Key}"),
        ];

    private static string Listed(List<string> faces) =>
        string.Join(", ", faces.Order(StringComparer.Ordinal).Take(MostNames))
        + (faces.Count > MostNames ? $" and {faces.Count - MostNames} more" : "");

    private int TagOf(IReadOnlyList<Origin> origins) =>
        names.First(origins) is { } first ? tags.GetOrAdd(first, () => tags.Count) : -1;

    private SkinFacet FacetOf(SkinFace face)
    {
        var surface = OriginOf(face.Tag) is { } origin ? surfaces.Of(origin) : TrueSurface.Plane;
        var carrier = surface.HasAxis ? carriers.GetOrAdd(surface, () => TurnedCarrier.Of(surface)) : null;
        var facet = new SkinFacet(face, Points, carrier);
        if (surface.Kind == SurfaceKind.FreeForm)
            facet.Excuse = "they are free-form";
        else if (carrier is not null && facet.Carrier is FlatCarrier)
            facet.Excuse = "they lie far from their true surface";
        return facet;
    }
}

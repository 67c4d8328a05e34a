namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// A part's material on its true surfaces. The model stays faceted and exact; this is worked out from it, in doubles,
/// for files and measures.
/// </summary>
internal sealed class TrueShape
{
    public TrueShape(FacetedSkin skin)
    {
        foreach (var facets in skin.Solids)
        {
            var isCurved = facets.Exists(facet => facet.Carrier is not FlatCarrier);
            if (isCurved && new Truing(facets, skin.Points).Run() is { } solids)
                Solids.AddRange(solids);
            else
                FlatSolids.Add(facets);
        }

        Shortfalls = skin.Shortfalls(skin.Facets);
    }

    public List<TrueSolid> Solids { get; } = [];

    /// <summary>The other solids, which are as the model has them.</summary>
    public List<List<SkinFacet>> FlatSolids { get; } = [];

    /// <summary>Which curved faces keep their facets, and why.</summary>
    public List<string> Shortfalls { get; }

    /// <summary>The true shape's measures; null if some face cannot be made true.</summary>
    public static (double Volume, double Area)? Measure(Part part)
    {
        var skin = new FacetedSkin(part);
        if (skin.Facets.Any(facet => facet.Excuse is not null))
            return null;
        var shape = new TrueShape(skin);
        if (shape.Shortfalls.Count > 0)
            return null;
        if (shape.FlatSolids.Count == skin.Solids.Count)
            return (part.Model.Result.Volume, part.Model.Result.Area);
        var curved = shape.Solids.SelectMany(solid => solid.Faces).Select(face => face.Measure());
        var flat = shape
            .FlatSolids.SelectMany(facets => facets)
            .Select(facet => (facet.Area, Volume: facet.Area * facet.Middle.Dot(facet.Plane.Normal) / 3));
        var shares = curved.Concat(flat).ToList();
        return (shares.Sum(share => share.Volume), shares.Sum(share => share.Area));
    }
}

namespace FeatureHistory.Features.TrueShapes;

/// <summary>Facets that hang together and stand for one surface, whichever way they look.</summary>
internal sealed class FacetPatch(List<SkinFacet> facets, Carrier carrier)
{
    public List<SkinFacet> Facets => facets;

    public Carrier Carrier => carrier;

    public bool IsCurved => Carrier is not FlatCarrier;

    public double Area { get; } = facets.Sum(facet => facet.Area);

    /// <inheritdoc cref="SkinFacet.Sag"/>
    public double Sag { get; } = facets.Select(facet => facet.Sag).DefaultIfEmpty().Max();

    /// <inheritdoc cref="SkinFacet.Reach"/>
    public double Reach { get; } = facets.Select(facet => facet.Reach).DefaultIfEmpty().Max();

    /// <summary>With the length of the border with each.</summary>
    public Dictionary<FacetPatch, double> Neighbours { get; } = [];

    public double Perimeter => Neighbours.Values.Sum();
}

/// <summary>Where two patches meet, from one corner to the next.</summary>
/// <param name="Path">Indices of points. The last is the first if it comes round.</param>
internal sealed record Border(FacetPatch Left, FacetPatch Right, List<int> Path);

/// <summary>What cannot be made true, and the patches that have a part in it.</summary>
internal sealed record Flaw(string Reason, Xyz Place, IReadOnlyList<FacetPatch> Patches);

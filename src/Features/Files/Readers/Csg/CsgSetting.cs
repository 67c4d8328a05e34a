using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>What the nodes around one do to it.</summary>
/// <param name="Colour">That of the outermost <c>color</c>.</param>
/// <param name="Height">
/// Set for the 2D nodes in a plain <c>linear_extrude</c>. Booleans and hulls commute with that, so each of them becomes
/// a solid of this height, and a feature of its own.
/// </param>
internal sealed record CsgSetting(AffineMap Map, string? Colour = null, Rational? Height = null)
{
    public int Dimension => Height is null ? 3 : 2;

    /// <summary>For what a map moves first.</summary>
    public CsgSetting After(AffineMap inner) => this with { Map = inner.Then(Map) };

    public IEnumerable<(Field, Value)> Fields => [.. Placement.FieldsFor(Map), .. Attributes.FieldsFor(Colour)];

    public Definition Feature(string id, string kind, params IEnumerable<(Field, Value)> fields) =>
        new(id, KindCatalog.Named(kind), [.. fields, .. Fields]);
}

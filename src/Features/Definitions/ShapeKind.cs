namespace FeatureHistory.Features.Definitions;

/// <summary>
/// A kind whose feature is one primitive, which its own fields and placement determine, unless the kind says that this
/// feature <see cref="FeatureKind.Derives"/>.
/// </summary>
internal abstract class ShapeKind(string name, params Field[] fields) : FeatureKind(name, fields)
{
    /// <summary>
    /// The shape before it is placed, for a resolved definition that has passed <see cref="DefinitionRules"/>.
    /// </summary>
    /// <exception cref="ShapeException">The fields make no shape.</exception>
    public abstract Shape Build(Definition feature);

    /// <summary>As <see cref="Build"/>, but it first refuses a shape of too many facets.</summary>
    public Shape BuildWithinLimits(Definition feature)
    {
        if (feature.Deviation is not null)
            Faceting.RequireFew(Divisions(feature));
        Limits.RequireFewFacets(CountFacets(feature));
        return Build(feature);
    }

    /// <summary>Roughly how many facets <see cref="Build"/> would make, found without making them.</summary>
    public virtual long CountFacets(Definition feature) => Divisions(feature).DefaultIfEmpty(1).Max();

    /// <summary>
    /// How many edges each of its circles and arcs gets. The deviation bears on its shape through these alone.
    /// </summary>
    public virtual IEnumerable<int> Divisions(Definition feature) => [];

    /// <summary>The true surface of the face with each number, before it is placed.</summary>
    public virtual Func<int, TrueSurface> Surfaces(Definition feature) => _ => TrueSurface.Plane;

    /// <summary>The name of the face with each number. Stored designs depend on these names.</summary>
    public virtual Func<int, string> FaceNames(Definition feature) => number => $"face{number}";

    /// <summary>For a solid with flat faces 0 and 1, whose others lie in one surface about its axis.</summary>
    protected static Func<int, TrueSurface> FlatEndsAnd(TrueSurface side, int segments) =>
        number => number >= 2 && TrueSurface.IsRound(segments) ? side : TrueSurface.Plane;

    protected static string EndOrSide(int number) =>
        number switch
        {
            0 => "bottom",
            1 => "top",
            _ => "side",
        };
}

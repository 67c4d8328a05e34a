namespace FeatureHistory.Features.Definitions;

/// <summary>A kind whose feature is one primitive, which its own fields and placement determine.</summary>
internal abstract class ShapeKind(string name, params Field[] fields) : FeatureKind(name, fields)
{
    /// <summary>
    /// The shape before it is placed, for a resolved definition that has passed <see cref="DefinitionRules"/>.
    /// </summary>
    /// <exception cref="ShapeException">The fields make no shape.</exception>
    public abstract Shape Build(Definition feature);

    /// <summary>Roughly how many facets <see cref="Build"/> would make, found without making them.</summary>
    public virtual long CountFacets(Definition feature) =>
        OwnFields.Contains(CommonFields.Segments) ? feature[CommonFields.Segments].AsInteger : 1;

    /// <summary>The name of the face with each number. Stored designs depend on these names.</summary>
    public virtual Func<int, string> FaceNames(Definition feature) => number => $"face{number}";

    protected static string EndOrSide(int number) =>
        number switch
        {
            0 => "bottom",
            1 => "top",
            _ => "side",
        };
}

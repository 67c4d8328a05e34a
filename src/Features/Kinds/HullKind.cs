using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// The convex hull of other features, and of points of its own. Only those points follow its placement.
/// </summary>
internal sealed class HullKind() : DerivedKind("hull", Sources, Points)
{
    private static Field Sources { get; } = new("of", Form.List("a list of features", 0, Form.Feature), Value.Of([]));

    private static Field Points { get; } = new("points", Form.List("a list of points", 0, Form.Vector), Value.Of([]));

    // Its faces come and go with its points, so a name for each would not stay with one face.
    public override Plan Read(Definition feature, Surroundings around)
    {
        var corners = feature[Sources].AsList.SelectMany(id => around.Source(id.AsText).Shape.Vertices);
        var own = feature[Points].AsPoints().Select(around.Map.Apply);
        return Plan.Of(Derived.Of(Hull.Around(corners.Concat(own)), _ => "side"));
    }
}

using FeatureHistory.Features.Scripts;

namespace FeatureHistory.Features.Kinds;

/// <summary>A shape that is built by hand, as a list of named operators.</summary>
internal sealed class ScriptKind() : ShapeKind("script", Steps)
{
    private static Field Steps { get; } = new(
        "steps", Form.List("a list of 1 step or more", 1, Form.List("a step such as [\"mvfs\", \"a\", [0, 0, 0], \"f\"]", 1, item: null)));

    public override Shape Build(Definition feature) => Script.Run(feature[Steps].AsList);
}

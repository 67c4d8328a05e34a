using FeatureHistory.Features.Scripts;

namespace FeatureHistory.Features.Kinds;

/// <summary>A shape that is built by hand, as a list of named operators.</summary>
internal sealed class ScriptKind() : ShapeKind("script", Steps)
{
    private static Field Steps { get; } = new("steps", Form.List("a list of 1 step or more", 1, Script.Step));

    public override Shape Build(Definition feature) => Script.Run(feature[Steps].AsList).Shape;

    public override Func<int, string> FaceNames(Definition feature)
    {
        var names = Script.Run(feature[Steps].AsList).Faces;
        return number => names[number];
    }
}

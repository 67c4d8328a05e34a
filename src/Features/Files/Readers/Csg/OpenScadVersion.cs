namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>Versions of OpenSCAD after 2021.01 render the same extrusions and round offsets otherwise.</summary>
internal enum OpenScadVersion
{
    /// <summary>2021.01 or before. A file that shows no sign of a later one is taken for this.</summary>
    Stable,

    Current,
}

internal static class OpenScadVersions
{
    /// <summary>Which one wrote some nodes.</summary>
    public static OpenScadVersion Of(List<CsgNode> nodes) =>
        nodes.Exists(IsCurrent) ? OpenScadVersion.Current : OpenScadVersion.Stable;

    private static bool IsCurrent(CsgNode node) =>
        node.Has("$fe")
        || node.Name switch
        {
            "fill" => true,
            "rotate_extrude" => node.Has("start"),
            "linear_extrude" => node.Has("v") || node.Has("segments") || HasLateConvexity(node),
            _ => false,
        }
        || node.Children.Exists(IsCurrent);

    // 2021.01 always writes the convexity, and before the $ variables. Later versions write it after them, or not at
    // all.
    private static bool HasLateConvexity(CsgNode node)
    {
        var before = node.Arguments.Select(argument => argument.Name).TakeWhile(name => name != "convexity");
        return before.Count(name => name is "$fn" or "$fa" or "$fs") == 3;
    }
}

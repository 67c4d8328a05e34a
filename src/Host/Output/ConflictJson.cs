using System.Text.Json.Nodes;
using FeatureHistory.Features.Branching;

namespace FeatureHistory.Host.Output;

internal static class ConflictJson
{
    public static JsonObject Of(Conflict conflict)
    {
        var json = new JsonObject
        {
            ["name"] = conflict.Name,
            ["feature"] = conflict.Feature,
            ["field"] = conflict.Field,
            ["ours"] = DiffAnswer.NodeOf(conflict.Ours),
            ["theirs"] = DiffAnswer.NodeOf(conflict.Theirs),
        };
        if (conflict.Ancestor is { } ancestor)
            json["base"] = DiffAnswer.NodeOf(ancestor);
        return json;
    }
}

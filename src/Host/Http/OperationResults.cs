using System.Text.Json.Nodes;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace FeatureHistory.Host.Http;

/// <summary>An operation's answer as an HTTP response.</summary>
internal static class OperationResults
{
    private const int LongestWarningsHeader = 4000;

    private static readonly FileExtensionContentTypeProvider FileTypes = new()
    {
        Mappings =
        {
            [".stl"] = "model/stl",
            [".obj"] = "model/obj",
            [".3mf"] = "model/3mf",
            [".glb"] = "model/gltf-binary",
            [".step"] = "model/step",
            [".stp"] = "model/step",
            [".jsonl"] = "application/jsonl",
        },
    };

    public static IResult Of(RequestContent content, Operation operation, HttpCall call, RenderedAnswer answer)
    {
        var headers = content.Request.HttpContext.Response.Headers;
        var isRead = operation.Method == "GET";
        var json = answer.ToJson();
        var warnings =
            call.Warnings.Count == 0 ? null : new JsonArray([.. call.Warnings.Select(warning => (JsonNode)warning)]);

        // A tag is a revision's number, which a failover can give to another revision, so no cache may rely on it.
        headers.CacheControl = "no-store";
        headers.Vary = "Accept";
        if (call.CommandLineType is not null)
            return Results.Json(answer.Pack().With(("warnings", warnings)), contentType: RenderedAnswer.MediaType);

        // With a point, the same address can come to mean another branch or step of an equal number, so only the
        // present has a tag.
        var hasTag = operation.Schema is "Change" or "State" or "File" && !(isRead && call.Has(Common.At));
        var tag = hasTag ? (int?)json["revision"] : null;
        if (tag is not null)
            headers.ETag = $"\"{tag}\"";
        if (isRead && new ConditionalHeaders(content.Request).Excludes(tag))
            return Results.StatusCode(StatusCodes.Status304NotModified);

        if (json["next"] is { } next)
        {
            var query = QueryString.Create(content.Parameters.Where(given => given.Key != "after"));
            headers.Link = $"<{query.Add("after", $"{next}")}>; rel=\"next\"";
        }

        if (answer.Content is null)
            return Results.Json(json.With(("warnings", warnings)));
        if (warnings?.ToJsonString() is { Length: < LongestWarningsHeader } line)
            headers["Fh-Warnings"] = line;
        FileTypes.TryGetContentType(call.FileName!, out var type);
        return Results.File(answer.Content, type, call.FileName);
    }
}

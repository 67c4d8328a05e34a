using System.Text.Json.Nodes;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Host.Viewing;
using FeatureHistory.Projections;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;

namespace FeatureHistory.Host.Http;

/// <summary>A route for each operation.</summary>
internal static class OperationRoutes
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

    public static void MapOperations(this WebApplication app)
    {
        foreach (var operation in Operation.All.Concat(ViewOperations.All))
            app.MapMethods(operation.Path, [operation.Method], context => RunAsync(context, operation));
    }

    private static async Task RunAsync(HttpContext context, Operation operation)
    {
        var design = context.Request.RouteValues["design"] is string given ? DesignName.Parse(given).Design : null;
        if (operation.Role is { } role)
            Credentials.Of(context)!.Require(role, design);
        string[] known =
        [
            .. operation
                .Address.Where(parameter => !operation.IsInRoute(parameter))
                .Select(parameter => parameter.Name),
        ];
        if (context.Request.Query.Keys.Except(known).FirstOrDefault() is { } name)
            throw new UsageException(
                $"unknown parameter '{name}'{(known.Length > 0 ? Suggestion.OrList(name, known) : "")}"
            );

        var body = new MemoryStream();
        if (operation.Method != "GET")
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
        var call = new HttpCall(
            context,
            operation,
            context.RequestServices.GetRequiredService<Engine>(),
            body.ToArray()
        );
        operation.RequireFit(call);
        var answer = await context
            .RequestServices.GetRequiredService<RunningChanges>()
            .FollowAsync(call, call.IdempotencyKey, () => operation.Run(call));
        await ResultOf(context, operation, call, call.Render(answer)).ExecuteAsync(context);
    }

    private static IResult ResultOf(HttpContext context, Operation operation, HttpCall call, RenderedAnswer answer)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        var json = answer.ToJson();
        var warnings =
            call.Warnings.Count == 0 ? null : new JsonArray([.. call.Warnings.Select(warning => (JsonNode)warning)]);
        headers.CacheControl = operation.Method == "GET" ? "private, no-cache" : "no-store";
        headers.Vary = "Accept";
        if (call.CommandLineType is not null)
            return Results.Json(answer.Pack().With(("warnings", warnings)), contentType: RenderedAnswer.MediaType);

        // With a point, the same address can come to mean another branch or step of an equal number, so only the present has a tag.
        if (operation.Schema is "Change" or "State" or "File" && !(operation.Method == "GET" && call.Has(Common.At)))
        {
            headers.ETag = $"\"{json["revision"]}\"";
            if (
                operation.Method == "GET"
                && request.GetTypedHeaders().IfNoneMatch.Any(tag => tag.Tag == $"{headers.ETag}")
            )
                return Results.StatusCode(StatusCodes.Status304NotModified);
        }

        if (json["next"] is { } next)
        {
            var query = QueryString.Create(request.Query.Where(given => given.Key != "after")).Add("after", $"{next}");
            headers.Link = $"<{query}>; rel=\"next\"";
        }

        if (answer.Content is null)
            return Results.Json(json.With(("warnings", warnings)));
        if (warnings?.ToJsonString() is { Length: < LongestWarningsHeader } line)
            headers["Fh-Warnings"] = line;
        return Results.File(
            answer.Content,
            FileTypes.TryGetContentType(call.FileName!, out var type) ? type : null,
            call.FileName
        );
    }
}

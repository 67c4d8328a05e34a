using FeatureHistory.Host.Access;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Host.Viewing;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Queries;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FeatureHistory.Host.Http;

/// <summary>A route for each operation.</summary>
internal sealed class OperationRoutes(Engine engine, WorkQueues queues, RunningChanges running)
{
    /// <summary>Makes a POST a read if it asks for that. It runs before a route is chosen.</summary>
    public static Task OverrideMethodAsync(HttpContext context, RequestDelegate next)
    {
        if (HttpMethods.IsPost(context.Request.Method) && context.Request.Headers[Addresses.MethodHeader] == "GET")
            context.Request.Method = HttpMethods.Get;
        return next(context);
    }

    public void Map(WebApplication app)
    {
        foreach (
            var operation in Operation
                .All.Concat(ViewOperations.All)
                .Concat(PreviewOperations.All)
                .Concat(ReviewOperations.All)
                .Concat(ExchangeOperations.All)
        )
        {
            string[] methods = operation.Method == "GET" ? ["GET", "HEAD"] : [operation.Method];
            app.MapMethods(operation.Path, methods, context => RunAsync(context, operation));
        }
    }

    // A design at an earlier point has no stored overview. A form may name such a point, and is not read before its
    // turn.
    private static Cost CostOf(Operation operation, HttpRequest request)
    {
        var mayBePast = request.Query.ContainsKey(Common.At.Name) || RequestContent.IsForm(request);
        return operation.Schema == "State" && mayBePast ? Cost.Part : operation.Cost;
    }

    private static void RequireKnown(IEnumerable<string> names, Operation operation)
    {
        string[] known = [.. operation.Address.Where(one => !operation.IsInRoute(one)).Select(one => one.Name)];
        if (names.Except(known).FirstOrDefault() is not { } name)
            return;
        var hint = known.Length > 0 ? Suggestion.OrList(name, known) : "";
        throw new UsageException($"unknown parameter '{name}'{hint}");
    }

    private async Task RunAsync(HttpContext context, Operation operation)
    {
        var request = context.Request;
        var credentials = Credentials.Of(context)!;
        var branch = request.RouteValues["design"] is string given ? DesignName.Parse(Addresses.NameIn(given)) : null;
        if (operation.Role is { } role)
            credentials.Require(role, branch?.Design);

        // The body is read in between: a request that waits takes no memory, and a slow upload holds up only its own
        // user.
        var cost = CostOf(operation, request);
        using var place = await queues.EnterAsync(credentials.Caller.User, cost, context.RequestAborted);
        var isRead = operation.Method == "GET";
        var content = await RequestContent.ReadAsync(request, takesBody: !isRead);
        RequireKnown(content.Parameters.Keys, operation);
        var call = new HttpCall(context, operation, engine, content);
        operation.RequireFit(call);
        var isPast = isRead && call.Has(Common.At);
        var answer = await queues.RunAsync(cost, branch, isPast, PerformAsync, context.RequestAborted);

        await OperationResults.Of(content, operation, call, call.Render(answer)).ExecuteAsync(context);

        Task<Answer> PerformAsync() =>
            isRead || branch is null
                ? operation.Run(call)
                : running.FollowAsync(call, call.IdempotencyKey, () => ChangeAsync(context, operation, call, branch));
    }

    private async Task<Answer> ChangeAsync(HttpContext context, Operation operation, HttpCall call, DesignName branch)
    {
        var conditions = new ConditionalHeaders(context.Request);
        call.Seen = await conditions.SeenAsync(FindHeadAsync);
        call.RuledOut = conditions.RuledOut;

        // A new revision is checked against the very head that it is appended to, so no other host can get between.
        var checksItself = operation.Schema == "Change" && !conditions.WantsAbsence;
        if (conditions.HasIfNoneMatch && !operation.Creates && !checksItself)
        {
            var head = await FindHeadAsync();
            if (conditions.Excludes(head))
                throw StaleException.RuledOut($"{branch}", head);
        }

        try
        {
            return await operation.Run(call);
        }
        catch (ConflictException taken) when (operation.Creates && conditions.WantsAbsence)
        {
            throw new StaleException(taken.Message);
        }

        Task<int> FindHeadAsync() =>
            engine.SendAsync(new ReadLog(branch), call, log => log[^1].Revision, context.RequestAborted);
    }
}

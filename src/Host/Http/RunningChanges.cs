using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Output;
using Microsoft.AspNetCore.Http;

namespace FeatureHistory.Host.Http;

/// <summary>
/// The changes that this host is working on, so that their authors can ask by idempotency key how far they are.
/// </summary>
internal sealed class RunningChanges
{
    public const string Path = "/api/workbench/progress";

    private readonly ConcurrentDictionary<(string User, string Key), HttpCall> calls = [];

    public async Task<T> FollowAsync<T>(HttpCall call, string? key, Func<Task<T>> work)
    {
        if (key is null || !calls.TryAdd((call.Caller.User, key), call))
            return await work();
        try
        {
            return await work();
        }
        finally
        {
            calls.TryRemove((call.Caller.User, key), out _);
        }
    }

    public Task ReportAsync(HttpContext context)
    {
        var user = Credentials.Of(context)!.Caller.User;
        var call = calls.GetValueOrDefault((user, $"{context.Request.Query["key"]}"));
        var report = new JsonObject();
        if (call?.LastProgress is { } progress)
            report.With(("activity", progress.Activity), ("done", progress.Done), ("total", progress.Total));
        return context.Response.WriteAsJsonAsync(report);
    }
}

using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Http;
using Microsoft.AspNetCore.Http;

namespace FeatureHistory.Host.Viewing;

/// <summary>The changes that this host is working on, so that their authors can ask by idempotency key how far they are.</summary>
internal sealed class Underway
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

    public Task ReportAsync(HttpContext context) =>
        context.Response.WriteAsJsonAsync(
            calls.GetValueOrDefault((Admitted.To(context)!.Caller.User, $"{context.Request.Query["key"]}"))?.Reached
                is var (what, done, total)
                ? new JsonObject
                {
                    ["activity"] = what,
                    ["done"] = done,
                    ["total"] = total,
                }
                : []
        );
}

using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

/// <param name="token">The local user's, if there is one.</param>
internal sealed class ServingAnswer(string[] urls, string? issuer, string? token, PostgresInUse postgres) : Answer
{
    // A browser sends no fragment, so the token reaches no log on the way.
    private string? Link => token is null ? null : $"{urls[0]}/#token={token}";

    public override JsonObject ToJson() =>
        new JsonObject().With(("urls", ArrayOf(urls)), ("link", Link), ("postgres", postgres.ToJson()));

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"Serving on {string.Join(" and ", urls)}, until Ctrl-C");
        var source = issuer is null ? "such as 'fh token create USER --role editor' makes" : $"from {issuer}";
        terminal.Line(
            Link is null ? $"Each request needs a token {source}." : $"Open the workbench, signed in: {Link}"
        );
        terminal.Line($"The database is {postgres}");
    }
}

using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

internal sealed class ServingAnswer(string[] urls, string? issuer) : Answer
{
    public override JsonObject ToJson() => new() { ["urls"] = ArrayOf(urls) };

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"Serving on {string.Join(" and ", urls)}, until Ctrl-C");
        terminal.Line(
            $"Each request needs a token {(issuer is null ? "such as 'fh token create USER --role editor' makes" : $"from {issuer}")}.");
    }
}

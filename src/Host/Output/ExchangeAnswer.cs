using System.Text.Json.Nodes;
using FeatureHistory.Projections.Upkeep.Exchange;

namespace FeatureHistory.Host.Output;

/// <summary>What a push or a pull has moved, and the design as it is here afterwards.</summary>
/// <param name="merges">The summaries of the merges that a pull has made.</param>
internal sealed class ExchangeAnswer(string verb, Received moved, List<string> merges, Answer state) : Answer
{
    public override JsonObject ToJson() =>
        state
            .ToJson()
            .With(
                (
                    "exchanged",
                    ArrayOf(
                        moved.Revisions.Select(span => new JsonObject
                        {
                            ["branch"] = span.Branch,
                            ["first"] = span.First,
                            ["last"] = span.Last,
                        })
                    )
                ),
                ("tags", ArrayOf(moved.Tags)),
                ("comments", moved.Comments),
                ("merges", ArrayOf(merges))
            );

    public override void WriteTo(Terminal terminal)
    {
        var lines = NamesAnswer.InWords(moved.Revisions, moved.Tags, moved.Comments);
        foreach (
            var line in lines
                .Select(what => $"{verb} {what}")
                .Concat(merges)
                .DefaultIfEmpty("No revision or tag is new.")
        )
            terminal.Line(line);
    }
}

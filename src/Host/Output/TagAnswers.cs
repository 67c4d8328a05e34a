using System.Text.Json.Nodes;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Output;

/// <param name="verb">What was done with it.</param>
internal sealed class TagAnswer(DesignName name, TagSet tag, string verb) : Answer
{
    public static string PointOf(TagSet tag) => tag.Step is null ? $"{tag.Revision}" : $"{tag.Revision}.{tag.Step}";

    public override JsonObject ToJson() =>
        Heading(name with { Branch = tag.Branch })
            .With(
                ("tag", tag.Name),
                ("revision", tag.Revision),
                ("step", tag.Step),
                ("link", tag.Link),
                ("author", tag.Author),
                ("time", HistoryPoint.Format(tag.Time)),
                ("message", tag.Message)
            );

    public override void WriteTo(Terminal terminal) =>
        terminal.Line($"{verb} {name with { Branch = tag.Branch }} at {PointOf(tag)} as '{tag.Name}'");
}

internal sealed class TagsAnswer(DesignName name, IReadOnlyList<TagSet> tags) : Answer
{
    public override JsonObject ToJson() =>
        new()
        {
            ["design"] = name.Design,
            ["tags"] = ArrayOf(tags.Select(tag => new TagAnswer(name, tag, "").ToJson())),
        };

    public override void WriteTo(Terminal terminal)
    {
        if (tags.Count == 0)
        {
            terminal.Line($"'{name.Design}' has no tag.");
            return;
        }

        terminal.Table(
            ["Tag", "Branch", ">Point", ">Time", "Author", "Message"],
            tags.Select(tag =>
                new[]
                {
                    tag.Name,
                    tag.Branch,
                    TagAnswer.PointOf(tag),
                    HistoryPoint.Format(tag.Time),
                    tag.Author,
                    tag.Message ?? "",
                }
            )
        );
    }
}

using System.Text.Json.Nodes;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Output;

/// <summary>The branches that a backup, a restore or a rebuild went through, each with its newest revision.</summary>
internal sealed class BranchesAnswer(string verb, List<TimelineEntry> heads, string? file = null) : Answer
{
    private string? Path => file is null ? null : System.IO.Path.GetFullPath(file);

    public override JsonObject ToJson() =>
        new JsonObject().With(
            ("file", Path),
            (
                "designs",
                ArrayOf(
                    heads.Select(head =>
                        Heading(DesignName.Parse(head.Stream))
                            .With(("revision", head.Revision), ("digest", head.Digest), ("link", head.Link))
                    )
                )
            )
        );

    public override void WriteTo(Terminal terminal)
    {
        var designs = Count(heads.Count(head => head.Branch == DesignName.Main), "design");
        terminal.Title(file is null ? $"{verb} {designs}" : $"{verb} {designs} to {Path}");
        var rows = heads.Select(head =>
            new[] { $"{DesignName.Parse(head.Stream)}", $"{head.Revision}", head.Link[..32] }
        );
        if (heads.Count > 0)
            terminal.Table(["Design", ">Revision", "Link"], rows);
    }
}

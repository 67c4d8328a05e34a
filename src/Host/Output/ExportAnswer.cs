using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

internal sealed class ExportAnswer(DesignState state, byte[] content) : Answer
{
    public override byte[] Content => content;

    public override JsonObject ToJson() =>
        Heading(state.Name, state.Revision).With(("step", state.Step), ("digest", state.Part.Model.Digest));

    public override void WriteTo(Terminal terminal) { }
}

/// <summary>An answer whose file has been written.</summary>
internal sealed class SavedAnswer(Answer answer, string path) : Answer
{
    public string Path => path;

    public override JsonObject ToJson() => answer.ToJson().With(("file", path), ("bytes", answer.Content!.Length));

    public override void WriteTo(Terminal terminal)
    {
        answer.WriteTo(terminal);
        var revision = answer.ToJson()["revision"] is { } number ? $"revision {number}, " : "";
        terminal.Line($"Wrote {path} ({revision}{Count(answer.Content!.Length, "byte")})");
    }
}

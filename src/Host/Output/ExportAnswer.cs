using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

internal sealed class ExportAnswer(DesignState state, string path, int bytes) : Answer
{
    public string Path => path;

    public override JsonObject ToJson() => Heading(state.Name).With(
        ("revision", state.Revision), ("step", state.Step), ("digest", state.Part.Model.Digest), ("file", path), ("bytes", bytes));

    public override void WriteTo(Terminal terminal) => terminal.Line($"Wrote {path} (revision {state.Revision}, {Count(bytes, "byte")})");
}

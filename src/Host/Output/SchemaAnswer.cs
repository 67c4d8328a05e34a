using System.Text.Json.Nodes;
using FeatureHistory.Features.Files;

namespace FeatureHistory.Host.Output;

internal sealed class SchemaAnswer : Answer
{
    public override JsonObject ToJson() => DesignSchema.Create();

    public override void WriteTo(Terminal terminal)
    {
        foreach (var line in ToJson().ToJsonString(new() { WriteIndented = true, Encoder = Encoder }).Split('\n'))
            terminal.Line(line);
    }
}

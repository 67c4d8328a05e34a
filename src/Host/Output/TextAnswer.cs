using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

/// <summary>A text for another program to take as it is.</summary>
/// <param name="field">Its name in the JSON.</param>
internal sealed class TextAnswer(string field, string text) : Answer
{
    public override JsonObject ToJson() => new() { [field] = text };

    public override void WriteTo(Terminal terminal)
    {
        foreach (var line in text.Split('\n'))
            terminal.Line(line);
    }
}

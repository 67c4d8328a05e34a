using System.Text.Json.Nodes;
using FeatureHistory.Features.Files;

namespace FeatureHistory.Host.Output;

internal sealed class SchemaAnswer : Answer
{
    public override JsonObject ToJson() => DesignSchema.Create();

    public override void WriteTo(Terminal terminal) => Print(asJson: true);
}

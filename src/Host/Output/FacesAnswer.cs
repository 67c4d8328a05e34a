using System.Text.Json.Nodes;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Host.Output;

/// <param name="near">The point that was asked about, if one was.</param>
internal sealed class FacesAnswer(DesignState state, List<NamedFace> faces, Point? near) : Answer
{
    public override JsonObject ToJson() =>
        Heading(state.Name).With(("revision", state.Revision), ("faces", ArrayOf(faces.Select(Describe))));

    public override void WriteTo(Terminal terminal) =>
        terminal.Table(
            ["Face", "Made by", ">Area, mm²", "Attributes"],
            faces.Select(face =>
                new[]
                {
                    string.Join(", ", face.Names),
                    face.Maker.Id,
                    Terminal.Number(face.Area),
                    string.Join(' ', face.Attributes.Entries.Select(entry => $"{entry.Name}={entry.Value.Quote()}")),
                }
            )
        );

    private JsonObject Describe(NamedFace face) =>
        new JsonObject().With(
            ("feature", face.Maker.Id),
            ("names", ArrayOf(face.Names)),
            ("area", face.Area),
            ("distance", near is null ? null : face.DistanceTo(near)),
            ("attributes", JsonNode.Parse(face.Attributes.ToString()))
        );
}

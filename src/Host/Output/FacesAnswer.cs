using System.Text.Json.Nodes;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Host.Output;

/// <param name="near">The point that was asked about, if one was.</param>
internal sealed class FacesAnswer(DesignState state, List<NamedFace> faces, Point? near) : Answer
{
    public override JsonObject ToJson() =>
        Heading(state.Name, state.Revision).With(("faces", ArrayOf(faces.Select(Describe))));

    public override void WriteTo(Terminal terminal) =>
        terminal.Table(
            ["Face", "Made by", ">Area, mm²", "Surface", "Attributes"],
            faces.Select(face =>
                new[]
                {
                    string.Join(", ", face.Names),
                    face.Maker.Id,
                    Terminal.Number(face.Area),
                    InWords(face.Surfaces.ConvertAll(part => part.Surface)),
                    string.Join(' ', face.Attributes.Entries.Select(entry => $"{entry.Name}={entry.Value.Quote()}")),
                }
            )
        );

    private static string KindOf(TrueSurface surface) =>
        surface.Kind == SurfaceKind.FreeForm ? "free-form" : $"{surface.Kind}".ToLowerInvariant();

    // Only an answer has this, so it need not be the same to the bit on every machine.
    private static double HalfAngleOf(TrueSurface cone) => double.RadiansToDegrees(Math.Atan(cone.Slope));

    private static string InWords(List<TrueSurface> surfaces)
    {
        if (surfaces is not [var surface])
            return string.Join(", ", surfaces.Select(WithSize).CountBy(words => words).Select(Counted));
        var origin = InBrackets(surface.Origin[0], surface.Origin[1], surface.Origin[2]);
        var (x, y, z) = surface.Axis;
        return surface.Kind == SurfaceKind.Sphere ? $"{WithSize(surface)} at {origin}"
            : surface.HasAxis ? $"{WithSize(surface)} at {origin} along {InBrackets(x, y, z)}"
            : WithSize(surface);

        static string Counted(KeyValuePair<string, int> same) =>
            same.Value == 1 ? same.Key : $"{same.Value} × {same.Key}";

        static string InBrackets(params double[] numbers) => $"[{string.Join(", ", numbers.Select(Brief))}]";
    }

    private static string WithSize(TrueSurface surface) =>
        KindOf(surface)
        + surface.Kind switch
        {
            SurfaceKind.Cone => $" r {Brief(surface.Radius)} widening {Brief(HalfAngleOf(surface))}°",
            SurfaceKind.Torus => $" r {Brief(surface.Radius)} tube {Brief(surface.TubeRadius)}",
            _ => surface.HasAxis ? $" r {Brief(surface.Radius)}" : "",
        };

    // Adding 0 turns −0 into 0.
    private static string Brief(double number) => $"{Math.Round(number, 4) + 0.0}";

    private static JsonObject Describe(TrueSurface surface)
    {
        var json = new JsonObject { ["kind"] = KindOf(surface) };
        var (x, y, z) = surface.Axis;
        return !surface.HasAxis
            ? json
            : json.With(
                ("origin", new JsonArray(surface.Origin[0], surface.Origin[1], surface.Origin[2])),
                ("axis", new JsonArray(x, y, z)),
                ("radius", surface.Radius),
                ("tubeRadius", surface.Kind == SurfaceKind.Torus ? surface.TubeRadius : null),
                ("halfAngle", surface.Kind == SurfaceKind.Cone ? HalfAngleOf(surface) : null)
            );
    }

    private JsonObject Describe(NamedFace face) =>
        new JsonObject().With(
            ("feature", face.Maker.Id),
            ("names", ArrayOf(face.Names)),
            ("area", face.Area),
            ("surfaces", ArrayOf(face.Surfaces.Select(part => Describe(part.Surface).With(("area", part.Area))))),
            ("distance", near is null ? null : face.DistanceTo(near)),
            ("attributes", JsonNode.Parse(face.Attributes.ToString()))
        );
}

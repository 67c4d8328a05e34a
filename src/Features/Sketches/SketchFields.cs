namespace FeatureHistory.Features.Sketches;

/// <summary>The fields of a sketch. Which of an entity's entries go together is for the reader to check.</summary>
internal static class SketchFields
{
    public const int MostEntities = 2_000;
    public const int MostConstraints = 8_000;

    private const int MostPoles = 500;

    private static readonly Form Point = Form.Tuple("a point [x, y]", 2, Form.Number);

    public static Field Geometry { get; } =
        new(
            "geometry",
            Form.List(
                $"a list of up to {MostEntities} entities",
                0,
                Form.Record(
                    "an entity such as {\"id\": \"eye\", \"kind\": \"circle\", \"centre\": [0, 0], \"radius\": 2}",
                    ("id", Form.Text),
                    ("kind", Form.Choice([.. Enum.GetValues<EntityKind>().Select(Entity.NameOf)])),
                    ("at", Point),
                    ("centre", Point),
                    ("major", Point),
                    ("from", Point),
                    ("to", Point),
                    ("radius", Form.Positive),
                    ("minorRadius", Form.Positive),
                    ("points", Form.List($"a list of 2 to {MostPoles} points", 2, Point, MostPoles)),
                    ("degree", Form.Whole(1, 25)),
                    ("knots", Form.List("a list of numbers", 2, Form.Number)),
                    ("weights", Form.List("a list of numbers above 0", 2, Form.Positive)),
                    ("closed", Form.Flag),
                    ("construction", Form.Flag),
                    ("edge", Form.Tuple("an edge, as its two faces", 2, Form.Face)),
                    ("vertex", Form.List("a vertex, as its two or three faces", 2, Form.Face, most: 3)),
                    ("after", Form.Feature),
                    ("copy", Form.Face)
                ),
                MostEntities
            )
        );

    public static Field Constraints { get; } =
        new(
            "constraints",
            Form.List(
                $"a list of up to {MostConstraints} constraints",
                0,
                Form.Record(
                    "a constraint such as {\"id\": \"bore\", \"kind\": \"radius\", \"of\": [\"eye\"], \"value\": 2}",
                    ("id", Form.Text),
                    ("kind", Form.Choice([.. ConstraintKind.All.Select(kind => kind.Name)])),
                    ("of", Form.List("a list of 1 to 3 entities or points", 1, Form.Text, most: 3)),
                    ("value", Form.Number)
                ),
                MostConstraints
            ),
            Value.Of([])
        );
}

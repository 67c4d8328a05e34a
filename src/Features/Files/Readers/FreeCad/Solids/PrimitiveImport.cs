namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>The primitives, which the Part and PartDesign workbenches have alike.</summary>
internal sealed class PrimitiveImport(ImportState state, DocumentObject item)
{
    private static readonly string[] Shapes =
    [
        "Box",
        "Cylinder",
        "Cone",
        "Sphere",
        "Ellipsoid",
        "Torus",
        "Prism",
        "Wedge",
    ];

    /// <summary>Null for an object that is none.</summary>
    public static string? ShapeOf(DocumentObject item) =>
        Array.Find(Shapes, shape =>
            ((string[])["Part::", "PartDesign::Additive", "PartDesign::Subtractive"]).Any(start =>
                item.Type == start + shape
            )
        );

    /// <summary>Before it is placed.</summary>
    public FeatureFields Read()
    {
        if (item.Number("FirstAngle") != 0 || item.Number("SecondAngle") != 0)
            return Upright()
                .With(
                    ("matrix", new Xyz[] { new(1, 0, Slope("FirstAngle")), new(0, 1, Slope("SecondAngle")), Xyz.UnitZ })
                );
        return Upright();

        double Slope(string angle) => Math.Tan(item.Number(angle) * Math.PI / 180);
    }

    private Amount this[string property] => state.AmountOf(item, property);

    private FeatureFields Upright() =>
        ShapeOf(item) switch
        {
            "Box" => Start("box", ("size", new[] { this["Length"], this["Width"], this["Height"] })),
            "Cylinder" when this["Angle"].Is(360) => Start(
                "cylinder",
                ("radius", this["Radius"]),
                ("height", this["Height"])
            ),
            "Cylinder" => Sector(this["Radius"], this["Radius"]),
            "Cone" when this["Angle"].Is(360) => Start(
                "cone",
                ("radius", this["Radius1"]),
                ("topRadius", this["Radius2"]),
                ("height", this["Height"])
            ),
            "Cone" => Sector(this["Radius1"], this["Radius2"]),
            "Sphere" => Sphere(this["Radius"]),
            "Ellipsoid" => Ellipsoid(),
            "Torus" => Torus(),
            "Prism" => Prism(),
            _ => Wedge(),
        };

    private FeatureFields Start(string kind, params IEnumerable<(string, object?)> fields) =>
        state.Start(item, kind).With(fields);

    private FeatureFields Turned(Amount angle, Amount[][] outline)
    {
        var distinct = outline.Where((corner, i) => !IsSame(corner, outline[(i + 1) % outline.Length]));
        return Start("revolve", ("profile", new[] { distinct }), ("angle", angle));

        static bool IsSame(Amount[] a, Amount[] b) =>
            Math.Abs(a[0].Number - b[0].Number) + Math.Abs(a[1].Number - b[1].Number) < 1e-9;
    }

    private FeatureFields Sector(Amount bottom, Amount top) =>
        Turned(
            this["Angle"],
            [
                [0, 0],
                [bottom, 0],
                [top, this["Height"]],
                [0, this["Height"]],
            ]
        );

    private FeatureFields Sphere(Amount radius)
    {
        var low = this["Angle1"];
        var high = this["Angle2"];
        if (low.Is(-90) && high.Is(90) && this["Angle3"].Is(360))
            return Start("sphere", ("radius", radius));
        return Turned(
            this["Angle3"],
            [
                [0, radius * low.Sine],
                [radius * low.Cosine, radius * low.Sine, high - low],
                [radius * high.Cosine, radius * high.Sine],
                [0, radius * high.Sine],
            ]
        );
    }

    private FeatureFields Ellipsoid()
    {
        var alongX = this["Radius2"];
        var alongY = this["Radius3"].Number > 0 ? this["Radius3"] : alongX;
        return Sphere(alongX)
            .With(("matrix", new Amount[][] { [1, 0, 0], [0, alongY / alongX, 0], [0, 0, this["Radius1"] / alongX] }));
    }

    private FeatureFields Torus()
    {
        var radius = this["Radius1"];
        var tube = this["Radius2"];
        if (!(this["Angle2"] - this["Angle1"]).Is(360))
            throw new InvalidInputException("we make no torus of a part of a circle");
        return this["Angle3"].Is(360)
            ? Start("torus", ("radius", radius), ("tubeRadius", tube))
            : Turned(
                this["Angle3"],
                [
                    [radius - tube, 0, 180],
                    [radius + tube, 0, 180],
                ]
            );
    }

    private FeatureFields Prism()
    {
        var sides = this["Polygon"];
        var radius = this["Circumradius"];
        return sides.Number <= 10_000
            ? Start("cylinder", ("radius", radius), ("height", this["Height"]), ("segments", sides))
            : throw new InvalidInputException("it has too many sides");
    }

    private FeatureFields Wedge()
    {
        string[] ends = ["min", "max"];
        var corners =
            from level in ends
            let mark = level == "min" ? "" : "2"
            from x in ends
            from z in ends
            select new[] { this[$"X{mark}{x}"], this[$"Y{level}"], this[$"Z{mark}{z}"] };
        var points = corners.ToList();
        int[][] faces =
        [
            [0, 2, 3, 1],
            [4, 5, 7, 6],
            [0, 1, 5, 4],
            [2, 6, 7, 3],
            [0, 4, 6, 2],
            [1, 3, 7, 5],
        ];
        var firsts = points.ConvertAll(point => points.FindIndex(other => other.SequenceEqual(point)));
        return Start(
            "polyhedron",
            ("points", points),
            (
                "faces",
                faces
                    .Select(face => face.Select(corner => firsts[corner]).Distinct().ToList())
                    .Where(face => face.Count > 2)
            )
        );
    }
}

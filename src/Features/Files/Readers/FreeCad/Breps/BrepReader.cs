namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Reads Open CASCADE's BREP, as text or binary: tables of locations, curves and surfaces, and then of shapes, each of
/// which refers to earlier ones. Any meshes in it are passed over.
/// </summary>
internal sealed class BrepReader
{
    private const int HighestPower = 1000;

    private static readonly string[] KindWords = ["Co", "CS", "So", "Sh", "Fa", "Wi", "Ed", "Ve"];

    private readonly BrepInput input;
    private readonly List<BrepLocation> locations = [];
    private readonly List<BrepCurve> flatCurves = [];
    private readonly List<BrepCurve> curves = [];
    private readonly List<BrepSurface> surfaces = [];
    private readonly List<BrepNode> nodes = [];
    private int nodeCount;

    private BrepReader(byte[] content) => input = new BrepInput(content);

    /// <summary>Null if the file holds no shape.</summary>
    public static NodeUse? Read(byte[] content) => content.Length == 0 ? null : new BrepReader(content).ReadAll();

    private NodeUse? ReadAll()
    {
        Section("Locations", () => locations.Add(ReadLocation()));
        Section("Curve2ds", () => flatCurves.Add(BrepCurve.Read(input, isFlat: true)));
        Section("Curves", () => curves.Add(BrepCurve.Read(input, isFlat: false)));
        Section("Polygon3D", SkipPolygon);
        Section("PolygonOnTriangulations", SkipPolygonOnMesh);
        Section("Surfaces", () => surfaces.Add(BrepSurface.Read(input)));
        Section("Triangulations", SkipMesh);
        nodeCount = input.Heading("TShapes");
        Limits.RequireAtMost(nodeCount, Limits.MostNodes, "elements in a shape");
        while (nodes.Count < nodeCount)
            nodes.Add(ReadNode());
        if (nodeCount == 0)
            return null;

        // FreeCAD ends a binary file in its own way, with three whole numbers.
        if (input is not { IsBinary: true, Remaining: 12 })
            return ReadUse();
        return new NodeUse(input.Entry(nodes, input.Integer()), Location(), SenseOf((char)input.Integer()));
    }

    private static int SenseOf(char mark) =>
        mark switch
        {
            '+' or '\0' => 1,
            '-' or '\u0001' => -1,
            _ => 0,
        };

    private void Section(string name, Action readEntry)
    {
        var count = input.Heading(name);
        Limits.RequireAtMost(count, Limits.MostNodes, "elements in a shape");
        for (var i = 0; i < count; i++)
            readEntry();
    }

    private BrepLocation Location() =>
        input.Integer() is not 0 and var number ? input.Entry(locations, number) : BrepLocation.None;

    private BrepLocation ReadLocation()
    {
        if (input.Code() == 1)
        {
            double[] entries = [.. Enumerable.Range(0, 12).Select(_ => input.Real())];
            return new BrepLocation([(locations.Count, 1)], new Pose(Column(0), Column(1), Column(2), Column(3)));

            Xyz Column(int i) => new(entries[i], entries[4 + i], entries[8 + i]);
        }

        var product = BrepLocation.None;
        while (input.Integer() is not 0 and var number)
        {
            Budget.Check();
            var factor = input.Entry(locations, number);
            var power = input.Integer();
            Limits.RequireAtMost(Math.Abs((long)power), HighestPower, "factors in a location");
            for (var i = 0; i < Math.Abs(power); i++)
                product = product.Then(power < 0 ? factor.Inverse : factor);
        }

        return product;
    }

    private void SkipPolygon()
    {
        var points = input.Count();
        input.SkipReals(1 + points * (input.Flag() ? 4L : 3L));
    }

    private void SkipPolygonOnMesh()
    {
        var points = input.Count();
        input.SkipIntegers(points);
        input.SkipWord(0);
        input.Real();
        input.SkipReals(input.Flag() ? points : 0);
    }

    private void SkipMesh()
    {
        var points = input.Count();
        var triangles = input.Count();
        var hasParameters = input.Flag();
        var hasNormals = input.Version >= (input.IsBinary ? 4 : 3) && input.Flag();
        input.SkipReals(1 + points * (hasParameters ? 5L : 3L));
        input.SkipIntegers(3L * triangles);
        for (var i = 0L; hasNormals && i < 3L * points; i++)
            input.SkipWord(4);
    }

    private BrepNode ReadNode()
    {
        var kind = (NodeKind)(input.IsBinary ? input.Code() : Array.IndexOf(KindWords, input.Word()));
        var node = Enum.IsDefined(kind) ? new BrepNode(kind) : throw input.Fault("a kind of shape must come here");
        if (kind == NodeKind.Vertex)
            ReadVertex(node);
        else if (kind == NodeKind.Edge)
            ReadEdge(node);
        else if (kind == NodeKind.Face)
            ReadFace(node);
        input.SkipWord(7);
        while (ReadUse() is { } child)
            node.Children.Add(child);
        return node;
    }

    // Shapes are counted from the end of their table.
    private NodeUse? ReadUse()
    {
        var mark = input.Letter();
        if (mark == '*')
            return null;
        return new NodeUse(input.Entry(nodes, nodeCount + 1 - input.Integer()), Location(), SenseOf(mark));
    }

    // After the point come its parameters on curves and surfaces.
    private void ReadVertex(BrepNode node)
    {
        input.Real();
        node.Point = input.Point();
        while (true)
        {
            input.SkipReals(input.IsBinary ? 0 : 1);
            var code = input.Code();
            if (code == 0)
                return;
            input.SkipReals((input.IsBinary ? 1 : 0) + (code == 3 ? 1 : 0));
            input.SkipIntegers(code == 2 ? 3 : 2);
        }
    }

    private void ReadEdge(BrepNode node)
    {
        input.Real();
        for (var flag = 0; flag < 3; flag++)
            input.Flag();
        while (input.Code() is not 0 and var code)
        {
            if (code == 1)
                node.Courses.Add(
                    new EdgeCourse(
                        input.Entry(curves, input.Integer()),
                        null,
                        null,
                        Location(),
                        input.Real(),
                        input.Real()
                    )
                );
            else if (code is 2 or 3)
                node.Courses.Add(ReadCourseOnSurface(isSeam: code == 3));
            else
                SkipCourse(code);
        }
    }

    private EdgeCourse ReadCourseOnSurface(bool isSeam)
    {
        var curve = input.Entry(flatCurves, input.Integer());
        var back = isSeam ? input.Entry(flatCurves, input.Integer()) : null;
        if (isSeam)
            input.SkipWord(1);
        var surface = input.Entry(surfaces, input.Integer());
        var course = new EdgeCourse(curve, back, surface, Location(), input.Real(), input.Real());
        var hasEnds = input.IsBinary ? input.Version is 2 or 3 : input.Version == 2;
        input.SkipReals(hasEnds ? 4 : 0);
        return course;
    }

    // How smoothly two faces meet, or a polygon.
    private void SkipCourse(int code)
    {
        if (code == 4)
            input.SkipWord(1);
        input.SkipIntegers(
            code switch
            {
                4 or 7 => 4,
                5 => 2,
                6 => 3,
                _ => throw input.Fault($"an edge has no data of type {code}"),
            }
        );
    }

    private void ReadFace(BrepNode node)
    {
        input.Flag();
        input.Real();
        node.Surface = input.Integer() is not 0 and var number ? input.Entry(surfaces, number) : null;
        node.SurfaceLocation = Location();
        if (input.IsBinary)
            input.SkipIntegers(input.Code() == 2 ? 1 : 0);
        else if (input.ComesNext("2"u8))
            input.SkipIntegers(2);
    }
}

using FeatureHistory.Features.TrueShapes;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>Writes true faces, with their surfaces, edges and vertices, as STEP entities, each of them once.</summary>
internal sealed class StepFaces(StepData data, StepLabels labels)
{
    private readonly Dictionary<TrueVertex, string> vertices = [];
    private readonly Dictionary<TrueEdge, string> edges = [];
    private readonly Dictionary<TrueCurve, string> curves = [];

    // A cavity is written as the solid that would fill it, and then used the other way round.
    public string Solid(TrueSolid solid)
    {
        var shells = solid.Shells.Select((shell, i) => shell.ConvertAll(face => Face(face, turned: i > 0)));
        return data.AddSolid(labels.NameOfSolid(solid.Faces.Select(face => face.Tag)), shells);
    }

    private static string Truth(bool value) => value ? ".T." : ".F.";

    private static string Reals(params double[] numbers) => string.Join(',', numbers.Select(StepData.Real));

    private string Face(TrueFace face, bool turned)
    {
        var bounds = face.Loops.Select((loop, i) => Bound(loop, turned, isOuter: i == 0)).ToList();
        var surface = face.Carrier is TurnedCarrier round ? Surface(round) : Surface((FlatCarrier)face.Carrier);
        var looksOut = face.Sense > 0 != turned;
        return labels.AddFace(face.Tag, $"{StepData.List(bounds)},{surface},{Truth(looksOut)}");
    }

    private string Bound(List<TrueCoedge> loop, bool turned, bool isOuter)
    {
        var uses = turned ? loop.Select(use => use.Reversed).Reverse() : loop;
        var oriented = uses.Select(use => data.Add($"ORIENTED_EDGE('',*,*,{Edge(use.Edge)},{Truth(use.IsForward)})"));
        var edgeLoop = data.Add($"EDGE_LOOP('',{StepData.List([.. oriented])})");
        return data.Add($"{(isOuter ? "FACE_OUTER_BOUND" : "FACE_BOUND")}('',{edgeLoop},.T.)");
    }

    private string Edge(TrueEdge edge) =>
        edges.GetOrAdd(edge, () =>
            data.Add($"EDGE_CURVE('',{Vertex(edge.From)},{Vertex(edge.To)},{Shared(edge.Curve)},.T.)")
        );

    private string Vertex(TrueVertex vertex) =>
        vertices.GetOrAdd(vertex, () => data.Add($"VERTEX_POINT('',{Place(vertex.Point)})"));

    private string Shared(TrueCurve curve) => curves.GetOrAdd(curve, () => Curve(curve));

    private string Curve(TrueCurve curve) =>
        data.Add(
            curve switch
            {
                StraightCurve line => $"LINE('',{Place(line.Origin)},{data.Add($"VECTOR('',{Way(line.Way)},1.)")})",
                OvalCurve { IsCircle: true } circle => $"CIRCLE('',{Frame(circle)},{Reals(circle.Major)})",
                OvalCurve oval => $"ELLIPSE('',{Frame(oval)},{Reals(oval.Major, oval.Minor)})",
                _ => Spline((CubicCurve)curve),
            }
        );

    private string Spline(CubicCurve spline)
    {
        var poles = StepData.List(spline.Poles.ConvertAll(Place));
        var counts = StepData.List(["4", .. Enumerable.Repeat("1", spline.Knots.Count - 2), "4"]);
        var knots = StepData.List(spline.Knots.Select(StepData.Real));
        return $"B_SPLINE_CURVE_WITH_KNOTS('',3,{poles},.UNSPECIFIED.,.F.,.F.,\n  {counts},\n  {knots},.UNSPECIFIED.)";
    }

    private string Surface(FlatCarrier plane) =>
        data.Add($"PLANE('',{Frame(plane.Origin, plane.Normal, plane.Start)})");

    private string Surface(TurnedCarrier surface)
    {
        var (origin, axis, radius, tube, lean) = surface;
        if (surface.Kind == SurfaceKind.Cone && radius < 1)
        {
            // The standard wants no negative radius, and some readers none of 0.
            origin += (1 - radius) / Math.Tan(lean) * axis;
            radius = 1;
        }

        if (radius < 0)
            return Spindle(surface);
        var frame = Frame(origin, axis, surface.Start);
        return data.Add(
            surface.Kind switch
            {
                SurfaceKind.Cylinder => $"CYLINDRICAL_SURFACE('',{frame},{Reals(radius)})",
                SurfaceKind.Cone => $"CONICAL_SURFACE('',{frame},{Reals(radius, lean)})",
                SurfaceKind.Sphere => $"SPHERICAL_SURFACE('',{frame},{Reals(tube)})",
                _ when radius < tube => $"DEGENERATE_TOROIDAL_SURFACE('',{frame},{Reals(radius, tube)},.T.)",
                _ => $"TOROIDAL_SURFACE('',{frame},{Reals(radius, tube)})",
            }
        );
    }

    // An arc whose centre lies beyond the axis, as on a barrel. Few readers know that part of a degenerate torus.
    private string Spindle(TurnedCarrier surface)
    {
        var circle = Curve(surface.Meridian(surface.Start));
        var (low, high) = surface.Poles;
        var ends = $"(PARAMETER_VALUE({Reals(Math.Tau + low)})),(PARAMETER_VALUE({Reals(high)}))";
        var arc = data.Add($"TRIMMED_CURVE('',{circle},{ends},.T.,.PARAMETER.)");
        var axis = data.Add($"AXIS1_PLACEMENT('',{Place(surface.Origin)},{Way(surface.Axis)})");
        return data.Add($"SURFACE_OF_REVOLUTION('',{arc},{axis})");
    }

    private string Frame(OvalCurve oval) => Frame(oval.Centre, oval.Normal, oval.First);

    private string Frame(Xyz origin, Xyz axis, Xyz start) =>
        data.Add($"AXIS2_PLACEMENT_3D('',{Place(origin)},{Way(axis)},{Way(start)})");

    private string Place(Xyz point) => data.Add("CARTESIAN_POINT", new Coordinates(point.X, point.Y, point.Z));

    private string Way(Xyz way) => data.Add("DIRECTION", new Coordinates(way.X, way.Y, way.Z));
}

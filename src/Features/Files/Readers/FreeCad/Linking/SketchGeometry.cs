using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>The entities of a sketch as the document has them, which is as FreeCAD solved them.</summary>
internal static class SketchGeometry
{
    /// <summary>
    /// In the order by which constraints refer to them. An id has the number that FreeCAD keeps for the entity, which
    /// before 1.0 is its place in the list.
    /// </summary>
    public static List<SketchFigure> Of(DocumentObject sketch)
    {
        var entries = sketch.Content("Geometry")?.Elements("Geometry").ToList() ?? [];
        var haveIds =
            entries.Select(entry => entry.Whole("id")).Where(id => id > 0).Distinct().Count() == entries.Count;
        return [.. entries.Select((entry, i) => Read($"g{(haveIds ? entry.Whole("id") : i + 1)}", entry))];
    }

    public static SketchFigure Read(string id, XElement entry)
    {
        var data = entry
            .Elements()
            .FirstOrDefault(element => element.Name.LocalName is not ("GeoExtensions" or "Construction"));
        var figure = data?.Name.LocalName switch
        {
            "GeomPoint" => SketchFigure.Point(id, data.Vector("")),
            "LineSegment" => new SketchFigure(id, "line")
            {
                From = data.Vector("Start").Flat,
                To = data.Vector("End").Flat,
            },
            "Circle" or "ArcOfCircle" or "Ellipse" or "ArcOfEllipse" => Conic(id, data),
            "ArcOfParabola" or "ArcOfHyperbola" => OpenConic(id, data),
            "BSplineCurve" => Spline(id, data),
            _ => throw new InvalidInputException(
                $"we have no {new Value.Text(entry.Text("type")).Quote()} in sketches"
            ),
        };

        // In 0.19, construction is only the second bit of some flags.
        var flags = entry.Descendants("GeoExtension").Select(extension => extension.Text("geometryModeFlags"));
        return figure with
        {
            IsConstruction =
                entry.Element("Construction").Text("value") == "1" || flags.Any(bits => bits is [.., '1', _]),
        };
    }

    // The angles count about the normal, which points down if the curve runs clockwise.
    private static Pose FrameOf(XElement data)
    {
        var normal = data.Real("NormalZ", 1) < 0 ? -Xyz.UnitZ : Xyz.UnitZ;
        var x = Pose.Turning(default, normal, data.Real("AngleXU")).Turn(normal.Z * Xyz.UnitX);
        return new Pose(x, normal.Cross(x), normal, data.Vector("Center").Flat);
    }

    private static SketchFigure Conic(string id, XElement data)
    {
        var frame = FrameOf(data);
        var major = data.Real("MajorRadius", data.Real("Radius"));
        var minor = data.Real("MinorRadius", major);
        var isRound = data.Attribute("Radius") is not null;
        var whole = new SketchFigure(id, isRound ? "circle" : "ellipse")
        {
            Centre = frame.Origin,
            Radius = major,
            More = isRound ? [] : [("major", SketchFigure.Pair(At(0))), ("minorRadius", minor)],
        };
        if (data.Attribute("StartAngle") is null)
            return whole;
        Xyz[] ends = [At(data.Real("StartAngle")), At(data.Real("EndAngle"))];
        return whole with
        {
            Kind = isRound ? "arc" : "ellipse",
            From = ends[frame.Z.Z > 0 ? 0 : 1],
            To = ends[frame.Z.Z > 0 ? 1 : 0],
        };

        Xyz At(double angle) => frame.Apply(new Xyz(major * Math.Cos(angle), minor * Math.Sin(angle)));
    }

    // Each is exactly a spline of degree 2, whose middle pole is where the tangents at its ends meet.
    private static SketchFigure OpenConic(string id, XElement data)
    {
        var frame = FrameOf(data);
        var first = data.Real("StartAngle");
        var last = data.Real("EndAngle");
        var focal = data.Real("Focal");
        var weight = focal == 0 ? Math.Cosh((last - first) / 2) : 1;
        var corner =
            focal == 0 ? At((first + last) / 2) / weight : new Xyz(first * last / (4 * focal), (first + last) / 2);
        Xyz[] poles = [frame.Apply(At(first)), frame.Apply(corner), frame.Apply(At(last))];
        if (frame.Z.Z < 0)
            Array.Reverse(poles);
        return new SketchFigure(id, "spline")
        {
            From = poles[0],
            To = poles[2],
            More =
            [
                ("points", poles.Select(pole => SketchFigure.Pair(pole))),
                ("degree", 2),
                ("weights", new[] { 1, weight, 1 }),
            ],
        };

        Xyz At(double t) =>
            focal == 0
                ? new Xyz(data.Real("MajorRadius") * Math.Cosh(t), data.Real("MinorRadius") * Math.Sinh(t))
                : new Xyz(t * t / (4 * focal), t);
    }

    private static SketchFigure Spline(string id, XElement data)
    {
        var poles = data.Elements("Pole").ToList();
        var isClosed = data.Text("IsPeriodic") == "1";
        var degree = data.Whole("Degree");
        var distinct = data.Elements("Knot")
            .Select(knot => (Knot: knot.Real("Value"), Times: knot.Whole("Mult")))
            .ToList();
        if (degree is < 1 or > 25)
            throw new InvalidInputException("the degree of a spline must be from 1 to 25");
        var vector = new KnotVector(degree, poles.Count, isClosed, distinct);
        var curve = BrepCurve.Through([.. poles.Select(pole => (pole.Vector(""), pole.Real("Weight", 1)))], vector);
        var knots = distinct.SelectMany(knot => Enumerable.Repeat(knot.Knot, knot.Times));
        var weights = poles.ConvertAll(pole => pole.Real("Weight", 1));
        return new SketchFigure(id, "spline")
        {
            From = isClosed ? null : curve.At(distinct[0].Knot).Flat,
            To = isClosed ? null : curve.At(distinct[^1].Knot).Flat,
            More =
            [
                ("points", poles.Select(pole => SketchFigure.Pair(pole.Vector("")))),
                ("degree", degree),
                ("knots", isClosed ? knots.Skip(distinct[0].Times - 1).Take(poles.Count + 1) : knots),
                ("weights", weights.Distinct().Count() > 1 ? weights : null),
                ("closed", isClosed),
            ],
        };
    }
}

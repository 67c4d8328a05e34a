using System.Xml.Linq;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// A picture of a solved sketch with its ids and dimensions. What can still move is orange, and construction lines are
/// dashed.
/// </summary>
internal sealed class SvgSketch
{
    // In pixels.
    private const double Width = 520;
    private const double Margin = 70;
    private const double Offset = 30;

    private const string Held = "#1f2937";
    private const string Loose = "#d9730d";
    private const string Measured = "#2563eb";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly SketchReport report;
    private readonly Dictionary<string, List<Xy>> curves;
    private readonly Xy corner;
    private readonly Xy extent;
    private readonly double scale;

    private SvgSketch(SketchReport report)
    {
        this.report = report;
        curves = report.Solved.Entities.Concat(Entity.Frame).ToDictionary(entity => entity.Id, PointsOf);
        var all = report.Solved.Entities.SelectMany(entity => curves[entity.Id]).DefaultIfEmpty().ToList();
        corner = new Xy(all.Min(point => point.X), all.Max(point => point.Y));
        extent = new Xy(all.Max(point => point.X) - corner.X, corner.Y - all.Min(point => point.Y));
        scale = Width / Math.Max(1e-6, Math.Max(extent.X, extent.Y));
    }

    private Xy Size => scale * extent + new Xy(2 * Margin, 2 * Margin);

    public static string Write(SketchReport report) =>
        InvalidInputException.Shaping(() => $"{new SvgSketch(report).Draw()}\n");

    private static List<Xy> PointsOf(Entity entity) =>
        entity.Kind == EntityKind.Point
            ? [entity.PointAt(0)]
            : [.. FacetedCurve.Of(entity, new Fineness(_ => 96, null)).Points.Select(Xy.Of)];

    private static string Number(double value) => FormattableString.Invariant($"{value + 0:0.##}");

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(
            Svg + name,
            attributes
                .Where(one => one.Value is not null)
                .Select(one => new XAttribute(one.Name, one.Value is double value ? Number(value) : one.Value!))
        );

    private static XElement Line(IEnumerable<Xy> points, string colour, double width, bool isDashed = false) =>
        Element(
            "polyline",
            ("points", string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"))),
            ("fill", "none"),
            ("stroke", colour),
            ("stroke-width", width),
            ("stroke-dasharray", isDashed ? "6 4" : null)
        );

    private static XElement Label(Xy at, string text, string colour)
    {
        var label = Element(
            "text",
            ("x", at.X),
            ("y", at.Y + 4),
            ("fill", colour),
            ("stroke", "white"),
            ("stroke-width", 9),
            ("stroke-linejoin", "round")
        );
        label.Value = text;
        return label;
    }

    private XElement Draw()
    {
        var drawing = Element(
            "svg",
            ("width", Size.X),
            ("height", Size.Y),
            ("viewBox", $"0 0 {Number(Size.X)} {Number(Size.Y)}"),
            ("font-family", "sans-serif"),
            ("font-size", 13),
            ("text-anchor", "middle"),
            ("paint-order", "stroke")
        );
        drawing.Add(new XElement(Svg + "title", $"{report.Id}: {SketchReport.InWords(report.Solved.Freedom)}"));
        drawing.Add(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")));
        var parts = report.Solved.Entities.SelectMany(Draw).Concat(report.Solved.Measure().SelectMany(Draw));
        drawing.Add(parts.OrderBy(part => part.Name.LocalName == "text"));
        return drawing;
    }

    private Xy Seen(Xy point) => new(Margin + scale * (point.X - corner.X), Margin + scale * (corner.Y - point.Y));

    // The point that lies some part of the way through an entity's points.
    private Xy Along(Entity entity, double part)
    {
        var points = curves[entity.Id];
        var at = part * (points.Count - 1);
        var index = (int)at;
        return Seen(points[index] + (at - index) * (points[Math.Min(index + 1, points.Count - 1)] - points[index]));
    }

    private IEnumerable<XElement> Draw(Entity entity)
    {
        var colour = report.Solved.Loose.Contains(entity.Id) ? Loose : Held;
        yield return Line(curves[entity.Id].Select(Seen), colour, entity.IsConstruction ? 1 : 2, entity.IsConstruction);
        foreach (var point in Enumerable.Range(0, entity.PointCount).Select(entity.PointAt).Select(Seen))
            yield return Element("circle", ("cx", point.X), ("cy", point.Y), ("r", 2.5), ("fill", colour));
        yield return Label(
            Along(entity, entity.Ends is null ? 0.75 : 0.5) + new Xy(0, entity.Ends is null ? 12 : 0),
            entity.Id,
            colour
        );
    }

    // A dimension that only reports is in brackets.
    private IEnumerable<XElement> Draw((Constraint Dimension, double Value) measured)
    {
        var (dimension, value) = measured;
        var sign = dimension.Kind.Name switch
        {
            "radius" => "R",
            "diameter" => "Ø",
            _ => "",
        };
        var text = $"{dimension.Id} {sign}{Number(value)}{(dimension.Kind.Name == "angle" ? "°" : "")}";
        text = dimension.OnlyReports ? $"({text})" : text;
        var (from, to) = EndsOf(dimension);
        if (from.DistanceTo(to) < 1)
            return [Label(from + new Xy(0, -14), text, Measured)];
        if (sign != "")
            return
            [
                Line([from, to], Measured, 1),
                Label(to + Offset / 2 / from.DistanceTo(to) * (to - from), text, Measured),
            ];
        var aside = Offset / from.DistanceTo(to) * (to - from).Left;
        var middle = 0.5 * (from + to);
        if (aside.Dot(middle - 0.5 * Size) < 0)
            aside = -1 * aside;
        return [Line([from, from + aside, to + aside, to], Measured, 1), Label(middle + aside, text, Measured)];
    }

    private (Xy From, Xy To) EndsOf(Constraint dimension)
    {
        var one = report.Solved.Find(dimension.Of[0].Entity.Id).Entity;
        var other = report.Solved.Find(dimension.Of[^1].Entity.Id).Entity;
        var from = Seen(one.PointAt(dimension.Of[0].Place ?? 0));
        var to = Seen(other.PointAt(dimension.Of[^1].Place ?? 0));
        var letters = string.Concat(dimension.Of.Select(operand => operand.Letter));
        if (dimension.Kind.Name == "angle")
            return (Along(other, 0.2), Along(other, 0.2));
        (from, to) = letters switch
        {
            "L" => (from, Along(one, 1)),
            "P" => (Seen(default), to),
            [_] => (from, Along(one, 0.15)),
            ['L', _] => (FootOn(one, to), to),
            [_, 'L'] => (from, FootOn(other, from)),
            _ => (from, to),
        };
        return dimension.Kind.Name switch
        {
            "distanceX" => (new Xy(from.X, to.Y), to),
            "distanceY" => (new Xy(to.X, from.Y), to),
            _ => (from, to),
        };
    }

    private Xy FootOn(Entity line, Xy point)
    {
        var run = Along(line, 1) - Along(line, 0);
        return run == default ? point : Along(line, 0) + (point - Along(line, 0)).Dot(run) / run.Dot(run) * run;
    }
}

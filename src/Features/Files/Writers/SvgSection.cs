using System.Xml.Linq;
using FeatureHistory.Features.TrueShapes;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>A section as a picture: a filled path for each piece, with arcs of circles and ellipses.</summary>
internal sealed class SvgSection(SectionDrawing drawing)
{
    private const double Margin = 1;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Write(Export export) =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{new SvgSection(new SectionDrawing(export)).Picture(export)}\n";

    private XElement Picture(Export export)
    {
        var points = drawing.Loops.SelectMany(loop => loop).SelectMany(SectionDrawing.Chords).Select(drawing.OnPaper);
        var (low, high) = Envelope.Of(points.DefaultIfEmpty());
        var left = low.X - Margin;
        var top = -high.Y - Margin;
        var width = high.X + Margin - left;
        var height = -low.Y + Margin - top;
        return new XElement(
            Svg + "svg",
            new XAttribute("width", $"{width}mm"),
            new XAttribute("height", $"{height}mm"),
            new XAttribute("viewBox", $"{left} {top} {width} {height}"),
            new XElement(Svg + "title", $"Section at {drawing.Plane}"),
            new XElement(Svg + "desc", export.Pedigree),
            drawing.Pieces.Select(Path)
        );
    }

    private XElement Path(List<List<TrueCoedge>> loops) =>
        new(
            Svg + "path",
            new XAttribute("fill", "#d0d4da"),
            new XAttribute("fill-rule", "evenodd"),
            new XAttribute("stroke", "black"),
            new XAttribute("stroke-width", 0.1),
            new XAttribute("d", string.Join(' ', loops.SelectMany(Commands)))
        );

    private IEnumerable<string> Commands(List<TrueCoedge> loop)
    {
        var drawn = loop[^1].Edge.Curve is StraightCurve ? loop[..^1] : loop;
        return [$"M {Place(loop[0].From.Point)}", .. drawn.SelectMany(Commands), "Z"];
    }

    // An arc is given by its ends, which hardly fix one of half a turn or more, so it is drawn in quarters at most.
    private IEnumerable<string> Commands(TrueCoedge use)
    {
        if (use.Edge.Curve is not OvalCurve oval)
            return SectionDrawing.Chords(use).Skip(1).Append(use.To.Point).Select(point => $"L {Place(point)}");
        var sweep = drawing.SweepOf(use);
        var steps = (int)Math.Ceiling(Math.Abs(sweep) / (Math.PI / 2 + 1e-6));
        var first = drawing.OnPaper(oval.First);
        var tilt = oval.IsCircle ? 0 : double.RadiansToDegrees(Math.Atan2(-first.Y, first.X));
        var ends = Enumerable.Range(1, steps).Select(i => i < steps ? use.At((double)i / steps) : use.To.Point);
        return ends.Select(end => $"A {oval.Major},{oval.Minor} {tilt} 0 {(sweep > 0 ? 0 : 1)} {Place(end)}");
    }

    private string Place(Xyz point) => $"{drawing.OnPaper(point).X},{0 - drawing.OnPaper(point).Y}";
}

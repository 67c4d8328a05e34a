using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// A section of the material across an axis, at full size: across z as seen from above, y from the front, x from the
/// right.
/// </summary>
internal static class SvgSection
{
    private const double Margin = 1;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Write(Export export)
    {
        var solid = export.Part.Model.MaterialOf(Expression.Root).ToSolid();
        var (axis, level) = PlaneOf(export.Section ?? "z", solid?.Vertices ?? []);
        var view = axis switch
        {
            0 => new AffineMap(0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, -level),
            1 => new AffineMap(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, level),
            _ => AffineMap.Translation(0, 0, -level),
        };
        var figure = solid is null
            ? Figure.Empty
            : InvalidInputException.Shaping(() => Figure.SectionOf(solid.Mapped(view)));
        var plane = $"{"xyz"[axis]} = {level.ToDouble()}";
        if (figure.IsEmpty)
            export.Reporter.Warn($"the plane {plane} meets no material, so the section is empty");

        var points = figure.Loops.SelectMany(loop => loop).DefaultIfEmpty(Point.At(0, 0, 0)).ToList();
        var left = points.Min(point => point[0]) - Margin;
        var top = -points.Max(point => point[1]) - Margin;
        var width = points.Max(point => point[0]) + Margin - left;
        var height = -points.Min(point => point[1]) + Margin - top;
        var drawing = new XElement(
            Svg + "svg",
            new XAttribute("width", $"{width}mm"),
            new XAttribute("height", $"{height}mm"),
            new XAttribute("viewBox", $"{left} {top} {width} {height}"),
            new XElement(Svg + "title", $"Section at {plane}"),
            figure.Faces.Select(Path)
        );
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{drawing}\n";
    }

    private static XElement Path(IEnumerable<IReadOnlyList<Point>> loops) =>
        new(
            Svg + "path",
            new XAttribute("fill", "#d0d4da"),
            new XAttribute("fill-rule", "evenodd"),
            new XAttribute("stroke", "black"),
            new XAttribute("stroke-width", 0.1),
            new XAttribute(
                "d",
                string.Join(
                    ' ',
                    loops.Select(loop => $"M {string.Join(" L ", loop.Select(at => $"{at[0]},{0 - at[1]}"))} Z")
                )
            )
        );

    // With no number, the plane halves the material's extent.
    private static (int Axis, Rational Level) PlaneOf(string text, IReadOnlyList<Point> points)
    {
        var parts = text.ToLowerInvariant().Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts[0] is not ("x" or "y" or "z") || !parts.Skip(1).All(Decimals.IsNumber))
            throw new InvalidInputException(
                $"the section must be a plane such as z=5, or just x, y or z, not '{text}'"
            );
        var axis = parts[0][0] - 'x';
        var extent = points.Select(point => point.Coordinate(axis)).DefaultIfEmpty().ToList();
        return (axis, parts is [_, var level] ? Decimals.Parse(level) : (extent.Min() + extent.Max()) / 2);
    }
}

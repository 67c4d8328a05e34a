using System.Globalization;
using System.Text;
using FeatureHistory.Features.TrueShapes;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// A section for cutting machines, in DXF R12, which the most of them read: each loop is a circle, or one closed
/// polyline of lines and arcs.
/// </summary>
internal sealed class DxfSection(SectionDrawing drawing)
{
    private const int Millimetres = 4;

    private readonly StringBuilder text = new();

    public static string Write(Export export) => new DxfSection(new SectionDrawing(export)).File(export);

    private static string Number(double number) =>
        (Math.Round(number, 10) + 0.0).ToString("0.0#########", CultureInfo.InvariantCulture);

    private string File(Export export)
    {
        Add((999, $"Section at {drawing.Plane}"), (999, export.Pedigree));
        Add((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, $"{Millimetres}"));
        Add((0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"));

        // Holes come before their outline, since a piece that has been cut free may shift.
        foreach (var loop in drawing.Pieces.SelectMany(piece => piece.Skip(1).Append(piece[0])))
            AddLoop(loop);
        Add((0, "ENDSEC"), (0, "EOF"));
        return text.ToString();
    }

    private void AddLoop(List<TrueCoedge> loop)
    {
        if (loop is [{ Edge.Curve: OvalCurve { IsCircle: true } circle }])
        {
            AddEntity("CIRCLE", circle.Centre, (40, Number(circle.Major)));
            return;
        }

        AddEntity("POLYLINE", default, (66, "1"), (70, "1"));
        foreach (var use in loop)
        {
            if (use.Edge.Curve is OvalCurve { IsCircle: true })
            {
                AddEntity("VERTEX", use.From.Point, (42, Number(Math.Tan(drawing.SweepOf(use) / 4))));
                continue;
            }

            foreach (var point in SectionDrawing.Chords(use))
                AddEntity("VERTEX", point);
        }

        Add((0, "SEQEND"), (8, "0"));
    }

    private void AddEntity(string type, Xyz point, params (int, string)[] more)
    {
        var (x, y, _) = drawing.OnPaper(point);
        Add([(0, type), (8, "0"), (10, Number(x)), (20, Number(y)), (30, "0.0"), .. more]);
    }

    private void Add(params (int Code, string Value)[] groups)
    {
        foreach (var (code, value) in groups)
            text.Append(CultureInfo.InvariantCulture, $"{code, 3}\n{value}\n");
    }
}

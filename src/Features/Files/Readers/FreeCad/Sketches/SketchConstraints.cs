using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>Rewrites a sketch's constraints as ours. One of FreeCAD's may become two, or none.</summary>
/// <param name="own">Its entities, which FreeCAD numbers from 0.</param>
/// <param name="outside">Those that it numbers from −3 down, after the two axes.</param>
internal sealed class SketchConstraints(
    ImportState state,
    DocumentObject sketch,
    List<SketchFigure> own,
    List<SketchFigure> outside
)
{
    private const int NoEntity = -2000;

    public static readonly SketchFigure[] Axes =
    [
        new("x", "line") { From = default(Xyz), To = Xyz.UnitX },
        new("y", "line") { From = default(Xyz), To = Xyz.UnitY },
    ];

    private static readonly string[] Places = ["First", "Second", "Third"];

    private readonly HashSet<string> ids = [];

    // In FreeCAD's order.
    private enum Rule
    {
        Coincident = 1,
        Horizontal,
        Vertical,
        Parallel,
        Tangent,
        Distance,
        DistanceX,
        DistanceY,
        Angle,
        Perpendicular,
        Radius,
        Equal,
        PointOnObject,
        Symmetric,
        InternalAlignment,
        SnellsLaw,
        Block,
        Diameter,
        Weight,
    }

    /// <summary>Each of FreeCAD's, with those of ours that it becomes.</summary>
    public List<FeatureFields[]> Read() =>
        [
            .. sketch
                .Constraints.Select((entry, i) => entry.Text("IsActive") == "0" ? [] : Read(entry, i))
                .Where(some => some.Length > 0),
        ];

    private FeatureFields[] Read(XElement entry, int index)
    {
        var name = entry.Text("Name");
        var isUsable =
            name != ""
            && name == name.Trim()
            && name.Length < 100
            && !name.Any(letter => letter is '.' or '/' or '*' || char.IsControl(letter));
        var id = isUsable ? name : $"c{index + 1}";
        while (!ids.Add(id))
            id += "_";
        try
        {
            return Translate(entry, id, Variable.OfConstraint(sketch, index));
        }
        catch (InvalidInputException fault)
        {
            state.Warn(sketch, $"lacks its constraint '{id}': {fault.Message}");
            return [];
        }
    }

    private FeatureFields[] Translate(XElement entry, string id, Variable variable)
    {
        var rule = (Rule)entry.Whole("Type");
        var parts = Places
            .Where(place => entry.Whole(place, NoEntity) != NoEntity)
            .Select(place => new Element(FigureOf(entry.Whole(place)), entry.Whole(place + "Pos")))
            .ToList();
        var kind = char.ToLowerInvariant($"{rule}"[0]) + $"{rule}"[1..];
        if (variable.IsMeasured || rule is 0 or Rule.Weight)
            return [];
        return (rule, parts) switch
        {
            // FreeCAD passes over one that names no point.
            (Rule.Coincident, [{ Position: 0 }, _] or [_, { Position: 0 }]) => [],
            (Rule.Coincident, [var a, var b]) => [Of(id, kind, a.Point, b.Point)],
            (Rule.Horizontal or Rule.Vertical, [var line]) => [Of(id, kind, line.Curve)],
            (Rule.Horizontal or Rule.Vertical, [var a, var b]) => [Of(id, kind, a.Point, b.Point)],
            (Rule.Parallel or Rule.Equal, [var a, var b]) => [Of(id, kind, a.Curve, b.Curve)],
            (Rule.Tangent or Rule.Perpendicular, [var a, var b, ..]) =>
            [
                .. Joint(id, a, b),
                Of(id, kind, a.Curve, b.Curve),
            ],
            (Rule.PointOnObject, [var point, var curve]) => [Of(id, "on", point.Point, curve.Curve)],
            (Rule.Symmetric, [var a, var b, var middle]) => [Of(id, kind, a.Point, b.Point, middle.Name)],
            (Rule.Block, [var figure]) => [Of(id, "fixed", figure.Curve)],
            (Rule.Radius or Rule.Diameter, [var circle]) =>
            [
                Of(id, kind, circle.Curve).With(("value", state.AmountOf(variable))),
            ],
            (Rule.Distance, [_, ..]) =>
            [
                Of(id, kind, [.. parts.Select(part => part.Name)]).With(("value", Size(state.AmountOf(variable)))),
            ],
            (Rule.DistanceX or Rule.DistanceY, [_, ..]) =>
            [
                Of(id, kind, [.. parts.Select(part => part.Name)]).With(("value", state.AmountOf(variable))),
            ],
            (Rule.Angle, [_, ..]) => Angle(id, parts, state.AmountOf(variable)),
            (Rule.InternalAlignment, [var helper, var curve]) => Alignment(id, entry, helper, curve),
            _ => throw new InvalidInputException($"we have no constraint {rule} of {parts.Count} elements"),
        };

        static Amount Size(Amount value) => value.Number < 0 ? -value : value;
    }

    private static FeatureFields Of(string id, string kind, params string[] elements) =>
        new(id, kind) { ["of"] = elements };

    private static FeatureFields[] Joint(string id, Element a, Element b) =>
        a.Position == 0 && b.Position == 0 ? []
        : a.Position == 0 ? Joint(id, b, a)
        : [Of($"{id}_joint", b.Position == 0 ? "on" : "coincident", a.Point, b.Name)];

    // Between two lines, each runs from the end that the constraint names. With a third element, they run as they are
    // drawn.
    private static FeatureFields[] Angle(string id, List<Element> parts, Amount value)
    {
        if (parts.Count > 1 && parts.Take(2).Any(part => part.Figure.Kind != "line"))
            throw new InvalidInputException("we have no angle between curves");
        var lines = parts.Take(2).ToList();
        var areReversed = lines.ConvertAll(line => lines.Count == 2 && line.Position == 2);
        if (lines.Count == 2)
        {
            var (a, b) = (lines[0].Way, lines[1].Way);
            var drawn = Math.Atan2(a.Cross(b).Z, a.Dot(b)) * 180 / Math.PI;
            var isTurned = Math.Abs(Math.IEEERemainder(drawn - value.Number, 360)) > 90;
            areReversed[0] = areReversed[1] != isTurned;
        }

        return
        [
            Of(id, "angle", [.. lines.Select((line, i) => (areReversed[i] ? "-" : "") + line.Curve)])
                .With(("value", value)),
        ];
    }

    // The helpers that FreeCAD draws for a spline or an ellipse stay, so that constraints on them hold for the curve.
    private FeatureFields[] Alignment(string id, XElement entry, Element helper, Element curve)
    {
        const int MajorAxis = 1,
            MinorAxis = 2,
            Pole = 9;
        var type = entry.Whole("InternalAlignmentType");
        if (type == Pole)
            return
            [
                Of(
                    id,
                    "coincident",
                    helper.Figure.PointName(3),
                    $"{curve.Curve}.{entry.Whole("InternalAlignmentIndex")}"
                ),
            ];
        if (
            type is MajorAxis or MinorAxis
            && helper.Figure.Kind == "line"
            && curve.Figure.More is [(_, double[] major), ..]
        )
        {
            var tip = helper.Figure.Points.MinBy(point => point.At.DistanceTo(new Xyz(major[0], major[1]))).Name;
            var centred = Of(
                id,
                "symmetric",
                helper.Figure.PointName(1),
                helper.Figure.PointName(2),
                curve.Figure.PointName(3)
            );
            if (type == MajorAxis)
                return [centred, Of($"{id}_tip", "coincident", tip, $"{curve.Curve}.major")];
            var first = sketch.Constraints.Find(other =>
                other.Whole("InternalAlignmentType") == MajorAxis && other.Whole("Second") == entry.Whole("Second")
            );
            return first is null
                ? throw new InvalidInputException("the ellipse has a minor axis and no major one")
                :
                [
                    centred,
                    Of($"{id}_tip", "on", tip, curve.Curve),
                    Of($"{id}_square", "perpendicular", helper.Curve, FigureOf(first.Whole("First")).Id),
                ];
        }

        var isUsed = sketch.Constraints.Exists(other =>
            other.Whole("Type") != (int)Rule.InternalAlignment
            && Places.Any(place => other.Whole(place, NoEntity) == entry.Whole("First"))
        );
        return isUsed
            ? throw new InvalidInputException("we tie nothing to a knot, a focus or the axis of an open conic")
            : [];
    }

    private SketchFigure FigureOf(int number) =>
        (
            number >= 0 ? own.ElementAtOrDefault(number)
            : number >= -2 ? Axes[-1 - number]
            : outside.ElementAtOrDefault(-3 - number)
        ) ?? throw new InvalidInputException($"the sketch has no entity {number}");

    /// <param name="Position">0 for the curve, or else as in <see cref="SketchFigure.PointName"/>.</param>
    private sealed record Element(SketchFigure Figure, int Position)
    {
        public string Curve => Figure.Id;

        public string Point => Axes.Contains(Figure) ? "origin" : Figure.PointName(Position);

        public string Name => Position == 0 ? Curve : Point;

        public Xyz Way => Figure.To!.Value - Figure.From!.Value;
    }
}

using FeatureHistory.Features.TrueShapes;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// A section of the material across an axis, at full size: across z as seen from above, y from the front, x from the
/// right.
/// </summary>
internal sealed class SectionDrawing
{
    // How far a chord may lie from a curve that a format has no arc for.
    private const double ChordError = 1e-3;

    private readonly int axis;

    public SectionDrawing(Export export)
    {
        var solid = export.Part.Model.MaterialOf(Expression.Root).ToSolid();
        (axis, var level) = PlaneOf(export.Section ?? "z", solid?.Vertices ?? []);
        var view = axis switch
        {
            0 => new AffineMap(0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, -level),
            1 => new AffineMap(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, level),
            _ => AffineMap.Translation(0, 0, -level),
        };
        var figure = solid is null
            ? Figure.Empty
            : InvalidInputException.Shaping(() => Figure.SectionOf(solid.Mapped(view)));
        Plane = $"{"xyz"[axis]} = {level.ToDouble()}";
        if (figure.IsEmpty)
            export.Reporter.Warn($"the plane {Plane} meets no material, so the section is empty");

        var origin = level.ToDouble() * new Xyz(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
        var faces = figure.Faces.Select(face => face.Select(InSpace).ToList()).ToList();
        var found =
            export.IsFaceted || figure.IsEmpty ? null : MadeTrue(export, origin, [.. faces.SelectMany(face => face)]);
        Pieces = found ?? faces.ConvertAll(face => face.ConvertAll(Straight));

        Xyz[] InSpace(IReadOnlyList<Point> loop) => [.. loop.Select(at => origin + at[0] * Right + at[1] * Up)];
    }

    /// <summary>Such as <c>z = 5</c>.</summary>
    public string Plane { get; }

    /// <summary>The loops of each piece of material, in space, its outline first.</summary>
    public List<List<List<TrueCoedge>>> Pieces { get; }

    public IEnumerable<List<TrueCoedge>> Loops => Pieces.SelectMany(piece => piece);

    private Xyz Right => axis == 0 ? Xyz.UnitY : Xyz.UnitX;

    private Xyz Up => axis == 2 ? Xyz.UnitY : Xyz.UnitZ;

    /// <summary>Points along an edge, from its start and without its end, whose chords keep close to it.</summary>
    public static IEnumerable<Xyz> Chords(TrueCoedge use)
    {
        var steps = 1;
        while (
            steps < 4096 && use.Edge.Curve is not StraightCurve && (steps < 4 || Enumerable.Range(0, steps).Any(Sags))
        )
            steps *= 2;
        return [use.From.Point, .. Enumerable.Range(1, steps - 1).Select(i => use.At((double)i / steps))];

        bool Sags(int i) =>
            use.At((i + 0.5) / steps).DistanceToSegment(use.At((double)i / steps), use.At((i + 1.0) / steps))
            > ChordError;
    }

    /// <summary>A point or a vector as the drawing shows it.</summary>
    public Xyz OnPaper(Xyz point) => new(point.Dot(Right) + 0.0, point.Dot(Up) + 0.0);

    /// <summary>The angle through which an arc turns, counter-clockwise on paper.</summary>
    public double SweepOf(TrueCoedge arc)
    {
        var isFacing = ((OvalCurve)arc.Edge.Curve).Normal.Dot(Right.Cross(Up)) > 0;
        return (isFacing == arc.IsForward ? 1 : -1) * (arc.Edge.End - arc.Edge.Start);
    }

    private static List<TrueCoedge> Straight(Xyz[] loop) =>
        [
            .. loop.Zip([.. loop[1..], loop[0]], (from, to) =>
                new TrueCoedge(
                    new TrueEdge(new StraightCurve(from, to - from), 0, 1, new TrueVertex(from), new TrueVertex(to)),
                    true
                )
            ),
        ];

    private List<List<List<TrueCoedge>>>? MadeTrue(Export export, Xyz origin, List<Xyz[]> outlines)
    {
        var skin = new FacetedSkin(export.Part);
        var section = new TrueSection(skin, new FlatCarrier(origin, Right.Cross(Up)), outlines);
        var pieces = section.Run();
        export.WarnOfFacets(skin.Shortfalls(section.Facets));
        return pieces;
    }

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

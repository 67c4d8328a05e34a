using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Joins a loft's sections. Their loops are paired and cut at the same parameters, which gives a rail for each. A
/// smooth rail is a cubic between two sections, with the tangent of the parabola through each section and its
/// neighbours. Every layer is one exact mixture of the sections, so what is flat in all of them stays flat.
/// </summary>
internal sealed class LoftWalls
{
    private const int MostCuts = 1000;

    private readonly List<List<LoftLoop>> sections = [];
    private readonly bool isRuled;
    private readonly double tolerance;

    // By loop, the parameters of its rails; and by section, how far along the loft it lies.
    private readonly List<List<double>> rails;
    private readonly List<Rational> stations = [0];

    /// <param name="given">All loops run one way about the loft. A section of one point stands for every loop.</param>
    /// <param name="tolerance">How far a facet may lie from the wall.</param>
    public LoftWalls(List<List<LoftLoop>> given, bool isRuled, double tolerance)
    {
        this.isRuled = isRuled || given.Count == 2;
        this.tolerance = tolerance;
        Pair(given);
        rails =
        [
            .. sections[0]
                .Select(
                    (_, loop) =>
                        Distinct(sections.SelectMany(section => section[loop].IsPoint ? [] : section[loop].Breaks))
                ),
        ];
        foreach (var (low, high) in sections.Zip(sections.Skip(1)))
        {
            var distance =
                rails[0].Select(rail => low[0].Near(rail).DistanceTo(high[0].Near(rail))).Aggregate((a, b) => a + b)
                / rails[0].Count;
            stations.Add(stations[^1] + Decimals.Round(Decimals.Of(Math.Max(distance, 1e-3)), 3));
        }
    }

    private IEnumerable<int> Spans => Enumerable.Range(0, sections.Count - 1);

    public static Point Mix(IReadOnlyList<Point> points, IReadOnlyList<Rational> shares)
    {
        return Point.At(Coordinate(0), Coordinate(1), Coordinate(2));

        Rational Coordinate(int axis) =>
            points
                .Zip(shares)
                .Where(part => part.Second.Sign != 0)
                .Aggregate(default(Rational), (sum, part) => sum + part.Second * part.First.Coordinate(axis));
    }

    public Derived Build()
    {
        var layers = Spans.Select(LayersIn).ToList();
        for (var loop = 0; loop < rails.Count; loop++)
            rails[loop] = [.. EdgesOf(loop).SelectMany(edge => Cut(loop, edge, layers))];
        Limits.RequireFewFacets(2L * layers.Sum() * rails.Sum(loop => loop.Count));

        var points = rails
            .Select((loop, i) => loop.ConvertAll(rail => sections.ConvertAll(section => section[i].PointAt(rail))))
            .ToList();
        var places = Spans
            .SelectMany(span =>
                Enumerable.Range(0, layers[span]).Select(layer => (Span: span, Part: new Rational(layer, layers[span])))
            )
            .ToList();
        var rows = places
            .Append((Span: sections.Count - 2, Part: 1))
            .Select(place => SharesAt(place.Span, place.Part))
            .Select(shares => points.ConvertAll(loop => loop.ConvertAll(rail => Mix(rail, shares))))
            .ToList();

        var named = sections.Find(section => !section[0].IsPoint)!;
        var names = named
            .SelectMany((loop, i) => EdgesOf(i).Select(edge => loop.SideAt((edge.From + edge.To) / 2).Name!))
            .ToList();
        var shape = Sections.Join(rows, (layer, edge) => 2 + (isRuled ? places[layer].Span : 0) * names.Count + edge);
        return SweptFaces.Of(shape, face => new FaceTag(
            names[(face - 2) % names.Count],
            SurfaceOf(face - 2, names.Count)
        ));
    }

    private static List<double> Distinct(IEnumerable<double> parameters)
    {
        var kept = new List<double>();
        foreach (var parameter in parameters.Order())
        {
            if (kept.Count == 0 || (parameter - kept[^1] > LoftLoop.Alike && kept[0] + 1 - parameter > LoftLoop.Alike))
                kept.Add(parameter);
        }

        return kept;
    }

    private static int CutsFor(double count) => (int)Math.Clamp(Math.Ceiling(count), 1, MostCuts);

    // Each hole goes with the one that lies most like it in the section before.
    private void Pair(List<List<LoftLoop>> given)
    {
        var outlined = given.FindAll(section => !section[0].IsPoint);
        for (var i = 1; i < outlined.Count; i++)
        {
            var holes = outlined[i];
            var step = holes[0].Middle - outlined[i - 1][0].Middle;
            for (var hole = 1; hole < holes.Count; hole++)
            {
                var expected = outlined[i - 1][hole].Middle + step;
                var nearest = Enumerable
                    .Range(hole, holes.Count - hole)
                    .MinBy(other => holes[other].Middle.DistanceTo(expected));
                (holes[hole], holes[nearest]) = (holes[nearest], holes[hole]);
            }
        }

        var bySides = outlined[0]
            .Select((first, loop) => outlined.TrueForAll(section => section[loop].SideCount == first.SideCount))
            .ToList();
        foreach (var section in given)
        {
            var before = sections.LastOrDefault(other => !other[0].IsPoint);
            sections.Add([
                .. bySides.Select(
                    (alike, loop) => section[section[0].IsPoint ? 0 : loop].Measured(alike, before?[loop])
                ),
            ]);
        }
    }

    private IEnumerable<(double From, double To)> EdgesOf(int loop) =>
        rails[loop].Zip([.. rails[loop].Skip(1), rails[loop][0] + 1]);

    // How far the two triangles of a wall lie from the ruled surface through its corners.
    private double WarpOf(int span, int loop, (double From, double To) edge)
    {
        Xyz[] corners =
        [
            .. new[] { span, span + 1 }.SelectMany(i =>
                (Xyz[])[sections[i][loop].Near(edge.From), sections[i][loop].Near(edge.To)]
            ),
        ];
        var normal = (corners[3] - corners[0]).Cross(corners[2] - corners[1]);
        var warp = Math.Abs((corners[0] - corners[1] - corners[2] + corners[3]).Dot(normal)) / 4;
        return warp > 1e-9 * normal.Length ? warp / normal.Length : 0;
    }

    // Both the warp and the bend fall with the square of the number of cuts.
    private int LayersIn(int span)
    {
        var warp = rails.SelectMany((_, loop) => EdgesOf(loop).Select(edge => WarpOf(span, loop, edge))).Max();
        var shares = Enumerable
            .Range(0, 5)
            .Select(i => Array.ConvertAll(SharesAt(span, new Rational(i, 4)), share => share.ToDouble()))
            .ToList();
        var bend = rails.SelectMany((loop, i) => loop.Select(rail => BendOf(i, rail))).Max();
        var count = CutsFor(Math.Sqrt((warp + bend) / tolerance));
        return warp > 0 ? count + count % 2 : count;

        double BendOf(int loop, double rail)
        {
            var points = shares.ConvertAll(mix =>
                mix.Zip(sections, (share, section) => share * section[loop].Near(rail)).Aggregate((a, b) => a + b)
            );
            return 4 * Enumerable.Range(1, 3).Max(i => (points[i - 1] - 2 * points[i] + points[i + 1]).Length);
        }
    }

    private IEnumerable<double> Cut(int loop, (double From, double To) edge, List<int> layers)
    {
        var count = CutsFor(Spans.Max(span => WarpOf(span, loop, edge) / layers[span]) / tolerance);
        return Enumerable.Range(0, count).Select(i => edge.From + i * (edge.To - edge.From) / count);
    }

    // The share of each section in the layer that lies some part of the way through a span.
    private Rational[] SharesAt(int span, Rational part)
    {
        var shares = new Rational[sections.Count];
        var rest = 1 - part;
        shares[span] = isRuled ? rest : rest * rest * (1 + 2 * part);
        shares[span + 1] = 1 - shares[span];
        if (isRuled)
            return shares;
        var length = stations[span + 1] - stations[span];
        AddTangent(span, length * part * rest * rest);
        AddTangent(span + 1, -length * part * part * rest);
        return shares;

        void AddTangent(int section, Rational factor)
        {
            var first = Math.Clamp(section - 1, 0, sections.Count - 3);
            for (var i = 0; i < 3; i++)
            {
                var own = stations[first + i];
                var one = stations[first + (i + 1) % 3];
                var other = stations[first + (i + 2) % 3];
                shares[first + i] += factor * (2 * stations[section] - one - other) / ((own - one) * (own - other));
            }
        }
    }

    // A wall is flat if it runs between straight sides and all its corners lie in one plane.
    private TrueSurface SurfaceOf(int wall, int edges)
    {
        var (loop, edge) = rails.SelectMany((_, i) => EdgesOf(i).Select(one => (i, one))).ElementAt(wall % edges);
        var loops = (isRuled ? sections.Slice(wall / edges, 2) : sections).ConvertAll(section => section[loop]);
        var isStraight = loops.TrueForAll(one => one.IsPoint || one.SideAt((edge.From + edge.To) / 2).IsLine);
        var corners = loops.SelectMany(one => (Xyz[])[one.Near(edge.From), one.Near(edge.To)]).ToList();
        var normal = (corners[3] - corners[0]).Cross(corners[2] - corners[1]);
        var isFlat = corners.TrueForAll(corner => Math.Abs((corner - corners[0]).Dot(normal)) <= 1e-9 * normal.Length);
        return isStraight && isFlat ? TrueSurface.Plane : TrueSurface.FreeForm;
    }
}

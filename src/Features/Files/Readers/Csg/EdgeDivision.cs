namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>
/// Divides the edges of a profile as a current OpenSCAD does before it twists or stretches it. A loop gets as many
/// edges as a circle would: by <c>segments</c> or <c>$fn</c> if one is given, or else pieces of at most <c>$fs</c>, but
/// no more than <c>$fa</c> allows. An edge counts with the greatest length that it has on the way up.
/// </summary>
/// <param name="sections">The maps from the profile to the layers in which an edge may be longest.</param>
internal sealed class EdgeDivision(Resolution resolution, int? segments, List<AffineMap> sections)
{
    // Edges whose claims are within this share of each other are divided together or not at all, which keeps symmetry.
    private const double Alike = 0.999;

    private readonly List<double[]> stretches = sections.ConvertAll(map =>
        new[] { map[0, 0].ToDouble(), map[0, 1].ToDouble(), map[1, 0].ToDouble(), map[1, 1].ToDouble() }
    );

    public List<Point> Divide(IReadOnlyList<Point> loop)
    {
        var edges = loop.Select((from, i) => (From: from, To: loop[(i + 1) % loop.Count])).ToList();
        var pieces = CountPieces(edges.ConvertAll(edge => GreatestLength(edge.From, edge.To)));
        return [.. edges.SelectMany((edge, i) => Stations(edge.From, edge.To, pieces[i]))];
    }

    private static IEnumerable<Point> Stations(Point from, Point to, int pieces)
    {
        return Enumerable.Range(0, pieces).Select(i => Point.At(Along(0, i), Along(1, i), 0));

        Rational Along(int axis, int i) =>
            from.Coordinate(axis) + (to.Coordinate(axis) - from.Coordinate(axis)) * i / pieces;
    }

    // One more piece goes to the edges with the highest claim, for as long as all of those can have one.
    private static int[] Apportion(List<double> lengths, long total)
    {
        var pieces = Enumerable.Repeat(1, lengths.Count).ToArray();
        var claims = new PriorityQueue<int, double>(lengths.Select((_, edge) => (edge, -ClaimOf(edge))));
        var spare = Limits.RequireFewFacets(total) - lengths.Count;
        while (spare > 0)
        {
            List<int> first = [claims.Dequeue()];
            while (claims.Count > 0 && ClaimOf(claims.Peek()) >= Alike * ClaimOf(first[0]))
                first.Add(claims.Dequeue());
            if (first.Count > spare)
                break;
            spare -= first.Count;
            foreach (var edge in first)
            {
                pieces[edge]++;
                claims.Enqueue(edge, -ClaimOf(edge));
            }
        }

        return pieces;

        double ClaimOf(int edge) => lengths[edge] / (pieces[edge] + 0.5);
    }

    private int[] CountPieces(List<double> lengths)
    {
        if ((segments ?? resolution.GivenEdges) is { } total)
            return Apportion(lengths, total);
        var byLength = lengths.ConvertAll(resolution.PiecesOf);
        return byLength.Sum() < resolution.MostEdges
            ? [.. byLength.Select(pieces => (int)pieces)]
            : Apportion(lengths, resolution.MostEdges);
    }

    private double GreatestLength(Point from, Point to)
    {
        Budget.Check();
        var x = (to.Coordinate(0) - from.Coordinate(0)).ToDouble();
        var y = (to.Coordinate(1) - from.Coordinate(1)).ToDouble();
        return stretches.Max(map => Resolution.Length(map[0] * x + map[1] * y, map[2] * x + map[3] * y));
    }
}

using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// One edge between two true surfaces: creases end to end, each as long as its facets are. A closed one starts at its
/// least corner.
/// </summary>
internal sealed class Run(IReadOnlyList<Crease> creases)
{
    public IReadOnlyList<Crease> Creases => creases;

    public Crease First => creases[0];

    public Crease Last => creases[^1];

    public bool IsClosed => First.Start == Last.End;

    public bool IsConvex { get; } = creases[0].IsConvex;

    public double Length => creases.Sum(crease => crease.Length);

    /// <summary>The last of a closed one is its first again.</summary>
    public Point[] Corners => [First.From, .. creases.Select(crease => crease.To)];

    /// <summary>Joins pieces of edges into runs, in an order and direction that depend on their points alone.</summary>
    public static List<Run> Join(IReadOnlyCollection<Crease> pieces)
    {
        var leaving = pieces.SelectMany(piece => (Crease[])[piece, piece.Reversed()]).ToLookup(piece => piece.Start);
        var taken = new HashSet<EdgeId>();
        var runs = new List<Run>();
        foreach (var piece in pieces.Where(piece => taken.Add(piece.Edge)))
        {
            var ahead = Following(piece);
            var behind = Following(piece.Reversed()).Select(crease => crease.Reversed()).Reverse();
            runs.Add(Canonical([.. behind, piece, .. ahead]));
        }

        return [.. runs.OrderBy(run => run.First.From, Point.ByPlace).ThenBy(run => run.First.To, Point.ByPlace)];

        List<Crease> Following(Crease from)
        {
            var found = new List<Crease>();
            while (leaving[from.End].Where(next => next.Edge != from.Edge).ToList() is [var next])
            {
                var goesOn = next.Pair == from.Pair && next.IsBetweenSurfacesOf(from) && from.RunsSmoothlyInto(next);
                var turnsSharply = next.Heading.Dot(from.Heading) < 0.5;
                if (!goesOn || turnsSharply || !taken.Add(next.Edge))
                    break;
                found.Add(from = next);
            }

            return found;
        }
    }

    public Run Reversed() => new([.. creases.Reverse().Select(crease => crease.Reversed())]);

    public double DistanceTo(Double3 point) =>
        creases.Min(crease => point.NearestOn(Double3.Of(crease.From), Double3.Of(crease.To)).DistanceTo(point));

    private static Run Canonical(List<Crease> pieces)
    {
        var isClosed = pieces[0].Start == pieces[^1].End;
        var least = isClosed ? pieces.IndexOf(pieces.MinBy(piece => piece.From, Point.ByPlace)!) : 0;
        var whole = new List<Crease>();
        foreach (var piece in pieces[least..].Concat(pieces[..least]))
        {
            if (whole.Count > 0 && whole[^1].IsBetweenPlanesOf(piece))
                whole[^1] = whole[^1] with { To = piece.To, End = piece.End };
            else
                whole.Add(piece);
        }

        var run = new Run(whole);
        var order = isClosed ? Point.Compare(run.First.To, run.Last.From) : Point.Compare(run.First.From, run.Last.To);
        return order < 0 ? run : run.Reversed();
    }
}

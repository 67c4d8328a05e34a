using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// Finds all the space that moving faces pass through. That is where this departs from Yan et al., who judge the moved
/// surface alone: turned inside out along two axes it looks sound, but the faces have passed through it on their way.
/// </summary>
/// <remarks>
/// A face whose moved loops are still an outline with holes sweeps a plain frustum. The walls between two such cancel,
/// so where all goes well only the moved faces are merged. Any other face stays where it is, and
/// <see cref="ConvexCover"/> covers its way with convex pieces, which cannot turn inside out. So does each of its
/// neighbours, whose frustum counted on it.
/// </remarks>
internal sealed class SweptSpace(Store store, List<MovingFace> fronts, Soup soup)
{
    private readonly Dictionary<Side, MovingFace> frontOf = fronts.ToDictionary(front => front.Side);

    // For each corner, by the half-edge that leaves it: the points that it becomes, and the planes around its vertex.
    private readonly Dictionary<HalfEdge, (Point[] Points, List<MovedPlane> Planes)> paths = [];

    /// <param name="isInside">
    /// Whether a place belongs to the solid, given whether it lay behind a face or a face has reached it.
    /// </param>
    /// <param name="startsReached">Whether the space far away lay behind the faces.</param>
    public Shape? Solid(Func<bool, bool> isInside, bool startsReached)
    {
        var flanks = new OrderedDictionary<(Point, Point, Point, Point), int>();
        var covers = new List<ConvexCover>();
        var cancelled = new HashSet<(Point, Point, Point, Point)>();
        var tracks = fronts.ToDictionary(front => front, Tracks);
        var troubled = fronts
            .Where(front => !front.Step.IsZero && !IsRegular(front, tracks[front]))
            .SelectMany(front => tracks[front].SelectMany(loop => loop), (_, track) => track.From)
            .ToHashSet();
        foreach (var (front, loops) in tracks)
        {
            if (front.Step.IsZero || loops.Exists(loop => loop.Exists(track => troubled.Contains(track.From))))
            {
                Point[][] own = [.. loops.Select(loop => Polygons.WithoutRepeats(loop.Select(track => track.From)))];
                soup.Add(front.Number, own);
                if (!front.Step.IsZero)
                    covers.Add(new ConvexCover(front, own, [.. loops.SelectMany(Pairs)]));
                continue;
            }

            soup.Add(front.Number, Moved(loops));
            foreach (var (a, b) in loops.SelectMany(Pairs).Where(pair => !pair.A.To.Equals(pair.B.To)))
            {
                if (flanks.ContainsKey((b.From, a.From, a.To, b.To)))
                    cancelled.Add((b.From, a.From, a.To, b.To));
                else
                    flanks.Add((a.From, b.From, b.To, a.To), front.Number);
            }
        }

        foreach (var ((a, b, q, p), number) in flanks.Where(flank => !cancelled.Contains(flank.Key)))
            soup.AddQuad(number, a, b, q, p);
        var pieces = covers
            .SelectMany(cover =>
                cover.Pieces().Select(piece => (Id: soup.AddSolid(piece.Shape), Cover: cover, piece.Adds))
            )
            .ToDictionary(piece => piece.Id);
        return soup.ToSolid(
            (turns, label) => isInside(turns + (startsReached ? 1 : 0) > 0 || IsCovered(label)),
            joinsNumbers: true
        );

        bool IsCovered(Label label) =>
            label
                .Origins.ToArray()
                .Select(origin => pieces[origin.Primitive])
                .GroupBy(piece => piece.Cover)
                .Any(cover => cover.All(piece => piece.Adds));
    }

    private static IEnumerable<(Track A, Track B)> Pairs(List<Track> loop) => loop.Zip([.. loop.Skip(1), loop[0]]);

    private static Point[][] Moved(List<List<Track>> loops) =>
        [.. loops.Select(loop => Polygons.WithoutRepeats(loop.Select(track => track.To)))];

    private static bool IsRegular(MovingFace front, List<List<Track>> loops)
    {
        var moved = Moved(loops);
        foreach (var (a, b) in loops.SelectMany(Pairs))
            if (a.From != b.From && Direction.From(a.From, b.From).Dot(Direction.From(a.To, b.To)).Sign <= 0)
                return false;
        if (Polygons.PlaneOf(moved[0]) is not { } plane || Polygons.FaultOf(plane, moved, _ => "") is not null)
            return false;
        var forwards = plane.Normal.Dot(front.Normal).Sign > 0;
        return moved.Index().All(loop => plane.RunsCounterClockwise(loop.Item) == (forwards == (loop.Index == 0)));
    }

    private List<List<Track>> Tracks(MovingFace front) =>
        [
            .. store
                .LoopsOf(front.Side.Face)
                .ToList()
                .Where(loop => store[loop].First != default)
                .Select(loop => Tracks(front, loop)),
        ];

    private List<Track> Tracks(MovingFace front, LoopId loop)
    {
        var tracks = new List<Track>();
        var first = new HalfEdge(store[loop].First, front.Side.IsFront);
        var half = first;
        do
        {
            if (!paths.ContainsKey(half))
                Resolve(half);
            var isRidge = front.Normal.Cross(frontOf[store.SideOf(store.Mate(half))].Normal).Dot(Along(half)).Sign > 0;
            tracks.AddRange(
                paths[half]
                    .Points.Select(to => new Track(store[store.From(half)].Point, to, isRidge, paths[half].Planes))
            );
            half = store.Next(half);
        } while (half != first);
        return tracks;
    }

    // Resolves the whole vertex cycle of a half-edge.
    private void Resolve(HalfEdge first)
    {
        List<HalfEdge> cycle = [first];
        for (var next = store.NextAtVertex(first); next != first; next = store.NextAtVertex(next))
            cycle.Add(next);
        var planes = new List<MovedPlane>();
        var places = new List<int>();
        foreach (var (i, half) in cycle.Index())
        {
            var own = frontOf[store.SideOf(half)];
            var beyond = frontOf[store.SideOf(store.Mate(half))];
            var rays = MovedPlane.RaysOf(own.Normal, Along(half), Along(cycle[(i + cycle.Count - 1) % cycle.Count]));
            places.Add(planes.Count);
            planes.Add(new MovedPlane(own.Normal, own.Step.Dot(own.Normal), rays));

            // Parallel neighbours that move apart need a face between them: a step, or the rim of a sheet.
            if (own.Normal.Cross(beyond.Normal).IsZero && (own.Step != beyond.Step || own.Normal != beyond.Normal))
                planes.Add(new MovedPlane(own.Normal.Cross(Along(half)), 0, []));
        }

        var vertex = store[store.From(first)].Point;
        var found = new Mitre(planes).Paths(vertex);
        foreach (var (half, place) in cycle.Zip(places))
            paths[half] = ([.. found[place].Select(step => vertex + step)], planes);
    }

    private Direction Along(HalfEdge half) =>
        Direction.From(store[store.From(half)].Point, store[store.From(store.Next(half))].Point);
}

/// <summary>The way of a corner to one of the points that it becomes.</summary>
/// <param name="LeavesByRidge">
/// Whether the edge that leaves the corner juts into the space that the faces move into.
/// </param>
internal readonly record struct Track(Point From, Point To, bool LeavesByRidge, List<MovedPlane> Planes);

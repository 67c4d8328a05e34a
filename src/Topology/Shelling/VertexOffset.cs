namespace FeatureHistory.Topology.Shelling;

/// <summary>What becomes of one facet's corner.</summary>
/// <param name="Arriving">
/// The way from its image along the moved surface, past the edge that arrives there. It is just the image where the
/// surface need not go on.
/// </param>
/// <param name="Leaving">The same for the edge that leaves.</param>
/// <param name="LeavesBySharpEdge">Whether the next facet round the vertex is of another sector.</param>
internal sealed record CornerOffset(
    Point Image,
    Point[] Arriving,
    Point[] Leaving,
    bool LeavesBySharpEdge,
    bool LeavesByRound
);

/// <summary>The piece that closes one sector's two ways at a vertex.</summary>
/// <param name="Rim">From the end of the arriving way to that of the leaving one. Null if they are not joined.</param>
internal sealed record SectorEnd(int Facet, Point[] Arriving, Point[] Leaving, Point[]? Rim)
{
    /// <summary>At a round peak: the rows of its share of the sphere.</summary>
    public List<Point[]>? Patch { get; init; }
}

/// <summary>
/// Moves the faces round one vertex. Each smooth sector moves straight out. Across a sharp edge, neighbours then cross,
/// or else leave a gap, and go on along their moved surfaces until they meet.
/// </summary>
internal sealed class VertexOffset
{
    private const double Negligible = 1e-9;

    private readonly Point vertex;
    private readonly IReadOnlyList<MovingFacet> facets;
    private readonly IReadOnlyList<Direction> edges;
    private readonly Sector[] sectors;
    private readonly Rounds? rounds;

    // The edges between sectors. Edge i leaves facet i, and arrives in the next.
    private readonly List<int> sharp;
    private readonly SectorMeetings meetings;

    public VertexOffset(
        Point vertex,
        IReadOnlyList<MovingFacet> facets,
        IReadOnlyList<Direction> edges,
        Func<Point, Point> weld,
        Rounds? rounds
    )
    {
        this.rounds = rounds;
        this.vertex = vertex;
        meetings = new SectorMeetings(vertex);
        this.facets = facets;
        this.edges = edges;
        sharp = [.. Enumerable.Range(0, facets.Count).Where(IsSharp)];
        if (sharp.Count == 1)
            sharp.Clear();
        sectors = new Sector[facets.Count];
        foreach (var members in Members())
        {
            var sector = new Sector(vertex, [.. members.Select(i => facets[i])], weld);
            members.ForEach(i => sectors[i] = sector);
        }

        DrawBackToOpening();
        var corners = CornerPaths() is { } paths && AreNear(paths) ? paths : null;
        var ways = sharp
            .Index()
            .ToDictionary(edge => edge.Item, edge => WaysAcross(edge.Item, corners?[edge.Index][^1]));
        EndRoundsOnThirdFace(ways);
        Corners =
        [
            .. sectors.Select(
                (sector, i) =>
                    new CornerOffset(
                        sector.Image,
                        ways.TryGetValue(Before(i), out var arriving) ? arriving.Beyond : [sector.Image],
                        ways.TryGetValue(i, out var leaving) ? leaving.Own : [sector.Image],
                        sharp.Contains(i),
                        sharp.Contains(i) && IsRound(i)
                    )
            ),
        ];
        Ends =
        [
            .. sharp.Select(
                (edge, i) =>
                    EndOf(edge, ways[sharp[(i + sharp.Count - 1) % sharp.Count]].Beyond, ways[edge].Own, corners?[i])
            ),
        ];
    }

    /// <summary>For each facet.</summary>
    public IReadOnlyList<CornerOffset> Corners { get; }

    public IReadOnlyList<SectorEnd> Ends { get; }

    private int Before(int i) => (i + facets.Count - 1) % facets.Count;

    private int After(int i) => (i + 1) % facets.Count;

    private bool IsSharp(int edge)
    {
        var (own, beyond) = (facets[edge], facets[After(edge)]);
        return own.Distance != beyond.Distance || own.Flank.HasEdgeWith(beyond.Flank, Double3.Of(vertex));
    }

    private List<List<int>> Members()
    {
        List<List<int>> all =
        [
            [],
        ];
        var first = sharp.Count > 0 ? sharp[^1] + 1 : 0;
        foreach (var i in Enumerable.Range(first, facets.Count).Select(i => i % facets.Count))
        {
            all[^1].Add(i);
            if (sharp.Contains(i) && i != sharp[^1])
                all.Add([]);
        }

        return all;
    }

    // Faces that are tangent, but move unequally, only leave a step between them.
    private bool IsStep(int edge) => !facets[edge].Flank.HasEdgeWith(facets[After(edge)].Flank, Double3.Of(vertex));

    private bool IsRidge(int edge) =>
        !IsStep(edge) && facets[edge].Plane.Normal.Cross(facets[After(edge)].Plane.Normal).Dot(edges[edge]).Sign > 0;

    private bool IsRound(int edge) =>
        rounds is not null
        && IsRidge(edge)
        && facets[edge].Distance == facets[After(edge)].Distance
        && facets[edge].Distance.Sign > 0;

    // A curved wall that leans over an open face would rise past it, so it ends where it reaches that face's surface.
    private void DrawBackToOpening()
    {
        if (sharp is not [var one, var other] || !IsRidge(one))
            return;
        var (opening, wall) =
            sectors[one].Distance == 0 ? (sectors[one], sectors[other]) : (sectors[other], sectors[one]);
        var risesPast = opening.Distance == 0 && !wall.IsFlat && wall.Normal.Dot(opening.Normal) > Negligible;
        if (risesPast && meetings.MitreOf(opening, wall) is { } mitre)
            wall.DrawBackTo(mitre);
    }

    // A round that meets just one other face slides along its edge to that face. Only one over a ridge may slide back.
    private void EndRoundsOnThirdFace(Dictionary<int, (Point[] Own, Point[] Beyond)> ways)
    {
        if (sharp.Count != 3 || sharp.FindAll(IsRound) is not [var edge])
            return;
        var next = sharp[(sharp.IndexOf(edge) + 1) % 3];
        var last = sharp[(sharp.IndexOf(edge) + 2) % 3];
        var third = meetings.TangentPlane(sectors[last]);
        var isOverRidges = IsRidge(next) && IsRidge(last);
        Vector along = edges[edge];
        if (along.Dot(third.Normal).Sign == 0)
            return;
        var (own, beyond) = ways[edge];
        ways[edge] = (Slid(own), Slid(beyond));
        if (!isOverRidges)
            return;
        ways[next] = BothTo(next, ways[edge].Beyond[1]);
        ways[last] = BothTo(last, ways[edge].Own[1]);

        (Point[], Point[]) BothTo(int ridge, Point end) =>
            (SectorMeetings.Way(sectors[ridge], end), SectorMeetings.Way(sectors[After(ridge)], end));

        Point[] Slid(Point[] way) =>
            [
                way[0],
                .. from point in way[1..]
                let share = (third.Height - Vector.Between(vertex, point).Dot(third.Normal)) / along.Dot(third.Normal)
                select isOverRidges || share.Sign < 0 ? point + share * along : point,
            ];
    }

    // For each sector, by the sharp edge that leaves it: where it meets the others at a corner that has a ridge.
    private Point[][]? CornerPaths()
    {
        if (sharp.Count < 3 || !sharp.Exists(IsRidge) || sharp.Exists(IsStep))
            return null;
        var around = sharp.ConvertAll(edge => sectors[edge]);
        if (around.Count == 3 && !around.TrueForAll(sector => sector.IsFlat))
            return meetings.Meeting(around) is { } only
                ?
                [
                    [only],
                    [only],
                    [only],
                ]
                : null;
        var arePlanar = around.Count == facets.Count && around.TrueForAll(sector => sector.IsFlat);
        var planes = around.ConvertAll(sector => arePlanar ? sector.Planes.First() : meetings.TangentPlane(sector));
        return [.. new Mitre(planes).Paths(vertex).Select(path => path.Select(step => vertex + step).ToArray())];
    }

    // Where a sliver of a face ends between two that are all but one, the three meet far from where they matter.
    private bool AreNear(Point[][] paths)
    {
        const double MostTimesMitre = 10;
        var place = Double3.Of(vertex);
        var reach = sharp
            .Select(edge => meetings.MitreOf(sectors[edge], sectors[After(edge)]))
            .Max(mitre => Double3.Of(mitre ?? vertex).DistanceTo(place));
        return paths
            .SelectMany(path => path)
            .All(point => Double3.Of(point).DistanceTo(place) <= MostTimesMitre * reach);
    }

    private (Point[] Own, Point[] Beyond) WaysAcross(int edge, Point? corner)
    {
        var (own, beyond) = (sectors[edge], sectors[After(edge)]);
        if (IsStep(edge) || meetings.MitreOf(own, beyond) is not { } mitre)
            return ([own.Image], [beyond.Image]);
        var heading = own.Normal.Cross(beyond.Normal).Unit;
        heading = heading.Dot(Double3.Along(edges[edge])) > 0 ? heading : -heading;
        var pastOwn = heading.Cross(own.Normal);
        var pastBeyond = beyond.Normal.Cross(heading);
        if (!IsRidge(edge))
            return (
                meetings.WayThrough(own, beyond, mitre, pastOwn),
                meetings.WayThrough(beyond, own, mitre, pastBeyond)
            );
        if (IsRound(edge) && rounds!.Across(own, beyond) is var halves)
            return (Rounds.Way(own, halves.Own), Rounds.Way(beyond, halves.Beyond));

        // Where another face will cut it short anyway, a ridge need not end at the corner.
        var endsAtCorner =
            corner is not null
            && (sharp.TrueForAll(IsRidge) || (Double3.Of(corner) - Double3.Of(mitre)).Dot(heading) < 0);
        var end = endsAtCorner ? corner! : mitre;
        return (
            Meets(own, pastOwn) ? SectorMeetings.Way(own, end) : [own.Image],
            Meets(beyond, pastBeyond) ? SectorMeetings.Way(beyond, end) : [beyond.Image]
        );

        // Between flat faces it may also draw back.
        bool Meets(Sector sector, Double3 past) =>
            (own.IsFlat && beyond.IsFlat)
            || (Double3.Of(mitre) - Double3.Of(sector.Image)).Dot(past) > -Negligible * sector.Distance;
    }

    // Two ways that spread apart have more of the moved surface between them.
    private SectorEnd EndOf(int edge, Point[] arriving, Point[] leaving, Point[]? path)
    {
        var image = Double3.Of(sectors[edge].Image);
        if (sharp.Count > 2 && sharp.TrueForAll(IsRound))
        {
            var way = sharp.Aggregate(default(Double3), (sum, other) => sum + sectors[other].Normal).Unit;
            var peak = Sector.Stepped(vertex, sectors[edge].Distance * way, null);
            return new SectorEnd(edge, arriving, leaving, null)
            {
                Patch = rounds!.Patch(vertex, arriving[1..], leaving[1..], peak),
            };
        }

        if (sharp.Exists(IsRound))
            return new SectorEnd(edge, arriving, leaving, null);
        if (path is not null && path[0].Equals(arriving[^1]) && path[^1].Equals(leaving[^1]))
            return new SectorEnd(edge, arriving, leaving, path);
        var turn = (Double3.Of(arriving[^1]) - image).Cross(Double3.Of(leaving[^1]) - image).Dot(sectors[edge].Normal);
        return new SectorEnd(edge, arriving, leaving, turn > 0 ? [arriving[^1], leaving[^1]] : null);
    }
}

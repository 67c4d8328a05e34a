using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// Offsets a solid with curved faces. Each vertex moves along its true normals, so the moved surfaces have the facets
/// of the old ones. At each sharp edge, walls tie both moved faces back to the edge. That closed surface winds round a
/// place once for each face that has passed it.
/// </summary>
internal sealed class SurfaceOffset
{
    private readonly Editor editor = new();
    private readonly bool inwards;
    private readonly Func<int, Rational> distanceOf;
    private readonly Terrain terrain;
    private readonly Soup soup;
    private readonly Dictionary<HalfEdge, CornerOffset> corners = [];
    private readonly Dictionary<int, bool> thinCones = [];
    private readonly OffsetFaces faces;
    private readonly Rounds? rounds;
    private readonly Welder welder;

    public SurfaceOffset(Shape solid, OffsetRequest request, OffsetFaces faces, Soup soup)
    {
        this.soup = soup;
        this.faces = faces;
        inwards = request.Inwards;
        distanceOf = request.DistanceOf;
        rounds = request.RoundEdges is { } edges ? new Rounds(edges) : null;
        Compound.Add(editor, solid);
        welder = new Welder(solid.FaceNumbers.Max(distanceOf).ToDouble());
        terrain = new Terrain(editor, face => new Flank(
            Store[face].Plane,
            SideOf(face).IsFront ? 1 : -1,
            request.SurfaceOf(NumberOf(face)),
            Store[face].Label.Origins[0]
        ));
    }

    private Store Store => editor.Store;

    /// <summary>
    /// Whether moving each facet by itself would do. Tangent faces that move unequally would meet far away, and those
    /// with four facets at a vertex would not meet in a point.
    /// </summary>
    public bool CanMoveFacets()
    {
        var seams = Store
            .AllEdges.Select(terrain.CreaseAt)
            .OfType<Crease>()
            .Where(crease => crease is { IsSharp: false, IsFlat: false } && !crease.Left.IsOnSurfaceOf(crease.Right));
        return seams.All(seam =>
            distanceOf(NumberOf(seam.Faces.Left)) == distanceOf(NumberOf(seam.Faces.Right))
            && Store.CoedgesLeaving(seam.Start).Count == 3
            && Store.CoedgesLeaving(seam.End).Count == 3
        );
    }

    /// <summary>Null if nothing is left.</summary>
    public Shape? Solid()
    {
        // Flat faces first, so that others are welded to their exact corners.
        foreach (var face in Store.AllFaces.OrderBy(face => !terrain.FlankOf(face)!.IsFlat))
            AddFace(face);
        var passed = new PassedSpace(
            soup,
            terrain,
            face => distanceOf(face.Owner!.Value.Part.Number).ToDouble(),
            inwards,
            faces.Order
        );
        return passed.Solid();
    }

    private Side SideOf(FaceId face) => new(face, Store.IsMaterial(new Side(face, true)) == inwards);

    private int NumberOf(FaceId face) => Store[face].Label.Origins[0].Part.Number;

    private Flank FlankOf(HalfEdge half) => terrain.FlankOf(Store.FaceOf(half.Coedge))!;

    private Point PlaceOf(HalfEdge half) => Store[Store.From(half)].Point;

    private Direction Along(HalfEdge half) => Direction.From(PlaceOf(half), PlaceOf(Store.Next(half)));

    private static List<HalfEdge> Cycle(HalfEdge first, Func<HalfEdge, HalfEdge> next)
    {
        List<HalfEdge> cycle = [first];
        for (var half = next(first); half != first; half = next(half))
            cycle.Add(half);
        return cycle;
    }

    private CornerOffset CornerAt(HalfEdge half)
    {
        if (corners.TryGetValue(half, out var known))
            return known;
        var cycle = Cycle(half, Store.NextAtVertex);
        var edges = cycle.ConvertAll(Along);
        var facets = cycle
            .Select((own, i) => FacetAt(own, edges[i], edges[(i + cycle.Count - 1) % cycle.Count]))
            .ToList();
        var moved = new VertexOffset(PlaceOf(half), facets, edges, welder.Weld, rounds);
        foreach (var (own, corner) in cycle.Zip(moved.Corners))
            corners[own] = corner;
        foreach (var end in moved.Ends)
            AddEnd(PlaceOf(half), end, NumberOf(Store.FaceOf(cycle[end.Facet].Coedge)));
        return corners[half];
    }

    private MovingFacet FacetAt(HalfEdge half, Direction leaving, Direction arriving)
    {
        var face = Store.FaceOf(half.Coedge);
        var flank = terrain.FlankOf(face)!;
        var distance = distanceOf(NumberOf(face));
        var focus = flank.Surface.Kind == SurfaceKind.Cone && !IsThin(face) ? null : Focus.Of(flank, PlaceOf(half));
        var isAtFocus = focus <= distance;
        distance = isAtFocus ? focus!.Value : distance;
        var normal = flank.Outside * flank.Plane.Normal;
        var plane = flank.IsFlat
            ? new MovedPlane(
                normal,
                distance * ((Vector)normal).Unit.Dot(normal),
                MovedPlane.RaysOf(normal, leaving, arriving)
            )
            : new MovedPlane(normal, 0, []);
        var angle = Double3.Along(leaving).AngleTo(Double3.Along(arriving));
        var isReflex = normal.Dot(leaving.Cross(arriving)).Sign < 0;
        return new MovingFacet(flank, distance, plane, isReflex ? 2 * Math.PI - angle : angle, isAtFocus);
    }

    // A cone's long facets can stop at the axis only if they get there all along. Else they cross in a new apex.
    private bool IsThin(FaceId face)
    {
        var number = NumberOf(face);
        if (!thinCones.TryGetValue(number, out var isThin))
        {
            var facets = Store
                .AllFaces.Where(other =>
                    NumberOf(other) == number || terrain.FlankOf(other)!.IsOnSurfaceOf(terrain.FlankOf(face)!)
                )
                .ToList();
            isThin = facets.TrueForAll(facet =>
                Store
                    .PointsOf(Store[facet].Outer)
                    .All(corner => !(Focus.Of(terrain.FlankOf(facet)!, corner) > distanceOf(number)))
            );
            facets.ForEach(facet => thinCones[NumberOf(facet)] = isThin);
        }

        return isThin;
    }

    private void AddFace(FaceId face)
    {
        Budget.Check();
        var number = NumberOf(face);
        var loops = Store
            .LoopsOf(face)
            .ToList()
            .Where(loop => Store[loop].First != default)
            .Select(loop => Cycle(new HalfEdge(Store[loop].First, SideOf(face).IsFront), Store.Next))
            .ToList();
        AddMoved(face, faces.Moved(number), loops);
        foreach (var half in loops.SelectMany(loop => loop))
            AddEdge(half, number);
    }

    private void AddMoved(FaceId face, int number, List<List<HalfEdge>> loops)
    {
        Point[][] moved = [.. loops.Select(loop => Polygons.WithoutRepeats(loop.Select(half => CornerAt(half).Image)))];
        if (moved is [{ Length: <= 4 } only])
        {
            soup.AddQuad(number, only);
            return;
        }

        if (moved[0].Length > 2 && Polygons.PlaneOf(moved[0]) is { } plane && IsFace(plane))
        {
            soup.Add(number, moved);
            return;
        }

        var images = loops
            .SelectMany(loop => loop)
            .DistinctBy(PlaceOf)
            .ToDictionary(PlaceOf, half => CornerAt(half).Image);
        var isFront = SideOf(face).IsFront;
        var own = loops.Select(loop => (isFront ? loop : Enumerable.Reverse(loop)).Select(PlaceOf).ToArray());
        foreach (var (a, b, c) in Triangulation.Of(Store[face].Plane, own))
            soup.AddQuad(number, images[a], images[isFront ? b : c], images[isFront ? c : b]);

        bool IsFace(Plane found) =>
            moved.SelectMany(loop => loop).All(point => found.Side(point) == 0)
            && Array.TrueForAll(moved, loop => loop.Length > 2)
            && Polygons.FaultOf(found, moved, _ => "") is null
            && moved.Skip(1).All(ring => found.RunsCounterClockwise(ring) != found.RunsCounterClockwise(moved[0]));
    }

    private void AddEdge(HalfEdge half, int number)
    {
        var mate = Store.Mate(half);
        var (start, end) = (CornerAt(half), CornerAt(Store.Next(half)));
        if (!start.LeavesBySharpEdge && !CornerAt(mate).LeavesBySharpEdge)
            return;
        var isRound = start.LeavesByRound || CornerAt(mate).LeavesByRound;
        var round = isRound
            ? Rounds.SurfaceAlong(
                new Crease(PlaceOf(half), PlaceOf(mate), FlankOf(half), FlankOf(mate)),
                distanceOf(number).ToDouble()
            )
            : null;
        AddBetween(round is null ? faces.Moved(number) : faces.Round(number, round), end.Arriving, start.Leaving);
        var meetsNeighbour =
            start.Leaving[^1].Equals(CornerAt(Store.Next(mate)).Arriving[^1])
            && end.Arriving[^1].Equals(CornerAt(mate).Leaving[^1]);
        if (!meetsNeighbour)
            soup.AddQuad(faces.Wall(number), end.Arriving[^1], start.Leaving[^1], PlaceOf(half), PlaceOf(mate));
    }

    private void AddEnd(Point vertex, SectorEnd end, int number)
    {
        if (end.Patch is { } rows)
        {
            var sphere = TrueSurface.Turned(vertex, new Vector(0, 0, 1), 0, distanceOf(number).ToDouble());
            foreach (var (row, next) in rows.Zip(rows.Skip(1)))
                AddBetween(faces.Round(number, sphere), row, next);
            return;
        }

        if (end.Arriving.SequenceEqual(end.Leaving) && end.Rim is not { Length: > 2 })
            return;
        if (end.Rim is null)
        {
            AddFan(end.Arriving);
            AddFan([.. end.Leaving.Reverse()]);
            return;
        }

        AddBetween(faces.Moved(number), end.Leaving, end.Arriving);
        for (var i = 1; i + 1 < end.Rim.Length; i++)
            soup.AddQuad(faces.Moved(number), end.Rim[0], end.Rim[i], end.Rim[i + 1]);
        AddFan([.. end.Rim.Reverse()]);

        void AddFan(Point[] way)
        {
            foreach (var (from, to) in way.Zip(way[1..]))
                soup.AddQuad(faces.Wall(number), vertex, from, to);
        }
    }

    // The strip that runs up one way, across, and down the other.
    private void AddBetween(int number, Point[] down, Point[] up)
    {
        var steps = Math.Max(down.Length, up.Length) - 1;
        for (var step = 0; step < steps; step++)
            soup.AddQuad(number, At(down, step), At(up, step), At(up, step + 1), At(down, step + 1));

        Point At(Point[] way, int step) => way[step * (way.Length - 1) / steps];
    }
}

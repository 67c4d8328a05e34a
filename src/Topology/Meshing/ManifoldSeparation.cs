using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Meshing;

/// <summary>
/// Pairs the faces around each edge across the material between them, and makes a vertex of each fan of corners.
/// </summary>
internal sealed class ManifoldSeparation(Skin skin)
{
    private readonly List<Corner> corners = [];
    private readonly DisjointSets fans = new();
    private readonly Dictionary<int, int> vertices = [];
    private readonly Dictionary<int, int> midpoints = [];
    private readonly List<Point> points = [];

    public Skin Run()
    {
        var loops = skin.Faces.Select(face => Mended(face).Select(loop => Add(face, loop)).ToList()).ToList();
        var pairs = Enumerable
            .Range(0, corners.Count)
            .Where(i => corners[i].Face.Solid is not null)
            .GroupBy(i => (Math.Min(corners[i].Point, End(i)), Math.Max(corners[i].Point, End(i))))
            .SelectMany(uses => uses.Where(Rises).Select(up => (Up: up, Down: Partner(up, [.. uses]))))
            .ToList();
        foreach (var (up, down) in pairs)
        {
            fans.Join(up, corners[down].Next);
            fans.Join(down, corners[up].Next);
        }

        // Two edges that would still join the same two vertices are told apart by a midpoint in each.
        var byEnds = pairs.GroupBy(pair => (fans.Find(pair.Up), fans.Find(pair.Down)));
        foreach (var pinched in byEnds.Where(same => same.Count() > 1))
        {
            foreach (var (up, down) in pinched)
            {
                midpoints[up] = points.Count;
                midpoints[down] = points.Count;
                points.Add(Point.Midpoint(skin.Points[corners[up].Point], skin.Points[End(up)]));
            }
        }

        return new Skin(
            points,
            [.. skin.Faces.Zip(loops, (face, own) => face with { Loops = own.ConvertAll(Renumbered) })]
        );
    }

    // Where other faces only touch this one, along a line or in a point, it is whole without them.
    private IEnumerable<int[]> Mended(SkinFace face)
    {
        var pending = new Stack<int[]>(face.Loops.Reverse().Select(loop => loop.ToArray()));
        var loops = new List<int[]>();
        while (pending.TryPop(out var loop))
        {
            if (loop.Length < 3)
                continue;
            var places = Polygons.EdgesOf(loop).Index().ToDictionary(edge => edge.Item, edge => edge.Index);
            if (places.Keys.Where(edge => places.ContainsKey((edge.To, edge.From))).Take(1).ToList() is not [var slit])
            {
                loops.Add(loop);
                continue;
            }

            var there = places[slit];
            var back = places[(slit.To, slit.From)];
            pending.Push(loop[(there + 1)..back]);
            pending.Push([.. loop[(back + 1)..], .. loop[..there]]);
        }

        return loops.Count == 1 ? loops : loops.OrderByDescending(IsOutline);

        bool IsOutline(int[] loop)
        {
            var fromFront = face.FrontIsOutside ? loop : Solids.Reversed(loop);
            return face.Plane.RunsCounterClockwise(Array.ConvertAll(fromFront, i => skin.Points[i]));
        }
    }

    private int[] Add(SkinFace face, int[] loop)
    {
        var first = corners.Count;
        corners.AddRange(loop.Select((point, i) => new Corner(face, point, first + (i + 1) % loop.Length)));
        return [.. Enumerable.Range(first, loop.Length)];
    }

    private int End(int corner) => corners[corners[corner].Next].Point;

    private bool Rises(int corner) => Point.Compare(skin.Points[corners[corner].Point], skin.Points[End(corner)]) < 0;

    // The material is clockwise from a face that runs up the edge.
    private int Partner(int up, List<int> uses)
    {
        var order = new RadialOrder(skin.Points[corners[up].Point], skin.Points[End(up)]);
        return uses.Where(use => !Rises(use))
            .Aggregate((best, use) => order.IsBetween(FinOf(best), FinOf(use), FinOf(up)) ? use : best);

        Fin FinOf(int use) => new(corners[use].Face.Plane, corners[use].Face.FrontIsOutside == Rises(use));
    }

    private int[] Renumbered(int[] loop)
    {
        var path = new List<int>();
        foreach (var corner in loop)
        {
            path.Add(VertexOf(corner));
            if (midpoints.TryGetValue(corner, out var middle))
                path.Add(middle);
        }
        var start = Array.FindIndex(loop, midpoints.ContainsKey) + 1;
        return [.. path[start..], .. path[..start]];
    }

    // Sheets share their points with each other, but with no solid.
    private int VertexOf(int corner)
    {
        var key = corners[corner].Face.Solid is null ? ~corners[corner].Point : fans.Find(corner);
        if (vertices.TryAdd(key, points.Count))
            points.Add(skin.Points[corners[corner].Point]);
        return vertices[key];
    }

    private readonly record struct Corner(SkinFace Face, int Point, int Next);
}

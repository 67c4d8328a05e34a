namespace FeatureHistory.Topology.Tests.Oracles;

internal readonly record struct Vec(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vec operator -(Vec a, Vec b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vec operator *(Vec a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(Vec b) => X * b.X + Y * b.Y + Z * b.Z;

    public Vec Cross(Vec b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    /// <summary>About x, then y, then z, in degrees.</summary>
    public Vec Turned(int x, int y, int z)
    {
        var (sx, cx) = Math.SinCos(x * Math.PI / 180);
        var (sy, cy) = Math.SinCos(y * Math.PI / 180);
        var (sz, cz) = Math.SinCos(z * Math.PI / 180);
        var a = new Vec(X, cx * Y - sx * Z, sx * Y + cx * Z);
        var b = new Vec(cy * a.X + sy * a.Z, a.Y, cy * a.Z - sy * a.X);
        return new Vec(cz * b.X - sz * b.Y, sz * b.X + cz * b.Y, b.Z);
    }
}

/// <summary>
/// Volume and area of a fold of convex solids, in doubles and with no topology: it cuts space by the planes of the
/// solids' faces, and asks of every fragment of every face what lies on its two sides. It shares no code with the kernel.
/// </summary>
internal static class ClippingOracle
{
    private const double Near = 1e-10;

    /// <summary>Each solid is the convex hull of its points.</summary>
    public static (double Volume, double Area) Measure(IReadOnlyList<Vec[]> solids, Func<bool[], bool> selects)
    {
        var walls = solids.Select(Walls).ToList();
        var volume = 0.0;
        var area = 0.0;
        for (var own = 0; own < solids.Count; own++)
        {
            foreach (var wall in walls[own])
            {
                List<List<Vec>> fragments = [Polygon(solids[own], wall)];
                foreach (var other in walls.SelectMany(all => all))
                    fragments = [.. fragments.SelectMany(fragment => Split(fragment, other))];
                foreach (var fragment in fragments)
                {
                    var centre = fragment.Aggregate((a, b) => a + b) * (1.0 / fragment.Count);
                    var behind = Inside(centre, wall.Normal * -1);
                    var ahead = Inside(centre, wall.Normal);
                    var countedAlready = Enumerable.Range(0, own).Any(other => behind[other] != ahead[other]);
                    if (countedAlready || selects(behind) == selects(ahead))
                        continue;
                    var size =
                        fragment
                            .Select((p, i) => (p - centre).Cross(fragment[(i + 1) % fragment.Count] - centre).Length)
                            .Sum() / 2;
                    area += size;
                    volume += (selects(behind) ? 1 : -1) * size * wall.Offset / 3;
                }
            }
        }

        return (volume, area);

        bool[] Inside(Vec point, Vec nudge) =>
            [
                .. walls.Select(all =>
                    all.TrueForAll(wall =>
                        Math.Abs(wall.Height(point)) < Near ? wall.Normal.Dot(nudge) < 0 : wall.Height(point) < 0
                    )
                ),
            ];
    }

    private static List<Wall> Walls(Vec[] points)
    {
        var walls = new List<Wall>();
        foreach (var (a, b, c) in from a in points from b in points from c in points select (a, b, c))
        {
            var normal = (b - a).Cross(c - a);
            if (normal.Length < Near)
                continue;
            normal *= 1 / normal.Length;
            var wall = new Wall(normal, normal.Dot(a));
            if (
                points.All(point => wall.Height(point) < Near)
                && !walls.Exists(known => (known.Normal - normal).Length < Near)
            )
                walls.Add(wall);
        }

        return walls;
    }

    private static List<Vec> Polygon(Vec[] points, Wall wall)
    {
        var corners = points.Where(point => Math.Abs(wall.Height(point)) < Near).ToList();
        var centre = corners.Aggregate((a, b) => a + b) * (1.0 / corners.Count);
        var u = corners[0] - centre;
        var v = wall.Normal.Cross(corners[0] - centre);
        return [.. corners.OrderBy(corner => Math.Atan2((corner - centre).Dot(v), (corner - centre).Dot(u)))];
    }

    private static IEnumerable<List<Vec>> Split(List<Vec> polygon, Wall wall)
    {
        var heights = polygon.ConvertAll(point => Math.Abs(wall.Height(point)) < Near ? 0 : wall.Height(point));
        if (heights.Min() >= 0 || heights.Max() <= 0)
            return [polygon];
        var below = new List<Vec>();
        var above = new List<Vec>();
        for (var i = 0; i < polygon.Count; i++)
        {
            var next = (i + 1) % polygon.Count;
            if (heights[i] <= 0)
                below.Add(polygon[i]);
            if (heights[i] >= 0)
                above.Add(polygon[i]);
            if (heights[i] * heights[next] >= 0)
                continue;
            below.Add(polygon[i] + (polygon[next] - polygon[i]) * (heights[i] / (heights[i] - heights[next])));
            above.Add(below[^1]);
        }

        return [below, above];
    }

    private sealed record Wall(Vec Normal, double Offset)
    {
        public double Height(Vec point) => Normal.Dot(point) - Offset;
    }
}

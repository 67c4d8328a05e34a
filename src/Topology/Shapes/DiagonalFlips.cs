using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// Makes triangles in the plane z = 0 as round as they can be, as Lawson does: where the two angles that face a
/// diagonal add up to more than a half turn, the other diagonal of those four points is taken. That ends in Delaunay's
/// triangles.
/// </summary>
internal static class DiagonalFlips
{
    // The sine of the 0.01 radians by which the angles may exceed a half turn before a diagonal goes. It is OpenSCAD's,
    // and only chooses among valid triangles.
    private const double Slack = 0.009999833334166664;

    /// <param name="triangles">Counter-clockwise. An edge that only one of them has stays.</param>
    public static List<Triangle> Run(List<Triangle> triangles)
    {
        var toTheLeftOf = new Dictionary<(Point From, Point To), int>();
        var pending = new Stack<(Point From, Point To)>();
        for (var i = 0; i < triangles.Count; i++)
            Put(i, triangles[i]);

        while (pending.TryPop(out var edge))
        {
            Budget.Check();
            var (from, to) = edge;
            if (!toTheLeftOf.TryGetValue(edge, out var one) || !toTheLeftOf.TryGetValue((to, from), out var other))
                continue;
            var left = Apex(triangles[one], from, to);
            var right = Apex(triangles[other], from, to);
            var isConvex = Solids.Ground.Turn(left, from, right) > 0 && Solids.Ground.Turn(right, to, left) > 0;
            if (!isConvex || !ExceedHalfTurn(AngleAt(left, from, to), AngleAt(right, to, from)))
                continue;
            toTheLeftOf.Remove((from, to));
            toTheLeftOf.Remove((to, from));
            Put(one, new Triangle(left, from, right));
            Put(other, new Triangle(right, to, left));
        }

        return triangles;

        void Put(int index, Triangle triangle)
        {
            triangles[index] = triangle;
            foreach (var edge in Polygons.EdgesOf<Point>([triangle.A, triangle.B, triangle.C]))
            {
                toTheLeftOf[edge] = index;
                pending.Push(edge);
            }
        }
    }

    private static Point Apex(Triangle triangle, Point from, Point to) =>
        new[] { triangle.A, triangle.B, triangle.C }.First(corner => corner != from && corner != to);

    // The differences are taken exactly, so that rounding cannot make two diagonals replace each other for ever.
    private static (double Sine, double Cosine) AngleAt(Point apex, Point from, Point to)
    {
        var one = Vector.Between(apex, from);
        var other = Vector.Between(apex, to);
        var sine = one.Cross(other).Z;
        var cosine = one.Dot(other);
        var squares = sine * sine + cosine * cosine;
        return (Root(sine), Root(cosine));

        double Root(Rational part) => part.Sign * Math.Sqrt((part * part / squares).ToDouble());
    }

    private static bool ExceedHalfTurn((double Sine, double Cosine) one, (double Sine, double Cosine) other)
    {
        var sine = one.Sine * other.Cosine + one.Cosine * other.Sine;
        var areBothObtuse = one.Cosine < -0.5 && other.Cosine < -0.5;
        return sine < -Slack || areBothObtuse;
    }
}

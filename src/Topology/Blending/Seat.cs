using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>Where a blend leaves a face: a point of the true surface, and the outward normal there.</summary>
internal readonly record struct Spring(Double3 Point, Double3 Normal);

/// <summary>
/// How a blend sits across one point of a true edge: where its ball lies, and where it meets each face.
/// </summary>
internal sealed class Seat
{
    // Lengths that differ by less than this part of the blend's size are taken as equal.
    private const double Alike = 1e-8;

    private readonly BlendRequest request;
    private readonly double size;

    private Seat(BlendRequest request, Support left, Support right, Double3 edge, Double3 tangent)
    {
        this.request = request;
        size = request.Size.ToDouble();
        Left = left;
        Right = right;
        Edge = edge;
        Tangent = tangent;
        LeftNormal = left.Probe(edge).Normal;
        RightNormal = right.Probe(edge).Normal;
        Sense = LeftNormal.Cross(RightNormal).Dot(tangent) > 0 ? 1 : -1;
    }

    public Support Left { get; }

    public Support Right { get; }

    public Double3 Edge { get; }

    public Double3 Tangent { get; }

    public Double3 LeftNormal { get; }

    public Double3 RightNormal { get; }

    /// <summary>1 if the edge is convex, and −1 if it is concave.</summary>
    public int Sense { get; }

    public Double3 IntoLeft => LeftNormal.Cross(Tangent).Unit;

    public Double3 IntoRight => Tangent.Cross(RightNormal).Unit;

    /// <summary>Of a chamfer, its middle.</summary>
    public Double3 Centre { get; private set; }

    public Spring LeftSpring { get; private set; }

    public Spring RightSpring { get; private set; }

    /// <summary>The angle that the ball's arc spans.</summary>
    public double Bend => LeftSpring.Normal.AngleTo(RightSpring.Normal);

    /// <summary>Whether both faces run straight from the edge of the facets to the springs.</summary>
    public bool IsRuled =>
        Edge.DistanceTo(Left.Anchor) < Alike * (size + Edge.Length)
        && IsRuledTo(Left, LeftSpring, LeftNormal)
        && IsRuledTo(Right, RightSpring, RightNormal);

    /// <summary>Null if the faces are tangent there, or the blend does not fit between their surfaces.</summary>
    /// <param name="heading">Roughly the way that the edge runs.</param>
    public static Seat? Find(BlendRequest request, Support left, Support right, Double3 heading, bool firstIsLeft)
    {
        var across = new Support(TrueSurface.Plane, left.Anchor, heading);
        if (Support.Meet([left, right, across], [0, 0, 0], left.Anchor, request.Size.ToDouble()) is not { } edge)
            return null;
        var tangent = left.Probe(edge).Normal.Cross(right.Probe(edge).Normal);
        if (tangent.Length == 0)
            return null;
        var seat = new Seat(request, left, right, edge, tangent.Dot(heading) > 0 ? tangent.Unit : -tangent.Unit);
        var fits = request.IsChamfer ? seat.PlaceChamfer(firstIsLeft) : seat.PlaceBall();
        return fits ? seat : null;
    }

    /// <summary>
    /// A chamfer's distances along the first and the second face, given the angle between their normals.
    /// </summary>
    public static (Rational First, Rational Second) Distances(BlendRequest request, Rational bend)
    {
        if (request.Angle is not { } angle)
            return (request.Size, request.SecondDistance ?? request.Size);
        var opposite = Trigonometry.Sin(bend - angle);
        return (request.Size, opposite.Sign > 0 ? request.Size * Trigonometry.Sin(angle) / opposite : 0);
    }

    /// <summary>The corners of so many facets, from the left spring to the right one.</summary>
    public Double3[] Arc(int facets)
    {
        if (request.IsChamfer)
            return [LeftSpring.Point, RightSpring.Point];
        var bend = Bend;
        return
        [
            .. Enumerable
                .Range(0, facets + 1)
                .Select(i =>
                    Centre
                    + Radians.Sin(bend * (facets - i) / facets) / Radians.Sin(bend) * (LeftSpring.Point - Centre)
                    + Radians.Sin(bend * i / facets) / Radians.Sin(bend) * (RightSpring.Point - Centre)
                ),
        ];
    }

    /// <summary>Three points, from right to left, that close the arc round the edge and clear both faces.</summary>
    public Double3[] Back(ToolStyle style)
    {
        var arc = Arc(style.Facets);
        var lip = style.Lip.ToDouble();
        var margin = Sense * (style.Margin + 2 * Math.Max(Bulge(Left, LeftSpring), Bulge(Right, RightSpring)));
        return
        [
            arc[^2].Towards(arc[^1], 1 + lip) + margin * RightSpring.Normal,
            Edge + margin / (1 + LeftNormal.Dot(RightNormal)) * (LeftNormal + RightNormal),
            arc[1].Towards(arc[0], 1 + lip) + margin * LeftSpring.Normal,
        ];
    }

    private static bool IsRuledTo(Support support, Spring spring, Double3 normal) =>
        support.Surface.Kind != SurfaceKind.FreeForm && support.Shift == 0 && spring.Normal.DistanceTo(normal) < Alike;

    // How far a face stands out, towards the tool's back, between the edge and the spring.
    private double Bulge(Support support, Spring spring) =>
        Math.Max(0, -Sense * support.Probe(Edge.Towards(spring.Point, 0.5)).Distance);

    private bool PlaceBall()
    {
        var height = -Sense * size;
        var across = new Support(TrueSurface.Plane, Edge, Tangent);
        if (Support.Meet([Left, Right, across], [height, height, 0], Edge, size) is not { } centre)
            return false;
        Centre = centre;
        LeftSpring = new Spring(Left.Nearest(centre), Left.Probe(centre).Normal);
        RightSpring = new Spring(Right.Nearest(centre), Right.Probe(centre).Normal);
        return LeftSpring.Normal.Cross(RightSpring.Normal).Dot(Tangent) * Sense > 0
            && (LeftSpring.Point - Edge).Dot(IntoLeft) > 0
            && (RightSpring.Point - Edge).Dot(IntoRight) > 0;
    }

    private bool PlaceChamfer(bool firstIsLeft)
    {
        var (first, second) = Distances(request, Snapping.Snap(LeftNormal.AngleTo(RightNormal) / Radians.Degree));
        var left = SpringAt(Left, IntoLeft, (firstIsLeft ? first : second).ToDouble());
        var right = SpringAt(Right, IntoRight, (firstIsLeft ? second : first).ToDouble());
        if (left is null || right is null)
            return false;
        LeftSpring = left.Value;
        RightSpring = right.Value;
        Centre = LeftSpring.Point.Towards(RightSpring.Point, 0.5);
        return true;
    }

    // The point of a face, straight across the edge, at a distance from it as the crow flies.
    private Spring? SpringAt(Support support, Double3 into, double distance)
    {
        if (distance <= 0)
            return null;
        var guess = Edge + distance * into;
        var ball = TrueSurface.Turned(Edge.Snapped(size / 1000).Tip, new Vector(0, 0, 1), 0, distance);
        Support[] three = [support, new(ball, guess, into), new(TrueSurface.Plane, Edge, Tangent)];
        return Support.Meet(three, [0, 0, 0], guess, size) is { } point && (point - Edge).Dot(into) > 0
            ? new Spring(point, support.Probe(point).Normal)
            : null;
    }
}

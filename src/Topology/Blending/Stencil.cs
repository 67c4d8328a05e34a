namespace FeatureHistory.Topology.Blending;

/// <summary>
/// A section as exact ways into the left face and into the right one. Placed at the corners of a straight or circular
/// edge it gives exactly planar facets, and a way of 0 keeps a point exactly on the other face.
/// </summary>
internal sealed class Stencil
{
    private readonly (Rational Left, Rational Right)[] arc;
    private readonly (Rational Left, Rational Right)[] back;
    private readonly (Rational Left, Rational Right) centre;
    private readonly Rational lip;

    /// <param name="cosine">Of the angle between the faces' normals.</param>
    public Stencil(BlendRequest request, Seat seat, Rational cosine, bool firstIsLeft, ToolStyle style)
    {
        var size = request.Size.ToDouble();
        lip = style.Lip;
        arc =
            !seat.IsRuled ? Array.ConvertAll(seat.Arc(style.Facets), point => WaysTo(point, size))
            : request.IsChamfer ? Chamfer(request, cosine, firstIsLeft)
            : Fillet(request.Size, Trigonometry.Acos(cosine), style.Facets);
        centre = WaysTo(seat.Centre, size);

        // Few digits keep the numbers short where they do not matter.
        back = Array.ConvertAll(seat.Back(style), point => WaysTo(point, 1e4 * size));

        (Rational, Rational) WaysTo(Double3 point, double scale)
        {
            var way = point - seat.Left.Anchor;
            var left = way.Dot(seat.RightNormal) / seat.IntoLeft.Dot(seat.RightNormal);
            var right = way.Dot(seat.LeftNormal) / seat.IntoRight.Dot(seat.LeftNormal);
            return (Snapping.Snap(left, scale), Snapping.Snap(right, scale));
        }
    }

    public Point CentreAt(Point corner, Vector left, Vector right) =>
        corner + (centre.Left * left + centre.Right * right);

    /// <param name="left">The unit vector into the left face.</param>
    public CrossSection At(Point corner, Vector left, Vector right)
    {
        return new CrossSection(Placed(arc), Placed(back), Double3.Of(CentreAt(corner, left, right)), (lip, lip));

        Point[] Placed((Rational Left, Rational Right)[] ways) =>
            Array.ConvertAll(ways, way => corner + (way.Left * left + way.Right * right));
    }

    private static (Rational, Rational)[] Chamfer(BlendRequest request, Rational cosine, bool firstIsLeft)
    {
        var (first, second) = Seat.Distances(request, request.Angle is null ? 0 : Trigonometry.Acos(cosine));
        return firstIsLeft ? [(first, 0), (0, second)] : [(second, 0), (0, first)];
    }

    private static (Rational, Rational)[] Fillet(Rational radius, Rational bend, int facets)
    {
        return [.. Enumerable.Range(0, facets + 1).Select(i => (Reach(facets - i), Reach(i)))];

        // An arc that has turned this far has left its first face by r (1 − cos), which the way into the other face
        // gains at sin.
        Rational Reach(int turned) => radius * (1 - Trigonometry.Cos(bend * turned / facets)) / Trigonometry.Sin(bend);
    }
}

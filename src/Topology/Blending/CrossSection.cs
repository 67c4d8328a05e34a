namespace FeatureHistory.Topology.Blending;

/// <summary>What all sections of one tool have in common, so that neighbours can share them.</summary>
/// <param name="Lip">How far the first and the last facet go on past the faces, in their own widths.</param>
/// <param name="Margin">By how much the tool's back clears the faces.</param>
internal sealed record ToolStyle(int Facets, Rational Lip, double Margin);

/// <summary>
/// A loop across a tool. Its front is the blend's surface, which goes on straight past each face, so that it crosses
/// the face's facets however they lie. Its back goes round the far side of the edge.
/// </summary>
/// <param name="Arc">From the spring on the left face to that on the right.</param>
/// <param name="Back">From right to left.</param>
internal sealed record CrossSection(Point[] Arc, Point[] Back, Double3 Centre, (Rational Left, Rational Right) Lips)
{
    /// <summary>The lips take the places of the springs.</summary>
    public Point[] Loop =>
        field ??= [Past(Arc[0], Arc[1], Lips.Left), .. Arc[1..^1], Past(Arc[^1], Arc[^2], Lips.Right), .. Back];

    public double Width => Loop.Max(point => Double3.Of(point).DistanceTo(Double3.Of(Back[1])));

    /// <summary>As it is seen along the edge the other way.</summary>
    public CrossSection Reversed() => new([.. Arc.Reverse()], [.. Back.Reverse()], Centre, (Lips.Right, Lips.Left));

    public CrossSection Moved(Func<Point, Vector> stepOf)
    {
        var arc = Array.ConvertAll(Arc, point => point + stepOf(point));
        var centre = Centre + (Double3.Of(arc[0]) - Double3.Of(Arc[0]));
        return new CrossSection(arc, Array.ConvertAll(Back, point => point + stepOf(point)), centre, Lips);
    }

    /// <summary>
    /// On the way to another: so far at the left spring, so far at the right one, and in between elsewhere.
    /// </summary>
    public CrossSection Towards(CrossSection other, Rational left, Rational right)
    {
        var middle = (left + right) / 2;
        var facets = Arc.Length - 1;
        return new CrossSection(
            [.. Arc.Select((point, i) => Between(point, other.Arc[i], left + (right - left) * i / facets))],
            [.. Back.Select((point, i) => Between(point, other.Back[i], middle))],
            Centre.Towards(other.Centre, middle.ToDouble()),
            Lips
        );

        static Point Between(Point from, Point to, Rational share) => from + share * Vector.Between(from, to);
    }

    /// <summary>With the springs of another that end on an axis, where all of that one's facets must meet.</summary>
    public CrossSection WithPolesOf(CrossSection other) =>
        new(
            [
                other.Lips.Left.Sign == 0 ? other.Arc[0] : Arc[0],
                .. Arc[1..^1],
                other.Lips.Right.Sign == 0 ? other.Arc[^1] : Arc[^1],
            ],
            Back,
            Centre,
            Lips
        );

    private static Point Past(Point spring, Point inner, Rational lip) => spring + lip * Vector.Between(inner, spring);
}

using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// The solid that breaks or rounds some edges. Its faces on the blend of the n-th pair of faces have the number 2n, and
/// all its others 2n + 1.
/// </summary>
/// <param name="Cuts">Whether the edges are convex, so that it is to be cut away. Otherwise it is to be added.</param>
public sealed record Blend(Shape Shape, bool Cuts)
{
    /// <summary>A flat face that starts at this distance from the edge in both its faces.</summary>
    /// <exception cref="BlendException">The edges do not exist or do not allow it.</exception>
    public static Blend Chamfer(Material material, IReadOnlyList<(FaceSet, FaceSet)> edges, Rational distance) =>
        new SectionSweep(material, edges, _ => [(distance, 0), (0, distance)]).Build();

    /// <summary>Equal facets whose corners lie on the cylinder that touches both faces.</summary>
    /// <exception cref="BlendException">The edges do not exist or do not allow it.</exception>
    public static Blend Fillet(Material material, IReadOnlyList<(FaceSet, FaceSet)> edges, Rational radius, int facets)
    {
        return new SectionSweep(material, edges, Arc).Build();

        (Rational, Rational)[] Arc(Crease crease)
        {
            var bend = Trigonometry.Acos(crease.Left.Unit.Dot(crease.Right.Unit));
            return [.. Enumerable.Range(0, facets + 1).Select(i => (Reach(facets - i), Reach(i)))];

            // An arc that has turned this far has left its first face by r (1 − cos), which the way into the other face
            // gains at sin.
            Rational Reach(int turned) =>
                radius * (1 - Trigonometry.Cos(bend * turned / facets)) / Trigonometry.Sin(bend);
        }
    }
}

/// <summary>A blend cannot be made. The message is a clause about the edge between one of the pairs of faces.</summary>
public sealed class BlendException(int pair, string message) : Exception(message)
{
    /// <summary>Its index in the list of edges.</summary>
    public int Pair => pair;
}

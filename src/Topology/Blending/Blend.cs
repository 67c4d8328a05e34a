using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// The solid that breaks or rounds some edges. Its faces on the blend of the n-th pair of faces have the number 2n, and
/// all its others 2n + 1. It takes all faces to be flat; a <see cref="BlendRequest"/> knows true surfaces.
/// </summary>
/// <param name="Cuts">Whether the edges are convex, so that it is to be cut away. Otherwise it is to be added.</param>
public sealed record Blend(Shape Shape, bool Cuts)
{
    /// <summary>A flat face that starts at this distance from the edge in both its faces.</summary>
    /// <exception cref="BlendException">The edges do not exist or do not allow it.</exception>
    public static Blend Chamfer(Material material, IReadOnlyList<(FaceSet, FaceSet)> edges, Rational distance) =>
        Of(material, new BlendRequest(edges, distance) { IsChamfer = true });

    /// <summary>Equal facets whose corners lie on the cylinder that touches both faces.</summary>
    /// <exception cref="BlendException">The edges do not exist or do not allow it.</exception>
    public static Blend Fillet(
        Material material,
        IReadOnlyList<(FaceSet, FaceSet)> edges,
        Rational radius,
        int facets
    ) => Of(material, new BlendRequest(edges, radius) { Facets = _ => facets });

    private static Blend Of(Material material, BlendRequest request)
    {
        var (change, op, _, _) = request.ApplyTo(material);
        var (shape, faces) = change ?? throw new BlendException(0, "is left as it was");
        if (op == BooleanOp.Xor)
            throw new BlendException(
                0,
                $"is one of both convex and concave edges, which take a {nameof(BlendRequest)}"
            );
        return new Blend(
            shape.Renumbered(face => 2 * faces[face].Pair + (faces[face].IsEnd ? 1 : 0)),
            op == BooleanOp.Cut
        );
    }
}

/// <summary>A blend cannot be made. The message is a clause about the edge between one of the pairs of faces.</summary>
public sealed class BlendException(int pair, string message) : Exception(message)
{
    /// <summary>Its index in the list of edges.</summary>
    public int Pair => pair;
}

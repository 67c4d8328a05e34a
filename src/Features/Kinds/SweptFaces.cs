using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>Names the faces of a solid that was turned, lofted or swept.</summary>
internal static class SweptFaces
{
    /// <param name="ofWall">For the faces from 2 on. Faces 0 and 1 are the flat ends.</param>
    public static Derived Of(Shape shape, Func<int, FaceTag> ofWall) =>
        Derived.Of(shape, face =>
            face < 2 ? new FaceTag(face == 0 ? "start" : "end", TrueSurface.Plane) : ofWall(face)
        );
}

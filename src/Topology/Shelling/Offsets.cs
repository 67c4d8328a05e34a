using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// Solids whose faces are those of a shape, each moved by its own distance, with mitred corners. Every face of the
/// answer has the number of the face that it came from. A distance may be 0, but not negative.
/// </summary>
public static class Offsets
{
    /// <summary>
    /// What is left of a solid when its faces move inwards; null if nothing is. Yan's O′ for an inward shell.
    /// </summary>
    public static Shape? Shrunk(Shape solid, Func<int, Rational> distanceOf) => Move(solid, distanceOf, inwards: true);

    /// <summary>A solid with its faces moved outwards. Yan's O′ for an outward shell.</summary>
    public static Shape Grown(Shape solid, Func<int, Rational> distanceOf) => Move(solid, distanceOf, inwards: false)!;

    /// <summary>
    /// The solid between a sheet's faces moved forwards and moved backwards, with square rims. Its front is the side
    /// from which its polygons run counter-clockwise.
    /// </summary>
    public static Shape Thickened(Shape sheet, Rational front, Rational back)
    {
        if (sheet.Facets.Length == 0 || Array.Exists(sheet.Facets, facet => facet.Encloses))
            throw new ShapeException("it is not a sheet");
        var store = Compound.Merged([sheet.Renumbered(Counter())]);
        var sides = store
            .AllFaces.SelectMany(face => (Side[])[new(face, true), new(face, false)])
            .Select(side =>
            {
                var facet = sheet.Facets[store[side.Face].Label.Origins[0].Part.Number];
                var facesAsPlane = sheet.NormalOf(facet).Dot(store[side.Face].Plane.Normal).Sign > 0;
                var isFront = facesAsPlane == side.IsFront;
                return new MovingFace(store, side, facet.Number, isFront ? front : back);
            });
        return new SweptSpace(store, [.. sides], new Soup()).Solid(isReached => isReached, startsReached: false)
            ?? throw new ShapeException("its thickness is 0");
    }

    internal static void RequireSolid(Shape solid)
    {
        if (solid.Facets.Length == 0 || !Array.TrueForAll(solid.Facets, facet => facet.Encloses))
            throw new ShapeException("it is not a solid");
    }

    internal static Shape? Move(Shape solid, Func<int, Rational> distanceOf, bool inwards, Soup? soup = null)
    {
        RequireSolid(solid);
        var store = Compound.Merged([solid]);
        var sides = store.AllFaces.Select(face =>
        {
            var number = store[face].Label.Origins[0].Part.Number;
            return new MovingFace(
                store,
                new Side(face, store.IsMaterial(new Side(face, true)) == inwards),
                number,
                distanceOf(number)
            );
        });
        return new SweptSpace(store, [.. sides], soup ?? new Soup()).Solid(
            isReached => isReached != inwards,
            startsReached: inwards
        );
    }

    private static Func<int, int> Counter()
    {
        var next = 0;
        return _ => next++;
    }
}

/// <summary>A side of a face, as it moves into the space that it looks at.</summary>
internal sealed class MovingFace
{
    public MovingFace(Store store, Side side, int number, Rational distance)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(distance.Sign, nameof(distance));
        Side = side;
        Number = number;
        Normal = ((side.IsFront ? 1 : -1) * (Vector)store[side.Face].Plane.Normal).Direction;
        Step = distance * ((Vector)Normal).Unit;
    }

    public Side Side { get; }

    public int Number { get; }

    /// <summary>The way that it moves.</summary>
    public Direction Normal { get; }

    /// <summary>From its plane straight to the moved one. This is the only place where an offset is rounded.</summary>
    public Vector Step { get; }
}

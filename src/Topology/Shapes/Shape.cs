using System.Globalization;
using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// A primitive that is ready to merge: any mix of solids, sheets, wires and points, whose faces are planar and whose
/// cells meet only in their common edges and vertices. <see cref="Solids"/> and <see cref="Thin"/> make them.
/// </summary>
public sealed class Shape
{
    private Plane[]? planes;

    internal Shape(Point[] points, IndexedFacet[] facets, (int From, int To)[]? wires = null, bool isMirrored = false)
    {
        Budget.Check();
        RequireWithinLimit(points);
        Points = points;
        Facets = facets;
        Wires = wires ?? [];
        IsMirrored = isMirrored;
    }

    /// <summary>The numbers that its faces have in labels.</summary>
    public IEnumerable<int> FaceNumbers => Facets.Select(facet => facet.Number).Distinct();

    /// <summary>How many planar faces it has. Several may share a number.</summary>
    public int FacetCount => Facets.Length;

    /// <summary>The points of all its vertices.</summary>
    public IReadOnlyList<Point> Vertices => Points;

    /// <summary>Whether it is material and nothing else: it has no sheet, wire or lone point.</summary>
    public bool IsSolid => Array.TrueForAll(Facets, facet => facet.Encloses) && HasOnlyFaces;

    /// <summary>Equal for shapes that were made alike. It guards against accidents, not against forgery.</summary>
    public string Fingerprint
    {
        get
        {
            var hash = IsMirrored ? UInt128.One : UInt128.Zero;
            foreach (var point in Points)
                hash = Hash.Of(hash, Hash.Of(point.X, point.Y, point.Z, point.W));
            foreach (var facet in Facets)
            {
                foreach (var loop in facet.Loops)
                {
                    foreach (var corner in loop)
                        Absorb(corner);
                    Absorb(-1);
                }

                Absorb(facet.Encloses ? facet.Number : ~facet.Number);
            }

            foreach (var (from, to) in Wires)
            {
                Absorb(from);
                Absorb(to);
            }

            return hash.ToString("x32", CultureInfo.InvariantCulture);

            void Absorb(int number) => hash = Hash.Of(hash, (uint)number);
        }
    }

    /// <summary>All different. One that no facet or wire uses stands alone.</summary>
    internal Point[] Points { get; }

    internal IndexedFacet[] Facets { get; }

    /// <summary>The edges on no facet, by the indices of their ends.</summary>
    internal (int From, int To)[] Wires { get; }

    /// <summary>Whether the facets run the other way than <see cref="IndexedFacet"/> says.</summary>
    internal bool IsMirrored { get; }

    /// <summary>Whether it has no wire or lone point.</summary>
    internal bool HasOnlyFaces =>
        Wires.Length == 0
        && Facets.SelectMany(facet => facet.Loops).SelectMany(loop => loop).Distinct().Count() == Points.Length;

    /// <summary>Of each facet.</summary>
    internal Plane[] Planes => planes ??= Array.ConvertAll(Facets, facet => PlaneOf(facet).Plane);

    internal IndexedCells Cells => new(Points, Facets, Planes, Wires, IsMirrored);

    /// <summary>
    /// Does that part of a merge's work which needs no model, so that another thread can. Returns itself.
    /// </summary>
    public Shape Prepared()
    {
        _ = Planes;
        return this;
    }

    /// <summary>The numbers of the faces whose facets do not all look one way.</summary>
    public IEnumerable<int> FindBentFaces() =>
        Facets
            .GroupBy(facet => facet.Number, NormalOf)
            .Where(normals => normals.Distinct().Skip(1).Any())
            .Select(normals => normals.Key);

    /// <summary>The same shape elsewhere. Its cells keep their numbers.</summary>
    public Shape Mapped(AffineMap map)
    {
        var handedness = map.Handedness;
        if (handedness == 0)
            throw new ShapeException("its matrix flattens it: the determinant is 0");
        var mirrors = handedness < 0;
        return new Shape(Array.ConvertAll(Points, map.Apply), Facets, Wires, IsMirrored != mirrors);
    }

    /// <summary>The same shape with other numbers on its faces. Several may get the same.</summary>
    public Shape Renumbered(Func<int, int> number) =>
        new(Points, Array.ConvertAll(Facets, facet => facet with { Number = number(facet.Number) }), Wires, IsMirrored);

    /// <summary>
    /// All the cells of some shapes, divided and joined where they meet. Their faces keep their numbers.
    /// </summary>
    public static Shape Together(IReadOnlyList<Shape> shapes) => Compound.Of(shapes);

    /// <summary>The material of one solid or more, with no face inside it. Their faces keep their numbers.</summary>
    public static Shape Union(IReadOnlyList<Shape> solids) => Compound.Union(solids);

    /// <summary>Far beyond it, the doubles in boxes and filters overflow.</summary>
    internal static void RequireWithinLimit(Point[] points)
    {
        if (Array.Find(points, point => !point.IsWithinLimit) is { } far)
            throw new ShapeException(
                FormattableString.Invariant($"it reaches {far}, and no coordinate may exceed {Point.Limit:0e0}")
            );
    }

    /// <summary>Facets over its points as a shape, with just the points that they use, in their order of use.</summary>
    internal Shape Selected(IndexedFacet[] facets)
    {
        var indices = new Dictionary<int, int>(2 * facets.Length);
        var points = new List<Point>(2 * facets.Length);
        Converter<int, int> indexOf = IndexOf;
        Converter<int[], int[]> loopOf = loop => Array.ConvertAll(loop, indexOf);
        var selected = Array.ConvertAll(facets, facet => facet with { Loops = Array.ConvertAll(facet.Loops, loopOf) });
        return new Shape([.. points], selected, isMirrored: IsMirrored);

        int IndexOf(int corner)
        {
            if (indices.TryAdd(corner, points.Count))
                points.Add(Points[corner]);
            return indices[corner];
        }
    }

    /// <summary>A facet's loops with the face to their left as seen from outside.</summary>
    internal Point[][] LoopsOf(IndexedFacet facet) =>
        Array.ConvertAll(facet.Loops, loop =>
            Array.ConvertAll(IsMirrored ? Solids.Reversed(loop) : loop, index => Points[index])
        );

    /// <summary>A facet's plane, and 1 if the outside is in front of it or −1 if behind.</summary>
    internal (Plane Plane, int Outside) PlaneOf(IndexedFacet facet)
    {
        var outline = facet.Loops[0];
        var least = Planar.IndexOfLeast(Array.ConvertAll(outline, index => Points[index]));
        var previous = Corner(least + outline.Length - 1);
        var at = Corner(least);
        var next = Corner(least + 1);
        var plane = Plane.Through(previous, at, next)!;
        return (plane, (IsMirrored ? -1 : 1) * plane.Turn(previous, at, next));

        Point Corner(int i) => Points[outline[i % outline.Length]];
    }

    /// <summary>
    /// Points outwards or, from a sheet, to the left of its outline. It is of integers with no common factor.
    /// </summary>
    internal Vector NormalOf(IndexedFacet facet)
    {
        var outline = Array.ConvertAll(facet.Loops[0], index => Points[index]);
        var least = Planar.IndexOfLeast(outline);
        var normal = Direction
            .From(outline[least], outline[(least + 1) % outline.Length])
            .Cross(Direction.From(outline[least], outline[(least + outline.Length - 1) % outline.Length]));
        return ((IsMirrored ? -1 : 1) * (Vector)normal).Direction;
    }
}

/// <summary>What was given makes no shape. The message says why, as a clause without a full stop.</summary>
public sealed class ShapeException(string message) : Exception(message);

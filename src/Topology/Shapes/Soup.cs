namespace FeatureHistory.Topology.Shapes;

/// <summary>How a bent quad is cut in two.</summary>
/// <param name="Usual">
/// The corner, 0 or 1, whose diagonal counts as the shorter if both are all but equally long.
/// </param>
internal readonly record struct DiagonalRule(int Usual, bool TakesLonger);

/// <summary>
/// Polygons that together close up, but may cross, overlap and cancel each other. Merged, they wind a whole number of
/// times around each region: once more behind a polygon than on the side from which it runs counter-clockwise.
/// </summary>
internal sealed class Soup
{
    // Diagonals that differ by less than one part in so many count as equal where that only chooses a faceting.
    private const int AllButEqual = 100_000;

    private readonly List<Shape> parts = [];

    // For each part, how many turns more there are behind its plane than in front.
    private readonly List<int> steps = [];

    /// <summary>
    /// The turns around each region, given the step from the front to the back of each primitive's faces.
    /// </summary>
    public static Dictionary<RegionId, int> Turns(Store store, Func<int, int> stepOf)
    {
        var turns = new Dictionary<RegionId, int> { [RegionId.Outside] = 0 };
        var pending = new Stack<RegionId>([RegionId.Outside]);
        while (pending.TryPop(out var region))
        {
            foreach (var side in store[region].Sides.Where(side => !turns.ContainsKey(store.RegionAt(side.Mate))))
            {
                var step = store[side.Face].Label.Origins.ToArray().Sum(origin => stepOf(origin.Primitive));
                turns[store.RegionAt(side.Mate)] = turns[region] + (side.IsFront ? step : -step);
                pending.Push(store.RegionAt(side.Mate));
            }
        }

        return turns;
    }

    /// <summary>A planar face whose loops are as a model's would be, the outer one first.</summary>
    public void Add(int number, params Point[][] loops)
    {
        parts.Add(Thin.Face(number, loops));

        // A plane's front is where the first of its normal's components that is not zero is positive.
        var normal = parts[^1].NormalOf(parts[^1].Facets[0]);
        int[] signs = [normal.X.Sign, normal.Y.Sign, normal.Z.Sign];
        steps.Add(Array.Find(signs, sign => sign != 0));
    }

    /// <summary>
    /// Any four points. Unless they are a convex polygon, they are cut along the shorter diagonal, whichever way they
    /// run.
    /// </summary>
    public void AddQuad(int number, params Point[] quad) => AddQuad(number, quad, null);

    private void AddQuad(int number, Point[] quad, DiagonalRule? rule)
    {
        var corners = Polygons.WithoutRepeats(quad);
        if (corners.Length < 3 || Polygons.PlaneOf(corners) is not { } plane)
            return;
        if (IsConvex(corners, plane))
        {
            Add(number, corners);
            return;
        }

        var shorter = StartOfShorterDiagonal(corners, rule?.Usual);
        var from = rule is { TakesLonger: true } ? 1 - shorter : shorter;
        AddQuad(number, corners[from], corners[from + 1], corners[from + 2]);
        AddQuad(number, corners[from + 2], corners[(from + 3) % 4], corners[from]);
    }

    private static bool IsConvex(Point[] corners, Plane plane)
    {
        var count = corners.Length;
        var turns = corners.Select(
            (at, i) => plane.Turn(corners[(i + count - 1) % count], at, corners[(i + 1) % count])
        );
        return Array.TrueForAll(corners, corner => plane.Side(corner) == 0) && Math.Abs(turns.Sum()) == count;
    }

    // An exact tie goes to the least corner, so that the choice does not depend on where the quad starts.
    private static int StartOfShorterDiagonal(Point[] corners, int? usual)
    {
        var even = Vector.Between(corners[0], corners[2]);
        var odd = Vector.Between(corners[1], corners[3]);
        var excess = even.Dot(even) - odd.Dot(odd);
        if (usual is { } corner && AllButEqual * excess.Sign * excess < Across(even) + Across(odd))
            return corner;
        if (excess.Sign == 0)
            return Planar.IndexOfLeast(corners) % 2;
        return excess.Sign > 0 ? 1 : 0;

        static Rational Across(Vector diagonal) => diagonal.X * diagonal.X + diagonal.Y * diagonal.Y;
    }

    /// <summary>
    /// The walls between sections whose loops correspond. Each edge's have its number in the section, plus 2.
    /// </summary>
    /// <param name="hasEnds">
    /// Whether the first and the last section become faces 0 and 1, unless they have no area.
    /// </param>
    /// <param name="diagonals">For the walls of a layer and a loop.</param>
    public void AddLoft(
        IReadOnlyList<Point[][]> sections,
        bool hasEnds,
        Func<int, int>? number = null,
        Func<int, int, DiagonalRule>? diagonals = null
    )
    {
        number ??= own => own;
        if (hasEnds)
            Add(number(0), [.. sections[0].Select(loop => Enumerable.Reverse(loop).ToArray())]);
        for (var layer = 0; layer + 1 < sections.Count; layer++)
        {
            var edge = 2;
            foreach (var (loop, (low, high)) in sections[layer].Zip(sections[layer + 1]).Index())
            {
                var rule = diagonals?.Invoke(layer, loop);
                foreach (var (near, far) in Polygons.EdgesOf(low).Zip(Polygons.EdgesOf(high)))
                    AddQuad(number(edge++), [near.From, near.To, far.To, far.From], rule);
            }
        }

        if (hasEnds && Polygons.HasArea(sections[^1][0]))
            Add(number(1), Array.ConvertAll(sections[^1], loop => Polygons.WithoutRepeats(loop)));
    }

    /// <summary>
    /// A solid that adds no turn, but shows in the labels of the regions within it. Returns its id there.
    /// </summary>
    public int AddSolid(Shape solid)
    {
        parts.Add(solid);
        steps.Add(0);
        return parts.Count - 1;
    }

    public IReadOnlyList<Shape> Parts => parts;

    public int StepOf(int part) => steps[part];

    /// <summary>Each part is the primitive with its index.</summary>
    public Store Merged() => Compound.Merged(parts);

    /// <summary>The solid of some regions, chosen by their turns and labels; null if it is empty.</summary>
    /// <param name="joinsNumbers">Whether coplanar neighbours become one face even if their numbers differ.</param>
    public Shape? ToSolid(Func<int, Label, bool> isInside, bool joinsNumbers = false)
    {
        var store = Merged();
        var inside = Turns(store, StepOf)
            .Where(region => isInside(region.Value, store[region.Key].Label))
            .Select(region => region.Key)
            .ToHashSet();
        var outward = inside
            .SelectMany(region => store[region].Sides)
            .Select(side => side.Mate)
            .Where(side => !inside.Contains(store.RegionAt(side)));
        var solid = new Boundary<int>(
            store,
            outward,
            face => store[face].Label.Origins[0].Part.Number,
            (a, b) => joinsNumbers || a == b
        ).ToSolid();
        return solid?.Shape.Renumbered(face => solid.Tags[face]);
    }
}

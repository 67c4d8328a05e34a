namespace FeatureHistory.Features.Derivation;

/// <summary>What a face is called, and the surface that it stands for. Several surfaces may share a name.</summary>
internal readonly record struct FaceTag(string Name, TrueSurface Surface)
{
    public static IComparer<FaceTag> Order { get; } = Comparer<FaceTag>.Create(Compare);

    public static IComparer<TrueSurface> SurfaceOrder { get; } =
        Comparer<TrueSurface>.Create((a, b) => a.Equals(b) ? 0 : string.CompareOrdinal($"{a}", $"{b}"));

    public static bool HaveOneName(FaceTag a, FaceTag b) => a.Name == b.Name;

    private static int Compare(FaceTag a, FaceTag b) =>
        a.Name == b.Name ? SurfaceOrder.Compare(a.Surface, b.Surface) : string.CompareOrdinal(a.Name, b.Name);
}

/// <summary>The primitive of a derived feature.</summary>
/// <param name="Shape">Null if nothing is left of it.</param>
/// <param name="Faces">The names of its faces, by number.</param>
/// <param name="Surfaces">Their true surfaces, by number.</param>
/// <param name="Op">Null leaves the feature its own.</param>
internal sealed record Derived(Shape? Shape, Sequence<string> Faces, Sequence<TrueSurface> Surfaces, BooleanOp? Op)
{
    public static Derived Nothing { get; } = new(null, [], [], null);

    /// <summary>Where it has read the material, if not everywhere.</summary>
    public Sequence<string>? Reach { get; init; }

    /// <summary>What is doubtful about it, as clauses.</summary>
    public Sequence<string> Warnings { get; init; } = [];

    public Solution? Solution { get; init; }

    /// <summary>The frame in which it was made, if that is not its placement.</summary>
    public AffineMap? Frame { get; init; }

    /// <summary>The material of some solids.</summary>
    public static Derived Union(IReadOnlyList<Derived> solids)
    {
        if (solids is [var only])
            return only;
        Limits.RequireFewFacets(solids.Sum(solid => (long)solid.Shape!.FacetCount));
        var tags = new OrderedDictionary<FaceTag, int>();
        var shapes = solids.Select(solid =>
            solid.Shape!.Renumbered(face => tags.GetOrAdd(solid.TagOf(face), () => tags.Count))
        );
        return Of(Shape.Union([.. shapes]), face => tags.GetAt(face).Key);
    }

    /// <summary>For a shape whose faces are all planes.</summary>
    public static Derived Of(Shape? shape, Func<int, string> nameOf, BooleanOp? op = null) =>
        Of(shape, nameOf, _ => TrueSurface.Plane, op);

    public static Derived Of(
        Shape? shape,
        Func<int, string> nameOf,
        Func<int, TrueSurface> surfaceOf,
        BooleanOp? op = null
    ) => Of(shape, face => new FaceTag(nameOf(face), surfaceOf(face)), op);

    /// <summary>Faces that get one name and one surface get one number.</summary>
    public static Derived Of(Shape? shape, Func<int, FaceTag> tagOf, BooleanOp? op = null)
    {
        var distinct = new OrderedDictionary<FaceTag, int>();
        var places = new Dictionary<int, int>(shape?.FacetCount ?? 0);
        foreach (var face in shape?.FaceNumbers ?? [])
        {
            distinct.TryAdd(tagOf(face), 0, out var place);
            places.Add(face, place);
        }

        var tags = distinct.Keys.Order(FaceTag.Order).ToList();
        foreach (var (number, tag) in tags.Index())
            distinct[tag] = number;
        return new Derived(
            shape?.Renumbered(face => distinct.GetAt(places[face]).Value),
            [.. tags.Select(tag => tag.Name)],
            [.. tags.Select(tag => tag.Surface)],
            op
        );
    }

    public FaceTag TagOf(int face) => new(Faces[face], Surfaces[face]);

    public Derived Mapped(AffineMap map) =>
        this with
        {
            Shape = Shape?.Mapped(map),
            Surfaces = [.. Surfaces.Select(surface => surface.Mapped(map))],
        };
}

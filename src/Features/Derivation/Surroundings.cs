using FeatureHistory.Features.Sketches;
using FeatureHistory.Topology.Blending;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Derivation;

/// <summary>Another feature as it lies in the model, with the names and true surfaces of its faces.</summary>
internal sealed record Source(Feature Feature, Shape Shape, Func<int, string> NameOf, Func<int, TrueSurface> SurfaceOf)
{
    public string Fingerprint =>
        $"{Feature.Id} {Shape.Fingerprint} {string.Join(' ', Shape.FaceNumbers.Select(NameOf))}"
        + string.Concat(Shape.FaceNumbers.Select(SurfaceOf).Distinct().Where(one => one.Kind != SurfaceKind.Plane));
}

/// <summary>What one feature can read: the features before it, which are all settled by its turn.</summary>
/// <param name="sources">Those that have been read already, by key.</param>
internal sealed class Surroundings(
    Part part,
    Feature reader,
    FaceNames names,
    FaceSurfaces surfaces,
    Dictionary<int, Source> sources
)
{
    private const string DatumFace = "plane";

    /// <summary>The reader's own placement.</summary>
    public AffineMap Map { get; set; } = AffineMap.Identity;

    public Material Material => field ??= part.Model.MaterialBefore(reader.Key);

    /// <summary>
    /// How far the reader's facets may lie from their true surfaces, if the design says. A plan that uses it must have
    /// it among its inputs.
    /// </summary>
    public Rational? Deviation => Design.Resolve(reader).Deviation;

    /// <summary>The reader, with the values of its formulas.</summary>
    public Definition Definition => Design.Resolve(reader);

    public IComparer<Feature> DesignOrder =>
        Comparer<Feature>.Create((a, b) => Design.Expression.Compare(a.Key, b.Key));

    private Design Design => part.Design;

    /// <inheritdoc cref="PartialResults.Renew"/>
    public PartialResults RenewPartialResults() => PartialResults.Renew(part, reader.Key);

    /// <summary>What an earlier feature has read.</summary>
    public Surroundings Of(Feature earlier) =>
        new(part, earlier, names, surfaces, sources) { Map = Recipe.MapOf(Design, earlier) };

    /// <summary>
    /// What a derived face takes from those that it lies in: a name with a dot for the slash, and a surface.
    /// </summary>
    public FaceTag TagOf(IReadOnlyList<Origin> origins) => new(names.Qualified(origins), SurfaceOf(origins));

    /// <summary>Of a group or a derived feature, it is the material.</summary>
    public Source Source(string id) => SourceOf(Earlier(id));

    public PlacedSketch Sketch(string id)
    {
        var feature = Earlier(id);
        if (feature.Outcome?.Solution is not { } solution)
            throw new FeatureFailure($"'{id}' is no sketch, but of the kind {feature.Definition.Kind.Name}");
        var resolved = Design.Resolve(feature);
        var map = Recipe.FrameOf(Design, feature);
        var fingerprint = $"{resolved[SketchFields.Geometry]} {solution.Entities} {Outcome.Write(map)}";
        return new PlacedSketch(id, new SolvedSketch(new Sketch(resolved), solution), map, fingerprint);
    }

    /// <summary>A frame whose z is the axis.</summary>
    public AffineMap DatumAxis(string id) =>
        Earlier(id) is { Definition.Kind.Name: "axis" } axis
            ? Recipe.FrameOf(Design, axis)
            : throw new FeatureFailure($"'{id}' is no axis");

    /// <summary>
    /// The material before the reader or, for a face outside its group, that of the face's group so far.
    /// </summary>
    public Material MaterialWith(FaceSet face)
    {
        if (Design.Expression.Precedes(face.Primitive, reader.Key))
            return Material;
        var group = Design.Expression.ParentOf(face.Primitive);
        var sibling = Design
            .Lineage(reader.Key)
            .FirstOrDefault(outer => Design.Expression.ParentOf(outer.Key) == group);
        return sibling is null ? part.Model.MaterialOf(group) : part.Model.MaterialBefore(sibling.Key);
    }

    /// <summary>That of an earlier feature's group, up to and with that feature. It may be cancelled.</summary>
    public Material MaterialAfter(string id)
    {
        var isOut =
            Design.Has(id)
            && Design.Expression.Compare(Design.Named(id).Key, reader.Key) < 0
            && !Design.IsActive(Design.Named(id).Key);
        var (group, next) = Design.PositionOf((isOut ? Design.Named(id) : Earlier(id)).Key);
        return next == Expression.Root ? part.Model.MaterialOf(group) : part.Model.MaterialBefore(next);
    }

    /// <inheritdoc cref="FaceNames.Qualified"/>
    public string NameOf(IReadOnlyList<Origin> origins) => names.Qualified(origins);

    /// <summary>The true surface of a face of a primitive, in the model's space.</summary>
    public TrueSurface SurfaceOf(Origin origin) => surfaces.Of(origin);

    /// <summary>That of the face after which a piece that lies in all these is named.</summary>
    public TrueSurface SurfaceOf(IReadOnlyList<Origin> origins) =>
        names.First(origins) is { } first ? surfaces.Of(first) : TrueSurface.Plane;

    /// <summary>Of the faces that a piece lies in: the one after which it is named, and its surface.</summary>
    public (Origin Owner, TrueSurface Surface) Identify(IReadOnlyList<Origin> origins) =>
        (names.First(origins) ?? origins[0], SurfaceOf(origins));

    /// <summary>As a reference would name it.</summary>
    public string NameOf(Origin face) => $"{Design[face.Primitive].Id}/{names.Of(face)}";

    /// <summary>A frame whose z is the axis of a round face.</summary>
    public AffineMap AxisOf(string face)
    {
        Face(face);
        var source = Source(face.Split('/')[0]);
        var faces = source.Shape.FaceNumbers.Where(one => FaceNames.Matches(face.Split('/', 2)[1], source.NameOf(one)));
        return faces.Select(source.SurfaceOf).Distinct().ToList() is [{ HasAxis: true } surface]
            ? Frames.About(surface)
            : throw new FeatureFailure($"the face '{face}' is not one cylinder, cone, sphere or torus");
    }

    /// <summary>The placement of the groups around a feature.</summary>
    public AffineMap MapAround(Feature feature) =>
        Design.Lineage(feature.Key).ElementAtOrDefault(1) is { } group
            ? Recipe.MapOf(Design, group)
            : AffineMap.Identity;

    /// <summary>The reader's own members, with the values of their formulas.</summary>
    public List<FeatureTree> Members() => [.. Design.Expression.MembersOf(reader.Key).Select(Resolved)];

    public FaceSet Face(string reference)
    {
        var owner = Earlier(reference.Split('/')[0]);
        var pattern = reference.Split('/', 2)[1];
        if (owner.Definition.IsOpenGroup)
            throw new FeatureFailure($"'{owner.Id}' is a group, which has no faces of its own; name a member's");
        if (owner.Definition.Kind.IsDatum)
            throw new FeatureFailure(
                $"'{owner.Id}' has no face on the part; '{owner.Id}/{DatumFace}' serves where a plane is needed"
            );
        var nameOf = names.Of(owner);
        var all = NamesOfFaces(owner);
        if (!all.Exists(name => FaceNames.Matches(pattern, name)))
        {
            if (FaceNames.IsGone(pattern))
                throw new FeatureFailure(
                    $"the face of '{owner.Id}' that it named is gone, divided or joined to another"
                );
            var hint = all.Count is > 0 and < 13 ? Suggestion.OrList(pattern, all) : Suggestion.For(pattern, all);
            throw new FeatureFailure($"'{owner.Id}' has no face '{pattern}'{hint}");
        }

        return new FaceSet(owner.Key, number => FaceNames.Matches(pattern, nameOf(number)));
    }

    public List<string> NamesOfFaces(Feature owner) =>
        owner.Definition.PlainKind is not null
            ? [.. SourceOf(owner).Shape.FaceNumbers.Select(names.Of(owner)).Distinct()]
            : [.. owner.Outcome?.Faces?.Distinct() ?? []];

    /// <summary>Its z points away from the material: out of a feature that adds, and into one that cuts.</summary>
    /// <param name="around">On a round face: the degrees about its axis.</param>
    public AffineMap Frame(string reference, Rational around = default)
    {
        if (FlatFrame(reference) is { } flat)
            return around.Sign == 0 ? flat : throw new FeatureFailure($"it has 'around', but '{reference}' is flat");
        var (owner, shape, nameOf, surfaceOf) = Source(reference.Split('/')[0]);
        var pattern = reference.Split('/', 2)[1];
        var surfaces = shape.FaceNumbers.Where(IsFace).Select(surfaceOf).Distinct().ToList();
        if (surfaces is not [{ Kind: SurfaceKind.Cylinder or SurfaceKind.Cone or SurfaceKind.Sphere } surface])
        {
            throw new FeatureFailure(
                $"the face '{reference}' is not flat, nor one cylinder, cone or sphere, so nothing can be placed on it"
            );
        }

        return Frames.Touching(
            shape,
            IsFace,
            surface,
            Recipe.FrameOf(Design, owner),
            around,
            owner.Op == BooleanOp.Cut
        );

        bool IsFace(int face) => FaceNames.Matches(pattern, nameOf(face));
    }

    /// <summary>As <see cref="Frame"/>, but null unless the face lies in one plane.</summary>
    public AffineMap? FlatFrame(string reference)
    {
        if (reference.Split('/', 2) is [var id, DatumFace] && Earlier(id) is { Definition.Kind.IsDatum: true } datum)
            return Recipe.FrameOf(Design, datum);
        Face(reference);
        var (owner, shape, nameOf, _) = Source(reference.Split('/')[0]);
        var pattern = reference.Split('/', 2)[1];
        return Frames.Of(
            shape,
            face => FaceNames.Matches(pattern, nameOf(face)),
            Recipe.FrameOf(Design, owner),
            inwards: owner.Op == BooleanOp.Cut,
            fromCorner: owner.Definition.Kind.HasFramesAtCorners
        );
    }

    /// <summary>The material before the reader, with the true surface of each face.</summary>
    public TaggedSolid<TrueSurface> ReadSurfaces() =>
        Material.ToSolid(SurfaceOf, (_, _) => true, FaceTag.SurfaceOrder) ?? throw NoMaterial();

    public bool IsEndOfBlend(Origin origin) =>
        Design[origin.Primitive].Outcome?.Reach is not null && names.Of(origin).Split('.')[^1] == "end";

    public FeatureFailure NoMaterial() =>
        new(
            "the features before it make no material",
            isWaiting: Design.Features.Any(other => !Design.IsActive(other.Key))
        );

    private FeatureTree Resolved(int key) =>
        new(Design.Resolve(Design[key]), [.. Design.Expression.MembersOf(key).Select(Resolved)])
        {
            IsCancelled = Design[key].IsCancelled,
        };

    private Source SourceOf(Feature feature) => sources.GetOrAdd(feature.Key, () => Read(feature));

    // Others follow the primitive that is in the model, which today's method might not make.
    private Shape ShapeOf(Feature feature)
    {
        if (!feature.HasOtherMethod || !part.Model.Contains(feature.Key))
            return Recipe.Build(Design, feature);
        var logged = part.Model.ShapeOf(feature.Key);
        return logged.IsSolid ? logged : part.Model.ShapeOf(feature.Key, like: Recipe.TryBuild(Design, feature));
    }

    private Source Read(Feature feature)
    {
        if (feature.Definition.Kind.IsDatum)
            throw new FeatureFailure($"'{feature.Id}' has no material; name a feature that is made from it");
        if (feature.Definition.PlainKind is not null)
            return new Source(feature, ShapeOf(feature), names.Of(feature), surfaces.Of(feature));
        var solid = part.Model.MaterialOf(feature.Key).ToSolid(TagOf, FaceTag.HaveOneName, FaceTag.Order)
            ?? throw new FeatureFailure($"'{feature.Id}' has no material", isWaiting: true);
        return new Source(feature, solid.Shape, face => solid.Tags[face].Name, face => solid.Tags[face].Surface);

        FaceTag TagOf(IReadOnlyList<Origin> origins) => new(NameOf(origins), SurfaceOf(origins));

        string NameOf(IReadOnlyList<Origin> origins) =>
            feature.Definition.IsOpenGroup || origins.Count == 0 ? names.Qualified(origins) : names.Of(origins[0]);
    }

    private Feature Earlier(string id)
    {
        if (!Design.Has(id))
            throw new FeatureFailure($"there is no feature '{id}' before it");
        var other = Design.Named(id);
        if (Design.Lineage(reader.Key).Any(outer => outer.Key == other.Key))
            throw new FeatureFailure($"it refers to '{id}', which is itself or a group around it");
        if (Design.Expression.Compare(other.Key, reader.Key) > 0)
            throw new FeatureFailure($"there is no feature '{id}' before it");
        if (Design.SealAround(other.Key) is { } seal)
            throw new FeatureFailure($"it refers to '{id}', which is sealed in '{seal.Id}'");
        if (Design.IsActive(other.Key))
            return other;
        var state = Design.ErrorOf(other.Key) is null ? "is cancelled" : "has failed";
        throw new FeatureFailure($"it refers to '{id}', which {state}", isWaiting: true);
    }
}

using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>A field of a feature. One with no default must be given; one whose default is null means something by its absence.</summary>
internal sealed record Field(string Name, Form Form, Value? Default = null);

/// <summary>A kind of feature. There is one object for each, listed in <see cref="All"/>.</summary>
internal abstract class FeatureKind(string name, params Field[] fields)
{
    public static IReadOnlyList<FeatureKind> All { get; } =
    [
        new BoxKind(),
        new CylinderKind(),
        new ConeKind(),
        new SphereKind(),
        new TorusKind(),
        new ExtrudeKind(),
        new RevolveKind(),
        new PolyhedronKind(),
        new MeshKind(),
        new HoleKind(),
        new PocketKind(),
        new SlotKind(),
        new SheetKind(),
        new WireKind(),
        new PointKind(),
        new LiftKind(),
        new ScriptKind(),
        new FillKind(),
        new ShellKind(),
        new OffsetKind(),
        new ThickenKind(),
        new ChamferKind(),
        new FilletKind(),
        new HullKind(),
        new PatternKind(),
        new MirrorKind(),
        new GroupKind(),
    ];

    public static string Names => string.Join(", ", All.Select(kind => kind.Name));

    public string Name => name;

    /// <summary>Those that say what it is, not where.</summary>
    public IReadOnlyList<Field> OwnFields => fields;

    public IEnumerable<Field> AllFields =>
        fields.Concat(IsPlaced ? Placement.Fields : []).Append(Attributes.OfFeature).Append(Attributes.OfFaces);

    /// <summary>False for a kind that lies where what it reads does.</summary>
    public virtual bool IsPlaced => !ReadsMaterial;

    public virtual BooleanOp DefaultOp => BooleanOp.Add;

    /// <summary>Whether it depends on all the features before it in its group.</summary>
    public virtual bool ReadsMaterial => false;

    /// <summary>Whether its op follows from what it does, so that none may be given.</summary>
    public virtual bool SetsOwnOp => false;

    public static FeatureKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            $"unknown kind '{name}'{Suggestion.OrList(name, All.Select(kind => kind.Name))}"
        );
}

/// <summary>A kind whose feature is one primitive, which its own fields and placement determine.</summary>
internal abstract class ShapeKind(string name, params Field[] fields) : FeatureKind(name, fields)
{
    /// <summary>The shape before it is placed, for a resolved definition that has passed <see cref="DefinitionRules"/>.</summary>
    /// <exception cref="ShapeException">The fields make no shape.</exception>
    public abstract Shape Build(Definition feature);

    /// <summary>Roughly how many facets <see cref="Build"/> would make, found without making them.</summary>
    public virtual long CountFacets(Definition feature) =>
        OwnFields.Contains(CommonFields.Segments) ? feature[CommonFields.Segments].AsInteger : 1;

    /// <summary>The name of the face with each number. Stored designs depend on these names.</summary>
    public virtual Func<int, string> FaceNames(Definition feature) => number => $"face{number}";

    protected static string EndOrSide(int number) =>
        number switch
        {
            0 => "bottom",
            1 => "top",
            _ => "side",
        };
}

/// <summary>A kind whose primitive is made from other features, or from the material before it.</summary>
internal abstract class DerivedKind(string name, params Field[] fields) : FeatureKind(name, fields)
{
    /// <summary>Whether a feature of this kind has a primitive at all.</summary>
    public virtual bool Derives(Definition feature) => true;

    /// <summary>Reads all that the primitive depends on.</summary>
    /// <exception cref="FeatureFailure">Something that it refers to is not there.</exception>
    public abstract Plan Read(Definition feature, Surroundings around);
}

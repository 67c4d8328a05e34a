namespace FeatureHistory.Features.Definitions;

/// <summary>
/// A field of a feature. One with no default must be given; one whose default is null means something by its absence.
/// </summary>
internal sealed record Field(string Name, Form Form, Value? Default = null);

/// <summary>
/// Fields that stand in for each other. At most one is given, and a rework that gives one drops the others.
/// </summary>
internal sealed record Alternatives(bool IsRequired, params Field[] Fields);

/// <summary>A kind of feature. There is one object for each, which the catalog of kinds lists.</summary>
internal abstract class FeatureKind(string name, params Field[] fields)
{
    public const int FirstMethod = 1;

    public string Name => name;

    /// <summary>
    /// The version of the way in which its primitive is made. Raise it whenever a definition that a release could store
    /// would get other cells, or fail or stop failing. A <see cref="ShapeKind"/> must go on naming the old face
    /// numbers.
    /// </summary>
    public virtual int Method => FirstMethod;

    /// <summary>Whether all its methods make the same primitive of a feature that does not read the material.</summary>
    public virtual bool MethodsDifferOnlyInReading => false;

    /// <summary>Those that say what it is, not where.</summary>
    public IReadOnlyList<Field> OwnFields => fields;

    public IEnumerable<Field> AllFields =>
        fields.Concat(IsPlaced ? Placement.Fields : []).Append(Attributes.OfFeature).Append(Attributes.OfFaces);

    public virtual IEnumerable<Alternatives> Alternatives => [];

    /// <summary>False for a kind that lies where what it reads does.</summary>
    public virtual bool IsPlaced => !ReadsMaterial;

    public virtual BooleanOp DefaultOp => BooleanOp.Add;

    /// <summary>Whether it depends on all the features before it in its group.</summary>
    public virtual bool ReadsMaterial => false;

    /// <summary>Whether its op follows from what it does, so that none may be given.</summary>
    public virtual bool SetsOwnOp => IsDatum;

    /// <summary>Whether it makes no primitive, and is only there for others to refer to, as a sketch is.</summary>
    public virtual bool IsDatum => false;

    /// <summary>Whether its features are groups.</summary>
    public virtual bool HasMembers => false;

    /// <summary>Whether its primitive is the closed spaces before it, which the model finds by itself.</summary>
    public virtual bool IsFill => false;

    /// <summary>Whether the frames on its end faces have their origin at a corner, and not on its z axis.</summary>
    public virtual bool HasFramesAtCorners => false;

    /// <summary>Whether a feature's primitive is made from other features, or from the material before it.</summary>
    public virtual bool Derives(Definition feature) => false;

    /// <summary>Whether one feature reads the material before it, though its kind as a whole does not.</summary>
    public virtual bool LooksAhead(Definition feature) => false;

    /// <summary>
    /// What is wrong with some fields together, each of which is right by itself. They may hold formulas.
    /// </summary>
    public virtual IEnumerable<string> FaultsOf(Definition feature) => [];
}

namespace FeatureHistory.Features.Kinds;

/// <summary>A field of a feature. One with no default must be given.</summary>
internal sealed record Field(string Name, Form Form, Value? Default = null);

/// <summary>A kind of feature. There is one object for each, listed in <see cref="All"/>.</summary>
internal abstract class FeatureKind(string name, params Field[] fields)
{
    private static readonly FeatureKind[] All =
    [
        new BoxKind(),
        new CylinderKind(),
        new ConeKind(),
        new SphereKind(),
        new ExtrudeKind(),
        new PolyhedronKind(),
        new SheetKind(),
        new WireKind(),
        new PointKind(),
        new LiftKind(),
        new ScriptKind(),
        new FillKind(),
        new GroupKind(),
    ];

    public static string Names => string.Join(", ", All.Select(kind => kind.Name));

    public string Name => name;

    /// <summary>Those that say what it is, not where.</summary>
    public IReadOnlyList<Field> OwnFields => fields;

    public virtual IEnumerable<Field> AllFields => fields.Concat(Placement.Fields);

    public static FeatureKind Named(string name) =>
        Array.Find(All, kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException($"unknown kind '{name}'{Suggestion.OrList(name, All.Select(kind => kind.Name))}");
}

/// <summary>A kind whose feature is one primitive, which its own fields and placement determine.</summary>
internal abstract class ShapeKind(string name, params Field[] fields) : FeatureKind(name, fields)
{
    /// <summary>The shape before it is placed, for a definition that has passed <see cref="DefinitionRules"/>.</summary>
    /// <exception cref="ShapeException">The fields make no shape.</exception>
    public abstract Shape Build(Definition feature);
}

/// <summary>Features that are folded by themselves, then combined by the group's op. Its placement applies to all of them.</summary>
internal sealed class GroupKind() : FeatureKind("group");

using System.Collections.Immutable;

namespace FeatureHistory.Features.Definitions;

/// <summary>One feature as its author gave it, without a group's members.</summary>
/// <param name="Fields">Only those that were given, under the names that the kind spells.</param>
internal sealed record Definition(
    string Id,
    FeatureKind Kind,
    BooleanOp Op,
    ImmutableSortedDictionary<string, Value> Fields
)
{
    public Definition(string id, FeatureKind kind, params IEnumerable<(Field Field, Value Value)> fields)
        : this(
            id,
            kind,
            kind.DefaultOp,
            fields.ToImmutableSortedDictionary(given => given.Field.Name, given => given.Value, StringComparer.Ordinal)
        ) { }

    public bool IsGroup => Kind.HasMembers;

    /// <summary>Whether its primitive is made from other features, as a sealed group's is.</summary>
    public bool IsDerived => Kind.Derives(this);

    /// <summary>Its kind, if its own fields and placement determine its primitive.</summary>
    public ShapeKind? PlainKind => IsDerived ? null : Kind as ShapeKind;

    /// <summary>Whether it depends on all the features before it in its group.</summary>
    public bool ReadsMaterial => Kind.ReadsMaterial || Kind.LooksAhead(this);

    /// <summary>
    /// Once it is resolved: how far its facets may lie from their true surfaces, in the frame in which they are made.
    /// </summary>
    public Rational? Deviation { get; init; }

    /// <summary>Whether the design's deviation can bear on its primitive.</summary>
    public bool MayHaveFacets => IsDerived || Kind.OwnFields.Any(own => own.Name == CommonFields.Segments.Name);

    /// <summary>A group whose members are primitives of the design's model.</summary>
    public bool IsOpenGroup => IsGroup && !IsDerived;

    /// <summary>The ids of the features that it names, or whose faces it does.</summary>
    public IEnumerable<string> References
    {
        get
        {
            var ids = new List<string>();
            MapTexts(
                (form, text) =>
                {
                    if (form.IsReference)
                        ids.Add(text.Content.Split('/')[0]);
                    return text;
                }
            );
            return ids;
        }
    }

    /// <summary>The given value, or else the default.</summary>
    public Value this[Field field] => Fields.GetValueOrDefault(field.Name) ?? field.Default!;

    /// <summary>Null if a field that may be left out is.</summary>
    public Value? Optional(Field field) => Fields.GetValueOrDefault(field.Name);

    /// <summary>With another value in one field, or with none for null.</summary>
    public Definition With(Field field, Value? value) =>
        this with
        {
            Fields = value is null ? Fields.Remove(field.Name) : Fields.SetItem(field.Name, value),
        };

    /// <summary>
    /// With each string in its fields passed through a function. If that changes none, it is this very object.
    /// </summary>
    public Definition MapTexts(Func<Form, Value.Text, Value> map)
    {
        var fields = Fields;
        foreach (var (name, value) in Fields.Where(given => given.Value.HasText))
            fields = fields.SetItem(name, Kind.AllFields.First(field => field.Name == name).Form.MapTexts(value, map));
        return ReferenceEquals(fields, Fields) ? this : this with { Fields = fields };
    }

    /// <summary>As in a design file: id, kind and op, then the fields in the kind's order.</summary>
    public Value.Map ToValue() =>
        new([
            ("id", new Value.Text(Id)),
            ("kind", new Value.Text(Kind.Name)),
            ("op", new Value.Text(Ops.NameOf(Op))),
            .. Kind
                .AllFields.Where(field => Fields.ContainsKey(field.Name))
                .Select(field => (field.Name, Fields[field.Name])),
        ]);

    /// <summary>
    /// Each name whose value differs in another definition. Where one of the two lacks it, the value is null.
    /// </summary>
    public IEnumerable<(string Name, Value Here, Value There)> Differences(Definition other)
    {
        var here = ToValue();
        var there = other.ToValue();
        return here
            .Entries.Concat(there.Entries)
            .Select(entry => entry.Name)
            .Distinct()
            .Select(name => (Name: name, Here: here[name] ?? Value.Null, There: there[name] ?? Value.Null))
            .Where(field => field.Here != field.There);
    }

    public bool Equals(Definition? other) => other is not null && ToValue() == other.ToValue();

    public override int GetHashCode() => HashCode.Combine(Id, Kind, Op);
}

using System.Text.Json.Serialization;

namespace FeatureHistory.Features.Designs;

/// <summary>One change to the feature list. Like an operator, it holds all that is needed to invert it.</summary>
/// <param name="Id">The feature's id at the time, for those who read the log.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(FeatureAdded), "added")]
[JsonDerivedType(typeof(FeatureRemoved), "removed")]
[JsonDerivedType(typeof(FeatureReworked), "reworked")]
[JsonDerivedType(typeof(FeatureCancelled), "cancelled")]
[JsonDerivedType(typeof(FeatureRestored), "restored")]
[JsonDerivedType(typeof(FeatureMoved), "moved")]
[JsonDerivedType(typeof(FeatureEvaluated), "evaluated")]
[JsonDerivedType(typeof(ParameterSet), "set")]
internal abstract record Edit(int Key, string Id)
{
    public abstract Edit Inverse();

    public abstract void ApplyTo(Design design);

    public abstract string Describe();
}

/// <param name="Birth">See <see cref="Feature.Birth"/>.</param>
internal sealed record FeatureAdded(int Key, string Id, Position Position, Definition Feature, string? Birth = null)
    : Edit(Key, Id)
{
    public override Edit Inverse() => new FeatureRemoved(Key, Id, Position, Feature, Birth);

    public override void ApplyTo(Design design) => design.Add(new Feature(Key, Feature) { Birth = Birth }, Position);

    public override string Describe() => $"add {Id}";
}

/// <summary>
/// A feature is removed by name, where its adding is taken back, or where a file or a branch lacks it.
/// </summary>
internal sealed record FeatureRemoved(int Key, string Id, Position Position, Definition Feature, string? Birth = null)
    : Edit(Key, Id)
{
    public override Edit Inverse() => new FeatureAdded(Key, Id, Position, Feature, Birth);

    public override void ApplyTo(Design design) => design.Remove(Key);

    public override string Describe() => $"remove {Id}";
}

internal sealed record FeatureReworked(int Key, string Id, Definition Before, Definition After) : Edit(Key, Id)
{
    [JsonIgnore]
    public bool ChangesOnlyAttributes =>
        Before
            .Differences(After)
            .All(one => one.Name == Attributes.OfFeature.Name || one.Name == Attributes.OfFaces.Name);

    public override Edit Inverse() => new FeatureReworked(Key, After.Id, After, Before);

    public override void ApplyTo(Design design) => design.Replace(design[Key] with { Definition = After });

    public override string Describe() => $"rework {Id}: {ChangeWords.Of(Before, After)}";
}

internal sealed record FeatureCancelled(int Key, string Id) : Edit(Key, Id)
{
    public override Edit Inverse() => new FeatureRestored(Key, Id);

    public override void ApplyTo(Design design) => design.Replace(design[Key] with { IsCancelled = true });

    public override string Describe() => $"cancel {Id}";
}

internal sealed record FeatureRestored(int Key, string Id) : Edit(Key, Id)
{
    public override Edit Inverse() => new FeatureCancelled(Key, Id);

    public override void ApplyTo(Design design) => design.Replace(design[Key] with { IsCancelled = false });

    public override string Describe() => $"restore {Id}";
}

internal sealed record FeatureMoved(int Key, string Id, Position From, Position To) : Edit(Key, Id)
{
    public override Edit Inverse() => new FeatureMoved(Key, Id, To, From);

    public override void ApplyTo(Design design) => design.Expression.Move(Key, To.Group, To.Before);

    public override string Describe() => $"reorder {Id}";
}

/// <summary>No author asks for this. It follows from the other edits of its revision.</summary>
internal sealed record FeatureEvaluated(int Key, string Id, Outcome? Before = null, Outcome? After = null)
    : Edit(Key, Id)
{
    public override Edit Inverse() => new FeatureEvaluated(Key, Id, After, Before);

    public override void ApplyTo(Design design) => design.Replace(design[Key] with { Outcome = After });

    public override string Describe() =>
        After?.Error is not null ? $"{Id} fails"
        : After?.Method is { } method && method != Before?.Method ? $"{Id} is made by method {method}"
        : $"{Id} follows";
}

/// <summary>
/// Its id is the parameter's name. With nothing before it makes the parameter, and with nothing after removes it.
/// </summary>
internal sealed record ParameterSet(string Id, Value? Before = null, Value? After = null) : Edit(Expression.Root, Id)
{
    public override Edit Inverse() => new ParameterSet(Id, After, Before);

    public override void ApplyTo(Design design) => design.Parameters.Set(Id, After);

    public override string Describe() =>
        After is not null ? $"set {Id.TrimStart('$')} {Before?.Quote() ?? "new"} -> {After.Quote()}"
        : Id == Parameters.DeviationKey ? "remove the deviation"
        : $"remove the parameter {Id}";
}

namespace FeatureHistory.Features.History;

/// <summary>One thing that an edit changed.</summary>
/// <param name="Key">The feature's, or <see cref="Expression.Root"/> for a parameter.</param>
/// <param name="Id">The feature's at the time, or the parameter's name.</param>
/// <param name="Field">The name or path of a field, or one of the words below.</param>
internal sealed record Touch(int Key, string Id, string Field)
{
    public const string Added = "added";
    public const string Removed = "removed";
    public const string Cancelled = "cancelled";
    public const string Restored = "restored";
    public const string Order = "order";

    /// <summary>No author changed it, but something that it reads.</summary>
    public const string Followed = "followed";

    public static Touch OfParameter(string name) => new(Expression.Root, name, "value");

    public static IEnumerable<Touch> Of(Edit edit) =>
        edit switch
        {
            ParameterSet => [OfParameter(edit.Id)],
            FeatureReworked rework => rework
                .Before.Differences(rework.After)
                .Select(field => new Touch(edit.Key, edit.Id, field.Name)),
            _ => [new Touch(edit.Key, edit.Id, WordFor(edit))],
        };

    /// <summary>The same, but with the least parts of the fields that a rework changed.</summary>
    public static IEnumerable<Touch> InDetail(Edit edit) =>
        edit is FeatureReworked rework
            ? FieldPath.Differences(rework.Before, rework.After).Select(part => new Touch(edit.Key, edit.Id, part.Path))
            : Of(edit);

    public bool HasSubjectOf(Touch other) => Key == other.Key && (Key != Expression.Root || Id == other.Id);

    public string Describe() =>
        Key == Expression.Root ? $"changed the parameter '{Id}'"
        : Field is Added or Removed or Cancelled or Restored ? $"{Field} '{Id}'"
        : $"changed the {Field} of '{Id}'";

    private static string WordFor(Edit edit) =>
        edit switch
        {
            FeatureAdded => Added,
            FeatureRemoved => Removed,
            FeatureCancelled => Cancelled,
            FeatureRestored => Restored,
            FeatureMoved => Order,
            _ => Followed,
        };
}

namespace FeatureHistory.Features.Commands;

/// <summary>Keeps references with a feature whose id changes.</summary>
internal static class Renaming
{
    /// <summary>The edits of the features that name it, or name a face that another feature derived from one of its own.</summary>
    public static IEnumerable<Edit> Following(Design design, FeatureReworked edit)
    {
        var (old, id) = (edit.Before.Id, edit.After.Id);
        return old == id ? [] : design.Features.Where(feature => feature.Key != edit.Key)
            .Select(feature => new FeatureReworked(feature.Key, feature.Id, feature.Definition, feature.Definition.MapTexts(Rename)))
            .Where(follower => follower.Before != follower.After);

        Value Rename(Form form, Value.Text text)
        {
            if (!form.IsReference) return text;
            var parts = text.Content.Split('/', 2);
            if (parts[0] == old) parts[0] = id;
            else if (parts.Length == 2) parts[1] = $".{parts[1]}".Replace($".{old}.", $".{id}.", StringComparison.Ordinal)[1..];
            return new Value.Text(string.Join('/', parts));
        }
    }
}

using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Updating;

/// <summary>Keeps references with the features whose ids change.</summary>
/// <param name="ids">The new id for each old one that changes.</param>
internal sealed class Renaming(IReadOnlyDictionary<string, string> ids)
{
    // The name of a derived face has the ids of the features that it came from, each before a dot.
    private readonly Regex withinFace = new($@"(?<=^|\.)({string.Join('|', ids.Keys.Select(Regex.Escape))})(?=\.)");

    /// <summary>
    /// The edits of the features that name one, or name a face that another feature derived from one of its own.
    /// </summary>
    public static IEnumerable<Edit> Following(Design design, FeatureReworked edit)
    {
        if (edit.Before.Id == edit.After.Id)
            return [];
        var renaming = new Renaming(new Dictionary<string, string> { [edit.Before.Id] = edit.After.Id });
        return design
            .Features.Where(feature => feature.Key != edit.Key)
            .Select(feature => new FeatureReworked(
                feature.Key,
                feature.Id,
                feature.Definition,
                renaming.Apply(feature.Definition)
            ))
            .Where(follower => follower.Before != follower.After);
    }

    /// <summary>Changes its references, and not its own id.</summary>
    public Definition Apply(Definition feature) => ids.Count == 0 ? feature : feature.MapTexts(Rename);

    /// <summary>For one reference, to a feature or to a face.</summary>
    public string Apply(string reference)
    {
        if (ids.Count == 0)
            return reference;
        var parts = reference.Split('/', 2);
        parts[0] = ids.GetValueOrDefault(parts[0], parts[0]);
        if (parts.Length == 2)
            parts[1] = withinFace.Replace(parts[1], old => ids[old.Value]);
        return string.Join('/', parts);
    }

    private Value Rename(Form form, Value.Text text) => form.IsReference ? new Value.Text(Apply(text.Content)) : text;
}

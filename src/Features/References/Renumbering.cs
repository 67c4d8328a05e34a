using System.Text.RegularExpressions;

namespace FeatureHistory.Features.References;

/// <summary>Keeps references with the numbered faces that they name, from one version of a design to another.</summary>
/// <param name="named">The features by the ids that the references use.</param>
/// <param name="was">By those ids: the features in the version that the references were written for.</param>
/// <param name="now">The same in the other version.</param>
internal sealed partial class Renumbering(
    Func<string, Definition?> named,
    Func<string, Numbering?> was,
    Func<string, Numbering?> now
)
{
    private readonly Dictionary<string, Dictionary<string, string>> known = [];

    /// <summary>
    /// The references of a feature that end in a numbered face, with the names in its face attributes.
    /// </summary>
    public static List<string> NumberedIn(Definition feature)
    {
        var found = new List<string>();
        Map(feature, reference =>
        {
            found.Add(reference);
            return reference;
        });
        return found;
    }

    /// <summary>With each of those passed through a function, in that order.</summary>
    public static Definition Map(Definition feature, Func<string, string> map)
    {
        var mapped = feature.MapTexts((form, text) => form.IsReference ? new Value.Text(Through(text.Content)) : text);
        if (feature.Optional(Attributes.OfFaces) is Value.Map faces)
        {
            var entries = faces
                .Entries.Select(entry => (Name: Through($"{feature.Id}/{entry.Name}").Split('/', 2)[1], entry.Value))
                .Where(entry => !FaceNames.IsGone(entry.Name))
                .DistinctBy(entry => entry.Name)
                .OrderBy(entry => entry.Name, StringComparer.Ordinal);
            mapped = mapped.With(Attributes.OfFaces, new Value.Map([.. entries]));
        }

        return mapped == feature ? feature : mapped;

        string Through(string reference) =>
            Numbered().IsMatch(FaceNames.WithoutNote(reference)) ? map(reference) : reference;
    }

    /// <summary>The last part of such a reference, as <c>side2</c> is of <c>row/1.side2</c>.</summary>
    public static string EndOf(string reference) => Numbered().Match(FaceNames.WithoutNote(reference)).Value;

    /// <summary>All before that.</summary>
    public static string StartOf(string reference) => FaceNames.WithoutNote(reference)[..^EndOf(reference).Length];

    /// <summary>Whether any face of a feature has another name.</summary>
    public bool Changes(string id) => NamesOf(id).Count > 0;

    public Definition Apply(Definition feature) => Map(feature, Apply);

    /// <summary>For a reference that ends in a numbered face.</summary>
    public string Apply(string reference)
    {
        var start = StartOf(reference);
        var end = EndOf(reference);
        return MakerOf(start) is { } maker && NamesOf(maker).TryGetValue(end, out var name)
            ? start + name + reference[(start.Length + end.Length)..]
            : reference;
    }

    /// <summary>
    /// The feature whose list numbers a face. A derived face's name has the id of the feature that it came from, unless
    /// it copies only one. Ids may hold dots.
    /// </summary>
    public string? MakerOf(string start)
    {
        var owner = start.Split('/')[0];
        var words = start.Split('/', 2)[1].Split('.')[..^1];
        var ids =
            from end in Enumerable.Range(1, words.Length).Reverse()
            from first in Enumerable.Range(0, end)
            select string.Join('.', words[first..end]);
        return ids.Append(owner).Select(OriginalOf).FirstOrDefault(id => id is not null);
    }

    [GeneratedRegex(@"(?<=/(.*\.)?)(side|edge|emptySide|former-\w+?)\d+$")]
    private static partial Regex Numbered();

    private Dictionary<string, string> NamesOf(string id) =>
        known.GetOrAdd(id, () => was(id) is { } before && now(id) is { } after ? before.To(after) : []);

    private string? OriginalOf(string id)
    {
        var seen = new HashSet<string>();
        while (seen.Add(id) && named(id) is { } feature)
        {
            if (Numbering.HasNumberedFaces(feature))
                return id;
            if (feature.Optional(CommonFields.Sources) is Value.List { Items: [Value.Text only] })
                id = only.Content;
        }

        return null;
    }
}

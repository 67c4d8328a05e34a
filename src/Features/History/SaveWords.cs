namespace FeatureHistory.Features.History;

/// <summary>
/// What an update of sketches changed, for people. A CAD program's save may hold an evening's work, so features that
/// came or went are listed together, and sketches that only moved with the rest are passed over.
/// </summary>
internal static class SaveWords
{
    private const int MostChanges = 4;
    private const int MostNamed = 6;

    /// <summary>Null if the edits touch no sketch.</summary>
    public static string? Of(List<Edit> edits)
    {
        if (!edits.Select(DefinitionOf).OfType<Definition>().Any(SavedSketches.IsSketch))
            return null;
        var meant = edits.FindAll(edit => edit is not FeatureReworked rework || !OnlyRedraws(rework));
        var told = meant.Count > 0 ? meant : edits;
        var others = told.FindAll(edit => edit is not (FeatureAdded or FeatureRemoved));
        string[] parts =
        [
            Listed("add", told.OfType<FeatureAdded>()),
            Listed("remove", told.OfType<FeatureRemoved>().Reverse()),
            string.Join("; ", others.Take(MostChanges).Select(edit => edit.Describe())),
            others.Count > MostChanges ? $"{others.Count - MostChanges} more" : "",
        ];
        return string.Join("; ", parts.Where(part => part != ""));
    }

    private static Definition? DefinitionOf(Edit edit) =>
        edit switch
        {
            FeatureAdded added => added.Feature,
            FeatureRemoved removed => removed.Feature,
            FeatureReworked reworked => reworked.After,
            _ => null,
        };

    private static bool OnlyRedraws(FeatureReworked rework) =>
        ChangeWords
            .Differences(rework.Before, rework.After)
            .All(change => change.Name.Split('.') is [_, _, var entry] && ChangeWords.IsPlace(entry));

    // Sketches come last, since the features that are made of them say more.
    private static string Listed(string verb, IEnumerable<Edit> edits)
    {
        var ids = edits.OrderBy(edit => SavedSketches.IsSketch(DefinitionOf(edit)!)).Select(edit => edit.Id).ToList();
        var rest = ids.Count > MostNamed ? $" and {ids.Count - MostNamed} more" : "";
        return ids.Count == 0 ? "" : $"{verb} {string.Join(", ", ids.Take(MostNamed))}{rest}";
    }
}

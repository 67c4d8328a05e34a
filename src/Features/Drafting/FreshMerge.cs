namespace FeatureHistory.Features.Drafting;

/// <summary>
/// Merges a part's present features from nothing. Every route to the same features gives the same model, so this checks
/// all the local edits, undos and replays that led to the part.
/// </summary>
/// <param name="Agrees">Whether it gave the part's own model.</param>
/// <param name="TakenFromLog">
/// The ids of the features that were merged as the part has them, since this program lacks the method that made them.
/// </param>
internal sealed record FreshMerge(bool Agrees, IReadOnlyList<string> TakenFromLog)
{
    public static FreshMerge Of(Part part, IReporter? reporter = null, CancellationToken cancellation = default)
    {
        var fresh = Part.Empty();
        var draft = new Draft(fresh);
        foreach (var edit in DesignTree.Of(part.Design).Edits())
            draft.Apply(edit);

        var logged = part.Design.Features.Where(feature => LoggedPrimitives.Includes(part.Design, feature)).ToList();
        foreach (var feature in logged)
        {
            var primitive = part.Model.Contains(feature.Key) ? part.Model.ShapeOf(feature.Key) : null;
            draft.Adopt(fresh.Design.Named(feature.Id).Key, feature.Outcome, primitive);
        }

        draft.MergeMissing(reporter, cancellation);
        var agrees = fresh.Model.Digest == part.Model.Digest && fresh.Model.Counts == part.Model.Counts;
        return new FreshMerge(
            agrees,
            [.. logged.Where(feature => part.Model.Contains(feature.Key)).Select(feature => feature.Id)]
        );
    }
}

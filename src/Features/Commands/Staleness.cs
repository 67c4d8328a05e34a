using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Commands;

/// <summary>Keeps a command from overwriting what its author has not seen.</summary>
internal static class Staleness
{
    /// <exception cref="StaleException">
    /// A revision after the one that was seen touched the same part of a field, or cancelled the feature.
    /// </exception>
    public static async Task RequireUnchangedAsync(
        this IBranch branch,
        Command command,
        IEnumerable<Touch> touches,
        CancellationToken cancellation
    )
    {
        if (command.By.Seen is not { } seen)
            return;
        var notes = branch.History.Notes;
        var design = branch.Part.Design;
        var own = touches.Where(touch => touch.Field != Touch.Followed).ToList();
        if (seen >= notes.Count)
            throw new StaleException($"'{command.Design}' has no revision {seen}; the newest is {notes.Count - 1}");
        for (var revision = seen + 1; revision < notes.Count; revision++)
        {
            if (FirstClash(notes[revision].Touches) is null)
                continue;

            // The timeline knows only whole fields.
            var (intent, _) = await branch.History.ReadAsync(revision, cancellation);
            var clash = FirstClash(intent.Edits.SelectMany(Touch.InDetail));
            if (clash is not null)
                throw new StaleException(
                    $"revision {revision} by {notes[revision].Author} has {clash.Describe()} since revision {seen}"
                );
        }

        Touch? FirstClash(IEnumerable<Touch> others) =>
            others.FirstOrDefault(later => own.Exists(touch => Clash(touch, later)));

        bool Clash(Touch touch, Touch later) =>
            touch.HasSubjectOf(later) ? Overrules(touch, later) : CancelsGroupOf(touch, later);

        bool CancelsGroupOf(Touch touch, Touch later) =>
            later.Field == Touch.Cancelled
            && design.Has(touch.Key)
            && design.Lineage(touch.Key).Any(group => group.Key == later.Key);
    }

    // For two touches of one feature or parameter.
    private static bool Overrules(Touch touch, Touch later)
    {
        var isSameField = FieldPath.Overlap(later.Field, touch.Field);
        var hasComeOrGone = later.Field is Touch.Cancelled or Touch.Added or Touch.Removed;
        var removesTheirWork = touch.Field == Touch.Removed && later.Field != Touch.Followed;
        var cancelsWhatTheyRestored = touch.Field == Touch.Cancelled && later.Field == Touch.Restored;
        return isSameField || hasComeOrGone || removesTheirWork || cancelsWhatTheyRestored;
    }
}

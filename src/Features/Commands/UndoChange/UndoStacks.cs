using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Commands;

/// <summary>
/// Each author's undo and redo stacks. They are read off the timeline, which is why they outlive the process.
/// </summary>
internal sealed class UndoStacks(IReadOnlyList<IRevisionNote> timeline)
{
    /// <summary>The revision that the author's next undo or redo takes back, if there is one.</summary>
    public int? Next(Verb verb, string author) =>
        StacksOf(author) is var (undo, redo) && (verb == Verb.Undo ? undo : redo).TryPeek(out var revision)
            ? revision
            : null;

    /// <summary>Whether each undo and redo of an author had something to take back.</summary>
    public bool AreSound(string author) => StacksOf(author) is not null;

    /// <summary>
    /// Whether everything since a revision has been taken back by inverses. The model then has the very cells that it
    /// had after that revision, so the revision's own inverses fit it.
    /// </summary>
    public bool IsAsAfter(int revision)
    {
        // For each revision, the first one after which the part was the same.
        var first = new int[timeline.Count];
        foreach (var (number, note) in timeline.Index())
        {
            if (note.Verb == Verb.Branch)
                first[number] = first[number - 1];
            else if (
                note is { Verb: Verb.Undo or Verb.Redo, Reverts: { } target }
                && first[number - 1] == first[target]
            )
                first[number] = first[target - 1];
            else
                first[number] = number;
        }

        return first[^1] == first[revision];
    }

    /// <summary>
    /// The newest revision in which an author changed the feature or the parameter that an edit is about.
    /// </summary>
    public IRevisionNote? LastToEdit(Edit edit, int after, string? except = null) =>
        timeline
            .Skip(after + 1)
            .LastOrDefault(note =>
                note.Author != except
                && note.Touches.Any(touch => touch.Field != Touch.Followed && Touch.Of(edit).Any(touch.HasSubjectOf))
            );

    private (Stack<int> Undo, Stack<int> Redo)? StacksOf(string author)
    {
        var undo = new Stack<int>();
        var redo = new Stack<int>();
        var own = timeline.Where(note => note.Author == author && note.Verb is not (Verb.Create or Verb.Branch));
        foreach (var note in own)
        {
            if (note.Verb is not (Verb.Undo or Verb.Redo))
                redo.Clear();
            else if (!(note.Verb == Verb.Undo ? undo : redo).TryPop(out _))
                return null;
            (note.Verb == Verb.Undo ? redo : undo).Push(note.Revision);
        }

        return (undo, redo);
    }
}

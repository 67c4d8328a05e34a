namespace FeatureHistory.Projections.Timelines;

/// <summary>The timeline's projection of one revision, made from its opening and closing events alone.</summary>
/// <param name="Version">The stream's version after it.</param>
/// <param name="Features">The keys of those that it edited.</param>
internal sealed record TimelineEntry(
    string Id,
    string Stream,
    int Revision,
    long Version,
    DateTimeOffset Time,
    string Author,
    Verb Verb,
    string Summary,
    int[] Features,
    int Operators,
    string Digest,
    string Link,
    int Format,
    string? Message = null,
    int? Reverts = null)
{
    public static TimelineEntry Of(string stream, RevisionOpened opened, RevisionClosed closed, long version) => new(
        $"{stream}/{opened.Revision}",
        stream,
        opened.Revision,
        version,
        opened.Time,
        opened.Intent.Author,
        opened.Intent.Verb,
        opened.Intent.Describe(),
        [.. opened.Intent.Edits.Where(edit => edit is not FeatureEvaluated).Select(edit => edit.Key).Distinct()],
        closed.Operators,
        closed.Digest,
        closed.Link,
        opened.Format,
        opened.Intent.Message,
        opened.Intent.Reverts);

    public RevisionNote ToNote() => new(Revision, Verb, Author, Reverts, Features);

    /// <summary>The stream's version when the edits are made and this many of the operators have run.</summary>
    public long VersionAfter(int operators) => Version - 1 - Operators + operators;
}

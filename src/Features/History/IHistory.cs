namespace FeatureHistory.Features.History;

/// <summary>The committed revisions of a branch, with those that it inherits.</summary>
internal interface IHistory
{
    /// <summary>Each at the index of its number.</summary>
    IReadOnlyList<IRevisionNote> Notes { get; }

    /// <exception cref="NotFoundException">There is no such revision.</exception>
    IRevisionNote NoteOf(long revision);

    Task<Revision> ReadAsync(int revision, CancellationToken cancellation);

    /// <summary>The feature list after a revision. No operator is read for it.</summary>
    Task<Design> ReadDesignAsync(int revision, CancellationToken cancellation);
}

/// <summary>What is known of a revision without reading its events.</summary>
internal interface IRevisionNote
{
    int Revision { get; }

    /// <summary>The one on which it was made.</summary>
    string Branch { get; }

    Verb Verb { get; }

    string Author { get; }

    int? Reverts { get; }

    SourceRevision? Source { get; }

    IReadOnlyList<Touch> Touches { get; }

    SourceRevision ToSource();
}

internal sealed record Revision(Intent Intent, IReadOnlyList<Operator> Operators);

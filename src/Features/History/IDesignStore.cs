namespace FeatureHistory.Features.History;

/// <summary>The log, as commands see it.</summary>
internal interface IDesignStore
{
    /// <exception cref="ConflictException">The name is taken.</exception>
    Task<IBranch> CreateAsync(DesignName name, CancellationToken cancellation);

    /// <summary>Waits for any other writer of that branch.</summary>
    /// <exception cref="NotFoundException">There is no such design or branch.</exception>
    Task<IBranch> OpenAsync(DesignName name, CancellationToken cancellation);
}

/// <summary>One transaction on one branch. Disposing it without a commit stores nothing.</summary>
internal interface IBranch : IAsyncDisposable
{
    /// <summary>At the newest revision. It belongs to this transaction, which may change it.</summary>
    Part Part { get; }

    /// <summary>All committed revisions, each at the index of its number.</summary>
    Task<IReadOnlyList<RevisionNote>> ReadTimelineAsync(CancellationToken cancellation);

    Task<Revision> ReadAsync(int revision, CancellationToken cancellation);

    /// <summary>Records what has just been done to <see cref="Part"/> as the next revision.</summary>
    Task AppendAsync(Intent intent, IReadOnlyList<Operator> operators, CancellationToken cancellation);

    Task<DesignState> CommitAsync(CancellationToken cancellation);
}

internal sealed record Revision(Intent Intent, IReadOnlyList<Operator> Operators);

/// <param name="Features">The keys of those that it edited.</param>
internal sealed record RevisionNote(int Number, Verb Verb, string Author, int? Reverts, IReadOnlyList<int> Features);

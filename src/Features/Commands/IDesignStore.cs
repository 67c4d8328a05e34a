using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Commands;

/// <summary>The log, as commands see it. A command that loses a race to another writer is run again.</summary>
internal interface IDesignStore
{
    /// <exception cref="ConflictException">The name is taken.</exception>
    Task<IBranch> CreateAsync(Command command, CancellationToken cancellation);

    /// <exception cref="NotFoundException">There is no such design or branch.</exception>
    Task<IBranch> OpenAsync(Command command, CancellationToken cancellation);

    /// <summary>A new branch, whose history so far is that of the command's design up to a point.</summary>
    /// <exception cref="ConflictException">The name is taken.</exception>
    Task<IBranch> ForkAsync(Command command, string branch, string? point, CancellationToken cancellation);

    Task<IHistory> ReadAsync(DesignName name, CancellationToken cancellation);

    /// <summary>
    /// A revision with the branch that holds it now, which is another one if a pull has set it aside.
    /// </summary>
    Task<SourceRevision> LocateAsync(string design, SourceRevision source, CancellationToken cancellation);
}

/// <summary>One transaction on one branch. Disposing it without a commit stores nothing.</summary>
internal interface IBranch : IAsyncDisposable
{
    /// <summary>At the newest revision. It belongs to this transaction.</summary>
    Part Part { get; }

    /// <summary>
    /// The only way to change a part that has a history, since this is what a failed command takes back.
    /// </summary>
    Draft Draft { get; }

    IHistory History { get; }

    /// <summary>Records what has just been done to <see cref="Part"/> as the next revision.</summary>
    Task AppendAsync(Intent intent, IReadOnlyList<Operator> operators, CancellationToken cancellation);

    Task<DesignState> CommitAsync(CancellationToken cancellation);
}

using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Previews;

/// <summary>
/// Gives a command a scratch part of its branch, and drops what it appends. The part stays changed until the request
/// ends or opens another.
/// </summary>
internal sealed class ScratchStore(DesignStore log, ScratchParts parts) : IDesignStore, IDisposable
{
    private Loan? before;
    private Loan? trial;

    /// <summary>Whether this request's commands get this store in place of the log.</summary>
    public bool IsInUse { get; set; }

    /// <summary>Those of the revisions that the command would have stored.</summary>
    public List<Edit> Edits { get; private set; } = [];

    public async Task<IBranch> OpenAsync(Command command, CancellationToken cancellation)
    {
        Dispose();
        (var timeline, before, trial) = await parts.BorrowTwoAsync(command.Design, cancellation);
        Edits = [];
        return new ScratchBranch(timeline, trial.Draft, Edits);
    }

    /// <summary>What the command has done to the material.</summary>
    public MaterialChange Compare(CancellationToken cancellation) =>
        MaterialChange.Between(before!.Part, trial!.Part, cancellation, before.Operators);

    public void Dispose()
    {
        before?.Dispose();
        trial?.Dispose();
        before = null;
        trial = null;
    }

    public Task<IBranch> CreateAsync(Command command, CancellationToken cancellation) =>
        throw new InvalidOperationException("A new design has no preview.");

    public Task<IBranch> ForkAsync(Command command, string branch, string? point, CancellationToken cancellation) =>
        throw new InvalidOperationException("A new branch has no preview.");

    public Task<IHistory> ReadAsync(DesignName name, CancellationToken cancellation) =>
        log.ReadAsync(name, cancellation);

    public Task<SourceRevision> LocateAsync(string design, SourceRevision source, CancellationToken cancellation) =>
        log.LocateAsync(design, source, cancellation);

    private sealed class ScratchBranch(Timeline timeline, Draft draft, List<Edit> edits) : IBranch
    {
        public Part Part => draft.Part;

        public Draft Draft => draft;

        public IHistory History => timeline;

        public Task AppendAsync(Intent intent, IReadOnlyList<Operator> operators, CancellationToken cancellation)
        {
            edits.AddRange(intent.Edits);
            return Task.CompletedTask;
        }

        public Task<DesignState> CommitAsync(CancellationToken cancellation) =>
            Task.FromResult(HistoryPoint.HeadOf(timeline).StateOf(Part));

        public ValueTask DisposeAsync() => default;
    }
}

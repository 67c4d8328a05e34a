using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Previews;

/// <summary>Gives a command a copy of its branch, and drops what it appends.</summary>
internal sealed class ScratchStore(DesignStore log, ScratchParts parts) : IDesignStore
{
    /// <summary>Whether this request's commands get this store in place of the log.</summary>
    public bool IsInUse { get; set; }

    /// <summary>Another copy of the part that the command was given.</summary>
    public Part? Before { get; private set; }

    /// <summary>Those of the revisions that the command would have stored.</summary>
    public List<Edit> Edits { get; } = [];

    public async Task<IBranch> OpenAsync(Command command, CancellationToken cancellation)
    {
        var (timeline, place) = await parts.HoldAsync(command.Design, cancellation);
        var (design, model) = place.Cached!.Part;
        var snapshot = model.ToSnapshot();
        Before = Copy();
        return new ScratchBranch(timeline, new Draft(Copy()), Edits);

        Part Copy()
        {
            var list = design.Copy();
            return new Part(list, Model.FromSnapshot(snapshot, list.Expression));
        }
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

using System.Threading.Channels;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// Writes the operators of a command's first revision while the kernel is still at work on it, so that the geometry
/// and the database each have a core. It is a guess: if the revision turns out to begin with other operators, the
/// transaction is rolled back, and all is written as usual.
/// </summary>
internal sealed class WriteAhead : IAsyncDisposable
{
    private readonly RevisionWriter writer;
    private readonly Timeline before;
    private readonly Model model;
    private readonly CancellationToken cancellation;
    private readonly Channel<List<Operator>> waiting = Channel.CreateUnbounded<List<Operator>>();
    private readonly List<EncodedEvent> written = [];
    private List<Operator> gathered = [];
    private Task? writing;
    private volatile bool hasStopped;

    public WriteAhead(RevisionWriter writer, Timeline before, Model model, CancellationToken cancellation)
    {
        this.writer = writer;
        this.before = before;
        this.model = model;
        this.cancellation = cancellation;
        model.Watcher = Add;
    }

    /// <summary>Returns those of the revision's first operators that are in the transaction already.</summary>
    /// <exception cref="LostRaceException">The log is not the one that the command builds on.</exception>
    public async Task<List<EncodedEvent>> FinishAsync(IReadOnlyList<Operator> operators)
    {
        await StopAsync();
        var guessed = written.Select(encoded => encoded.Data);
        if (guessed.SequenceEqual(operators.Take(written.Count), ReferenceEqualityComparer.Instance))
            return written;
        await writer.RollBackAsync();
        return [];
    }

    public async ValueTask DisposeAsync() => await StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    // The task ends with the write that is under way.
    private Task StopAsync()
    {
        model.Watcher = null;
        hasStopped = true;
        waiting.Writer.TryComplete();
        return writing ?? Task.CompletedTask;
    }

    private void Add(Operator step)
    {
        writing ??= Task.Run(WriteAsync, CancellationToken.None);
        gathered.Add(step);
        if (gathered.Count < EventCopy.LeastEvents)
            return;
        waiting.Writer.TryWrite(gathered);
        gathered = [];
    }

    private async Task WriteAsync()
    {
        await writer.BeginAsync(before, cancellation);
        while (!hasStopped && await waiting.Reader.WaitToReadAsync(cancellation))
        {
            var operators = new List<Operator>();
            while (operators.Count < Batch.UsualEvents && waiting.Reader.TryRead(out var more))
                operators.AddRange(more);
            var events = EncodedEvent.All(operators);
            await writer.WriteAheadAsync(before, events, cancellation);
            written.AddRange(events);
        }
    }
}

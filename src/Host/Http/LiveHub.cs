using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Host.Access;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Live;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Topology;
using Microsoft.AspNetCore.SignalR;

namespace FeatureHistory.Host.Http;

/// <summary>
/// The live channel. Each stream reads the database whenever it is woken, so catching up and following are one thing,
/// and it checks the token again each time.
/// </summary>
internal sealed class LiveHub(Engine engine, Listener listener, IAuthenticator authenticator, WorkQueues queues) : Hub
{
    public const string Path = "/api/live";

    /// <summary>Each revision after some, once and in order. With none given, those that are yet to come.</summary>
    public async IAsyncEnumerable<JsonObject> Revisions(
        string design,
        int? after,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var name = await StoredAsync(design, cancellation);
        var timeline = default(Timeline);
        await foreach (var _ in listener.TicksAsync(Topic.RevisionsOf(name), Visit.Renewal, cancellation))
        {
            var told = timeline?.Head;
            timeline = (await LookAsync(name, timeline, cancellation)).Timeline;
            if (told is not null && !timeline.Has(told.Revision, told.Link))
                throw new HubException($"'{name}' has lost revision {told.Revision}, as in a failover; load it afresh");
            if (after > timeline.Head.Revision)
                throw new HubException($"'{name}' has no revision {after}; load it afresh");
            after = Math.Max(after ?? timeline.Head.Revision, -1);
            for (var revision = after.Value + 1; revision <= timeline.Head.Revision; revision++)
                yield return LogAnswer.Describe(timeline.Entries[revision]);
            after = timeline.Head.Revision;
        }
    }

    /// <summary>
    /// Each comment, tag, change of a name and push after so many, once and in order. With none given, those to come.
    /// </summary>
    public async IAsyncEnumerable<JsonObject> Names(
        string design,
        int? after,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var name = await StoredAsync(design, cancellation);
        var timeline = default(Timeline);
        await foreach (var _ in listener.TicksAsync(Topic.NamesOf(name.Design), Visit.Renewal, cancellation))
        {
            timeline = (await LookAsync(name, timeline, cancellation)).Timeline;
            var count = (int)await Streams.VersionAsync(engine.Database, TagHistory.KeyOf(name.Design), cancellation);
            if (after > count)
                throw new HubException($"'{name.Design}' has only {count} such events; load it afresh");
            after = Math.Max(after ?? count, 0);
            if (after == count)
                continue;
            foreach (var change in (await NamesAsync(name.Design, cancellation)).Skip(after.Value))
                yield return NamesAnswer.Describe(change).With(("number", ++after));
        }
    }

    /// <summary>
    /// Who is on a branch, at first and whenever that changes. The caller is there for as long as this stream lasts.
    /// </summary>
    public async IAsyncEnumerable<JsonArray> Presence(
        string design,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var name = await StoredAsync(design, cancellation);
        var (caller, timeline) = await LookAsync(name, null, cancellation);
        await using var visit = new Visit(engine.Database, name, caller.User);
        lock (Context.Items)
            Context.Items[name] = visit;
        Sequence<Presence> told = [];
        await foreach (var _ in listener.TicksAsync(Topic.PresenceOn(name), Visit.Renewal, cancellation))
        {
            timeline = (await LookAsync(name, timeline, cancellation)).Timeline;
            await visit.RenewAsync(cancellation);
            var present = await visit.ReadAllAsync(cancellation);
            if (present.Equals(told))
                continue;
            told = present;
            yield return
            [
                .. present.Select(one =>
                    new JsonObject().With(
                        ("id", one.Id),
                        ("user", one.User),
                        ("selection", one.Selection),
                        ("you", one.Id == visit.Id)
                    )
                ),
            ];
        }
    }

    /// <summary>Shows the others which feature the caller has selected, or that there is none.</summary>
    public async Task Select(string design, string? id)
    {
        var name = await StoredAsync(design, Context.ConnectionAborted);
        await LookAsync(name, null, Context.ConnectionAborted);
        if (id is { Length: > NameRules.MostCharacters } || id?.Any(char.IsControl) == true)
            throw new HubException("that is no feature's id");
        Visit? visit;
        lock (Context.Items)
            visit = Context.Items.TryGetValue(name, out var item) ? item as Visit : null;
        if (visit is null)
            throw new HubException($"stream Presence for '{name}' first");
        await visit.SelectAsync(id, Context.ConnectionAborted);
    }

    private async Task<IReadOnlyList<TagEvent>> NamesAsync(string design, CancellationToken cancellation)
    {
        try
        {
            return (await TagHistory.ReadAsync(engine.Database, design, cancellation)).Events;
        }
        catch (DamagedLogException damage)
        {
            throw new HubException(Problems.Explain(damage, Credentials.Of(Context.GetHttpContext()!)!.Caller));
        }
    }

    private async Task<DesignName> StoredAsync(string design, CancellationToken cancellation)
    {
        var name = DesignName.Parse(design);
        var naming = await Naming.ReadAsync(engine.Database, name.Design, cancellation);
        return name with { Branch = naming.Stored(name.Branch), Labels = naming.LabelOf };
    }

    private async Task<(Caller Caller, Timeline Timeline)> LookAsync(
        DesignName name,
        Timeline? known,
        CancellationToken cancellation
    )
    {
        var credentials = Credentials.Of(Context.GetHttpContext()!)!;
        try
        {
            credentials = credentials with
            {
                Caller = await authenticator.IdentifyAsync(credentials.Token, cancellation),
            };
            credentials.Require(Role.Viewer, name.Design);
            using var place = await queues.EnterAsync(credentials.Caller.User, Cost.Lookup, cancellation);
            known ??= engine.Cache.TimelineOf(name);
            return (credentials.Caller, await Timeline.LoadAsync(engine.Database, name, cancellation, known));
        }
        catch (RefusalException refusal)
        {
            throw new HubException(Problems.Explain(refusal, credentials.Caller));
        }
    }
}

using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>Checks a <see cref="Parcel"/>, and stores all of it or nothing.</summary>
/// <param name="Pull">
/// Null for a push, which is recorded, and may only add to the ends of branches. A pull sets aside this database's own
/// revisions where the server has others, provided that this settles all conflicts between the two.
/// </param>
internal sealed record ReceiveDesign(string Design, Attribution By, byte[] Content, Settlement? Pull = null)
    : IRequest<Received>;

/// <param name="Revisions">With the names that people call their branches.</param>
/// <param name="Comments">How many comments, replies and resolutions.</param>
internal sealed record Received(List<RevisionSpan> Revisions, List<string> Tags, int Comments = 0);

internal sealed class ReceiveDesignRules : AbstractValidator<ReceiveDesign>
{
    public ReceiveDesignRules()
    {
        RuleFor(request => request.Design).IsName("the design's name", "@/");
        RuleFor(request => request.By).SetValidator(new AttributionRules());
    }
}

internal sealed class ReceiveDesignHandler(Database database, TimeTravel travel, TimeProvider clock, IReporter reporter)
    : IRequestHandler<ReceiveDesign, Received>
{
    public async Task<Received> Handle(ReceiveDesign request, CancellationToken cancellationToken)
    {
        var (parcel, revisions, said) = Parcel.Read(request.Content);
        var held = await Holdings.BranchesAsync(database, request.Design, cancellationToken);
        var check = new ArrivalCheck(request.Design, held, travel, clock.GetUtcNow(), reporter, cancellationToken);
        var arrivals = await CheckedAsync(() => check.RunAsync(parcel, revisions));
        if (held.Count + arrivals.Count == 0)
            throw new InvalidInputException("what was sent has no revision");
        await RequireRoomAsync(request, held, arrivals, cancellationToken);

        // The checks took no lock, since they may take long.
        await using var transaction = await LogTransaction.BeginAsync(
            database,
            AdvisoryLock.OnDesign(request.Design),
            cancellationToken
        );
        try
        {
            await RequireUnmovedAsync(transaction, held, arrivals, cancellationToken);
            foreach (var arrival in arrivals)
                await WriteAsync(transaction, arrival, cancellationToken);
        }
        catch (LostRaceException)
        {
            throw new ConflictException($"'{request.Design}' was changed meanwhile; pull again");
        }

        var history = await TagHistory.ReadAsync(transaction, request.Design, cancellationToken);
        var comments = CommentArrivals.Among(said, history, check, clock.GetUtcNow());
        var (events, tags) = NamesFor(request, parcel, history, held, arrivals, check, comments);
        await history.AppendAsync(transaction, events, cancellationToken);
        await transaction.CommitAsync(cancellationToken);

        var naming = new Naming(request.Design, history.Events);
        return new Received(
            [.. arrivals.Select(SpanOf).Select(span => span with { Branch = naming.LabelOf(span.Branch) })],
            tags,
            comments.Count
        );
    }

    private static RevisionSpan SpanOf(Arrival arrival) =>
        new(arrival.Name.Branch, arrival.First.Revision, arrival.Entries[^1].Revision, arrival.Entries[^1].Link);

    private static Aside AsideOf(Arrival arrival)
    {
        var first = arrival.Displaced[0];
        return Aside.Of(arrival.Name.Branch, first.VersionAfter(0) - 1, first.Link);
    }

    private static async Task<List<Arrival>> CheckedAsync(Func<Task<List<Arrival>>> check)
    {
        try
        {
            return await check();
        }
        catch (DamagedLogException damage)
        {
            throw new InvalidInputException($"what was sent of '{damage.Name}' is not sound: {damage.Cause}");
        }
    }

    // The merge itself comes after this transaction, so its conflicts are looked for now, while nothing is stored.
    private async Task RequireRoomAsync(
        ReceiveDesign request,
        List<Timeline> held,
        List<Arrival> arrivals,
        CancellationToken cancellation
    )
    {
        var conflicts = new Conflicts(request.Pull ?? Settlement.None);
        foreach (var arrival in arrivals.Where(arrival => arrival.Displaced.Count > 0))
        {
            if (request.Pull is null)
                throw Arrival.Behind(
                    arrival.Name with
                    {
                        Labels = (await Naming.ReadAsync(database, request.Design, cancellation)).LabelOf,
                    }
                );
            var own = held.Find(branch => branch.Stream.Name == arrival.Name)!;
            var common = own.Entries.FindLastIndex(entry =>
                arrival.Entries.ElementAtOrDefault(entry.Revision)?.Link == entry.Link
            );
            var sides = new Three<Design>(
                await own.ReadDesignAsync(common, cancellation),
                await own.ReadDesignAsync(own.Head.Revision, cancellation),
                arrival.Design
            ).Select(DesignVersion.Of);
            RequireOwnIdentities(sides, [.. arrival.Displaced, .. arrival.Entries.Skip(common + 1)]);
            ThreeWayMerge.Of(sides, conflicts);
        }

        if (arrivals.Exists(arrival => arrival.Displaced.Count > 0))
            conflicts.RequireSettled("merge your work with the server's");
    }

    // The first release gave the next feature of a branch the same identity in every database.
    private static void RequireOwnIdentities(Three<DesignVersion> sides, List<TimelineEntry> apart)
    {
        var twins = sides.Ours.Members.Keys.Intersect(sides.Theirs.Members.Keys).Except(sides.Ancestor.Members.Keys);
        var unlike = twins.FirstOrDefault(twin => sides.Ours[twin]!.Id != sides.Theirs[twin]!.Id);
        if (unlike is not null && apart.Exists(entry => entry.Format == 1))
        {
            throw new ConflictException(
                $"an older fh added '{sides.Ours[unlike]!.Id}' here and '{sides.Theirs[unlike]!.Id}' there in a way "
                    + "that cannot be told apart; export both designs, and use fh merge-file"
            );
        }
    }

    private static async Task RequireUnmovedAsync(
        LogTransaction transaction,
        List<Timeline> held,
        List<Arrival> arrivals,
        CancellationToken cancellation
    )
    {
        await using var session = transaction.OpenSession();
        foreach (var branch in held)
        {
            var standing = await branch.Stream.StandingOfAsync(
                session,
                branch.Head.Version,
                branch.Head.Link,
                cancellation
            );
            var isWritten = arrivals.Exists(arrival => arrival.Name == branch.Stream.Name);
            if (standing == Standing.Lost || (isWritten && standing != Standing.Newest))
                throw new LostRaceException();
        }
    }

    private static async Task WriteAsync(LogTransaction transaction, Arrival arrival, CancellationToken cancellation)
    {
        var key = EventStream.KeyOf(arrival.Name);
        var saved = arrival.Kept;
        if (arrival.Displaced.Count > 0)
        {
            var aside = EventStream.KeyOf(arrival.Name with { Branch = AsideOf(arrival).Branch });
            await Refiling.SplitAsync(transaction, key, aside, saved, arrival.Displaced[0].Revision, cancellation);
        }

        var unsaved = new List<object>();
        foreach (var events in arrival.Revisions)
        {
            unsaved.AddRange(events);
            if (saved > 0 && unsaved.Count < Batch.UsualEvents && events != arrival.Revisions[^1])
                continue;
            await using var session = transaction.OpenSession();
            session.Announce(Topic.RevisionsOf(arrival.Name));
            await transaction.AppendAsync(session, key, saved, unsaved, cancellation);
            saved += unsaved.Count;
            unsaved = [];
        }
    }

    private (List<TagEvent> Events, List<string> Tags) NamesFor(
        ReceiveDesign request,
        Parcel parcel,
        TagHistory history,
        List<Timeline> held,
        List<Arrival> arrivals,
        ArrivalCheck check,
        List<CommentEvent> comments
    )
    {
        var now = clock.GetUtcNow();
        var old = held.ConvertAll(branch => branch.Stream.Name.Branch);
        var fresh = arrivals.Select(arrival => arrival.Name.Branch).Except(old).ToHashSet();
        var names = new NameArrivals(request.Design, history, [.. old, .. fresh], request.By, now, reporter);
        foreach (var arrival in arrivals.Where(arrival => arrival.Displaced.Count > 0))
            names.SetAside(AsideOf(arrival), arrival.Displaced);
        names.Follow(parcel.Branches, fresh);
        var tags = names.Follow(parcel.Tags, check.Find);
        names.Events.AddRange(comments);
        Sequence<string>? ids = comments.Count > 0 ? [.. comments.Select(comment => comment.Id)] : null;

        var known = history.Events.OfType<WorkPushed>().Select(push => push with { Chain = null });
        if (request.Pull is not null)
            names.Events.AddRange(parcel.Pushes.Select(push => push with { Chain = null }).Except(known));
        else if (arrivals.Count + tags.Count + comments.Count > 0)
            names.Events.Add(
                new WorkPushed([.. arrivals.Select(SpanOf)], [.. tags], request.By.Author, now, request.By.Message, ids)
            );
        return (names.Events, tags);
    }
}

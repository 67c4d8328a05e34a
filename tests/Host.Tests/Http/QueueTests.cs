using FeatureHistory.Host.Access;
using FeatureHistory.Host.Operations;
using Npgsql;

namespace FeatureHistory.Host.Tests.Http;

/// <summary>How a host shares itself. A lock on the events makes each change as slow as a test wants it.</summary>
public class QueueTests(Postgres postgres) : ServerTest(postgres)
{
    private const string File = $"{{'features': [{Base}]}}";

    [Fact]
    public async Task Heavy_work_is_bounded_for_each_user_and_in_all_and_leaves_room_for_health_and_reads()
    {
        await UseOwnDatabaseAsync();
        await Import(Base, Boss);
        var url = await Serve(settings => settings with { WaitingPerUser = 27 });
        var users = await Task.WhenAll(Enumerable.Range(0, 10).Select(i => Join(url, "editor", $"user{i}")));
        await using var obstacle = new NpgsqlConnection(Connection);
        await obstacle.OpenAsync();
        await new NpgsqlCommand(
            "begin; lock feature_history.mt_events in exclusive mode",
            obstacle
        ).ExecuteNonQueryAsync();

        var greedy = Enumerable.Range(0, 31).Select(i => users[0].Send($"POST /api/designs/g{i}", File)).ToList();
        var refused = await await Task.WhenAny(greedy);
        Assert.Equal("429 user0 has too many requests waiting; send fewer at a time", refused.Problem);
        Assert.Equal("1", $"{refused.Message.Headers.RetryAfter}");
        await OthersAreServedWhile(changesRun: 3);

        var repeated = Enumerable
            .Range(0, 30)
            .Select(_ => users[1].Send("POST /api/designs/once", File, ("Idempotency-Key", "k")))
            .ToList();
        await OthersAreServedWhile(changesRun: 4);

        var crowd = Enumerable
            .Range(0, 24)
            .Select(i => users[2 + i % 8].Send($"POST /api/designs/c{i}", File))
            .ToList();
        await OthersAreServedWhile(changesRun: 8);

        await new NpgsqlCommand("rollback", obstacle).ExecuteNonQueryAsync();
        Assert.Equal(54, (await Task.WhenAll(greedy.Concat(crowd))).Count(reply => reply.Status == 200));
        Assert.Single((await Task.WhenAll(repeated)).Select(reply => $"{reply.Done}").Distinct());

        async Task OthersAreServedWhile(int changesRun)
        {
            await Scratch.UntilAsync(async () => await CountBlocked() >= changesRun);
            foreach (var path in (string[])["/health", "/api/designs", Api, $"{Api}?at=1", $"{Api}/export?format=stl"])
                Assert.Equal((path, 200), (path, (await users[0].Send($"GET {path}")).Status));
            Assert.Equal(changesRun, await CountBlocked());
        }

        async Task<int> CountBlocked() =>
            (
                await Sql(
                    "select pid from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()"
                )
            ).Count;
    }

    [Fact]
    public async Task Those_who_wait_for_one_branch_take_one_place_of_the_host()
    {
        var queues = new WorkQueues(connections: 6, jobs: 3, mostWaiting: 0);
        var slow = new TaskCompletionSource<string>();
        var waiting = Enumerable.Range(0, 5).Select(_ => Run("slow", slow.Task)).ToList();

        Assert.Equal("done", await Run("other", Task.FromResult("done")).WaitAsync(TimeSpan.FromMinutes(1)));
        slow.SetResult("late");
        Assert.Equal(["late"], (await Task.WhenAll(waiting)).Distinct());

        Task<string> Run(string design, Task<string> work) =>
            queues.RunAsync(Cost.Part, new DesignName(design), isPast: false, () => work, default);
    }

    [Fact]
    public async Task A_request_that_hangs_up_gives_its_place_in_the_queue_back()
    {
        var queue = new KeyedQueue<string>(places: 1, mostWaiting: 1);
        using var hangUp = new CancellationTokenSource();
        var first = await queue.TryEnterAsync("a", default);
        var second = queue.TryEnterAsync("a", hangUp.Token);
        Assert.Null(await queue.TryEnterAsync("a", default));

        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);
        var third = queue.TryEnterAsync("a", default);
        Assert.False(third.IsCompleted);
        first.Dispose();

        Assert.NotNull(await third);
    }

    [Fact]
    public async Task A_flood_without_valid_tokens_is_limited_and_locks_out_nobody_at_its_address()
    {
        var url = await Serve(settings => settings with { RequestsPerSecond = 10 });
        var known = await Join(url, "viewer");
        var newcomer = await Join(url, "viewer", "second");
        await known.Send("GET /api/me");
        string[] guesses = [null, "wrong", $"fh_{new string('0', 12)}_x", known.Token + "0"];

        var flood = Task.WhenAll(
            Enumerable.Range(0, 200).Select(i => new Client(url, guesses[i % 4]).Send("GET /api/me"))
        );
        var during = await Task.WhenAll(known.Send("GET /api/me"), newcomer.Send("GET /api/me"));
        var replies = await flood;
        var after = await Task.WhenAll(newcomer.Send("GET /api/me"), new Client(url, null).Send("GET /health"));

        Assert.Equal([401, 429], replies.Select(reply => reply.Status).Distinct().Order());
        Assert.All(replies.Where(reply => reply.Status == 429), reply =>
            Assert.NotNull(reply.Message.Headers.RetryAfter)
        );
        Assert.All(during.Concat(after), reply => Assert.Equal(200, reply.Status));
    }
}

using System.Diagnostics;
using System.Net;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Tests.Http;
using Npgsql;

namespace FeatureHistory.Host.Tests.Faults;

/// <summary>What goes wrong under one <c>fh</c> process, on a database that itself stays up.</summary>
[Collection(nameof(ProcessTests))]
public class CommandFaultTests(Postgres postgres) : ServerTest(postgres)
{
    private const int SigKill = 9;

    // After an append has failed, Marten fills the gap in its sequence with a stream of tombstones.
    private const string CountEvents = "select count(*) from mt_events where stream_id <> 'mt_tombstone'";

    // Enough events for a snapshot, which is written after the first of them.
    private static readonly string[] Large =
    [
        .. Enumerable
            .Range(0, 4)
            .Select(i => $"{{'kind': 'cylinder', 'radius': 1, 'height': 1, 'segments': 150, 'at': [0, 0, {i}e1]}}"),
    ];

    [Theory]
    [InlineData(SigKill, 137, "")]
    [InlineData(Libc.SigInt, 130, "fh: interrupted\n")]
    public async Task An_import_that_is_stopped_halfway_leaves_nothing_and_can_be_repeated(
        int signal,
        int status,
        string errors
    )
    {
        var scratch = Own(new Scratch(Connection));
        var file = scratch.Write(
            $"{Guid.NewGuid():N}.json",
            $"{{'features': [{string.Join(',', Large)}]}}".Replace('\'', '"')
        );
        var command = scratch.Command("import", file);
        var before = await Sql(CountEvents);

        // A test that runs in the background would pass on an ignored Ctrl-C.
        command.FileName = "env";
        foreach (var word in (string[])["dotnet", "--default-signal=INT"])
            command.ArgumentList.Insert(0, word);
        await using (var obstacle = new NpgsqlConnection(Connection))
        {
            await obstacle.OpenAsync();
            await new NpgsqlCommand("begin; lock feature_history.snapshot", obstacle).ExecuteNonQueryAsync();
            using var import = Process.Start(command);
            const string Waiting =
                "select pid from pg_stat_activity where wait_event_type = 'Lock' and backend_xid is not null";
            await Scratch.UntilAsync(async () => import.HasExited || await Sql(Waiting) is [_]);
            Assert.Equal(0, Libc.Signal(import.Id, signal));

            Assert.Equal(new Outcome(status, "", errors), await Scratch.EndOf(import));
            await new NpgsqlCommand("rollback", obstacle).ExecuteNonQueryAsync();
        }

        Assert.Equal(before, await Sql(CountEvents));
        Assert.Equal(
            4,
            (int)
                (await new InProcess(scratch).RunAsync("import", Path.Combine(scratch.Folder, file), "--json")).Json[
                    "revision"
                ]
        );
    }

    [Theory]
    [InlineData(Cut.Request, 1, "Nothing was stored", 4)]
    [InlineData(Cut.Answer, 0, "", 5)]
    [InlineData(Cut.ForGood, 1, "fh log shows which", 5)]
    public async Task A_command_that_loses_its_connection_at_the_commit_says_what_came_of_it(
        Cut cut,
        int status,
        string said,
        int revision
    )
    {
        await Import(Idler);
        var (relay, connection) = Relay.AtCommit(Connection, cut);
        Own(relay);

        var outcome = await CommandLineOn(connection).RunAsync("cancel", $"{Name}", "slot");

        Assert.Equal((true, status, revision), (relay.HasCut, outcome.Status, (await Verify()).Revision));
        Assert.Contains(said, outcome.Errors);
    }

    [Fact]
    public async Task A_failure_late_in_a_transaction_keeps_its_cause_and_stores_nothing()
    {
        await UseOwnDatabaseAsync();
        await Sql(
            "create function fail() returns trigger language plpgsql as $$ begin raise using errcode = tg_argv[0]; end $$"
        );
        string[] states =
        [
            PostgresErrorCodes.DiskFull,
            PostgresErrorCodes.DeadlockDetected,
            PostgresErrorCodes.AdminShutdown,
        ];
        foreach (var state in states)
        {
            await Sql($"create or replace trigger fail before insert on snapshot execute function fail('{state}')");

            var fault = await Record.ExceptionAsync(() => Import(Large));

            Assert.Equal((state, "0"), (DatabaseFault.Within(fault)?.SqlState, (await Sql(CountEvents)).Single()));
        }
    }

    [Fact]
    public async Task The_cached_model_does_not_keep_a_change_whose_commit_was_lost()
    {
        var digest = await DigestOf(Idler);
        var (relay, connection) = Relay.AtCommit(Connection, Cut.Request);
        Own(relay);
        CachedCells = 100_000;
        await ConnectAsync(connection);

        await Assert.ThrowsAsync<NpgsqlException>(() => Cancel("slot"));

        Assert.Equal((4, digest), ((await Show()).Revision, (await Show()).Digest));
        Assert.Equal((await Cancel("bore")).Digest, (await Verify()).Digest);
    }

    [Fact]
    public async Task A_change_whose_answer_from_a_server_is_lost_is_made_once()
    {
        await Import(Idler);
        var client = await Join(await Serve(), "editor");
        var relay = Own(new Relay(IPEndPoint.Parse(new Uri(client.Url).Authority), "POST ", Cut.Answer));
        var fh = CommandLineOf(client with { Url = $"http://127.0.0.1:{relay.Port}" });

        var added = (await fh.RunAsync("add", $"{Name}", """{"kind": "point"}""", "--json")).Json;

        Assert.Equal((true, 5, 5), (relay.HasCut, (int)added["revision"], (await Verify()).Revision));
    }

    [Fact]
    public async Task A_corrupt_snapshot_is_passed_over_and_rebuild_replaces_it()
    {
        var digest = await DigestOf(Large);
        var fh = CommandLineOn(Connection);
        await Sql("update snapshot set content = substring(content for 500) where stream = STREAM");

        var shown = await fh.RunAsync("show", $"{Name}", "--at", "3", "--json");
        var rebuilt = await fh.RunAsync("rebuild", $"{Name}", "--json");

        Assert.Equal((await Show("3")).Digest, $"{shown.Json["digest"]}");
        Assert.Contains("fh rebuild replaces it", shown.Errors);
        Assert.Equal(
            (digest, digest, 0),
            ($"{rebuilt.Json["designs"][0]["digest"]}", (await Show()).Digest, Warnings.Count)
        );
    }

    [Fact]
    public async Task A_read_only_database_is_read_and_one_of_a_newer_version_is_left_alone()
    {
        await UseOwnDatabaseAsync();
        var digest = await DigestOf(Idler);
        var fh = CommandLineOn(Connection);
        await Sql("delete from mt_doc_timeline");
        var readOnly = CommandLineOn($"{Connection};Options=-c default_transaction_read_only=on");
        Assert.Equal(digest, $"{(await readOnly.RunAsync("show", $"{Name}", "--json")).Json["digest"]}");
        Assert.Contains(
            "a database that you may write to",
            (await readOnly.RunAsync("cancel", $"{Name}", "slot")).Errors
        );

        await Sql("insert into format values (3); drop table snapshot");
        Assert.Equal(
            new Outcome(
                1,
                "",
                "fh: the database has format 3, and this version of fh knows formats up to 2; use a newer fh\n"
            ),
            await fh.RunAsync("cancel", $"{Name}", "slot")
        );
        Assert.Equal([""], await Sql("select to_regclass('snapshot')::text"));
    }

    [Fact]
    public async Task A_damaged_log_points_to_recover_and_a_kept_head_holds_for_what_that_saves()
    {
        await Import(Base, Boss);
        var fh = CommandLineOn(Connection);
        fh.Variables["FH_SEAL_KEY"] = "sixteen letters!";
        var head = $"{(await fh.RunAsync("verify", $"{Name}", "--json")).Json["head"]}";
        await Add(Slot);
        await Sql(
            "update mt_events set data = data || '{\"link\": \"0\"}' where stream_id = STREAM and data ->> 'revision' = '3'"
        );

        var refused = await fh.RunAsync("verify", $"{Name}");
        var recovered = await fh.RunAsync("recover", $"{Name}", "--as", $"{Name}-2");
        var verified = await fh.RunAsync("verify", $"{Name}-2", "--head", head);

        Assert.Contains($"fh recover {Name} --as NAME", refused.Errors);
        Assert.Contains("is kept up to revision 2", recovered.Errors);
        Assert.Equal((0, ""), (verified.Status, verified.Errors));
        Assert.Contains($"\n{head}\n", verified.Output);
        Assert.Contains(
            "another FH_SEAL_KEY",
            (await CommandLineOn(Connection).RunAsync("verify", $"{Name}-2")).Errors
        );
    }

    private InProcess CommandLineOn(string connection) => new(Own(new Scratch(connection)));
}

using System.Text.Json.Nodes;
using System.Threading.Channels;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Live;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;

namespace FeatureHistory.Host.Tests.Http;

public class LiveTests(Postgres postgres) : ServerTest(postgres)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task A_follower_gets_each_revision_once_and_catches_up_on_another_host()
    {
        await Import(Idler);
        var first = await Connect(await Join(await Serve(), "viewer"));
        var revisions = await first.StreamAsChannelAsync<JsonNode>("Revisions", $"{Name}", 3);
        Assert.Equal("add bore", $"{(await Next(revisions))["summary"]}");
        var digest = (await Cancel("slot")).Digest;
        Assert.Equal(digest, $"{(await Next(revisions))["digest"]}");

        await first.StopAsync();
        await Restore("slot");
        await Cancel("boss");
        revisions = await (await Connect(await Join(await Serve(), "viewer"))).StreamAsChannelAsync<JsonNode>(
            "Revisions",
            $"{Name}",
            5
        );
        await Undo();
        Assert.Equal(
            "6 7 8",
            $"{(await Next(revisions))["revision"]} {(await Next(revisions))["revision"]} {(await Next(revisions))["revision"]}"
        );
    }

    [Fact]
    public async Task A_follower_whose_last_revision_was_lost_in_a_failover_is_told_to_load_afresh()
    {
        await Import(Idler);
        var hub = await Connect(await Join(await Serve(), "viewer"));
        var revisions = await hub.StreamAsChannelAsync<JsonNode>("Revisions", $"{Name}", 3);
        await Next(revisions);

        await LoseRevisionsAfter(3);
        await Cancel("slot");

        Assert.Contains(
            "has lost revision 4",
            (await Assert.ThrowsAsync<HubException>(() => revisions.Completion.WaitAsync(Patience))).Message
        );
    }

    [Fact]
    public async Task A_commit_wakes_a_listener_also_after_its_connection_was_cut()
    {
        await UseOwnDatabaseAsync();
        await Import(Idler);
        using var stop = new CancellationTokenSource(Patience);
        var listener = new Listener(Engine.Database);
        var losses = 0;
        await using var ticks = listener
            .TicksAsync(Topic.RevisionsOf(Name), Timeout.InfiniteTimeSpan, stop.Token)
            .GetAsyncEnumerator();
        await ticks.MoveNextAsync();
        var listening = listener.RunAsync(_ => losses++, stop.Token);
        foreach (var id in (string[])["slot", "boss"])
        {
            await ticks.MoveNextAsync();
            var tick = ticks.MoveNextAsync();
            Assert.False(tick.IsCompleted);
            await Cancel(id);
            await tick;
            await Sql(
                "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query like 'listen %'"
            );
        }

        await ticks.MoveNextAsync();
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
        Assert.Equal(2, losses);
    }

    [Fact]
    public async Task People_on_two_hosts_see_each_other_come_select_and_go()
    {
        await Import(Idler);
        var one = await Connect(await Join(await Serve(), "viewer"));
        var other = await Connect(await Join(await Serve(), "editor", "second"));
        var seen = await one.StreamAsChannelAsync<JsonNode>("Presence", $"{Name}");
        Assert.Equal("first:true:", await Present());

        await Next(await other.StreamAsChannelAsync<JsonNode>("Presence", $"{Name}"));
        Assert.Equal("first:true: second:false:", await Present());
        await other.InvokeAsync("Select", $"{Name}", "boss");
        Assert.Equal("first:true: second:false:boss", await Present());
        await other.StopAsync();
        Assert.Equal("first:true:", await Present());

        async Task<string> Present() =>
            string.Join(
                ' ',
                (await Next(seen)).AsArray().Select(who => $"{who["user"]}:{who["you"]}:{who["selection"]}")
            );
    }

    [Fact]
    public async Task The_channel_checks_the_token_and_the_design_and_ends_with_a_revocation()
    {
        await Import(Idler);
        var client = await Join(await Serve(), $"viewer:{Name}");
        var design = $"{Name}";
        await Assert.ThrowsAnyAsync<Exception>(() => Connect(client with { Token = "wrong" }));
        var connection = await Connect(client);
        Assert.Contains(
            "needs the role viewer",
            await Fault(await connection.StreamAsChannelAsync<JsonNode>("Revisions", "other", 0))
        );
        Assert.Contains(
            "needs the role viewer",
            await Fault(await connection.StreamAsChannelAsync<JsonNode>("Presence", "other"))
        );
        Assert.Contains(
            "has no revision 9",
            await Fault(await connection.StreamAsChannelAsync<JsonNode>("Revisions", design, 9))
        );

        var revisions = await connection.StreamAsChannelAsync<JsonNode>("Revisions", design, 3);
        await Next(revisions);
        await Send(new RevokeToken(client.Token.Split('_')[1]));
        await Cancel("slot");
        Assert.Contains("has been revoked", await Fault(revisions));
    }

    [Fact]
    public async Task A_follower_hears_of_comments_and_tags_in_order()
    {
        await Import(Base);
        await Send(new Projections.Commits.SetTag(Name, By, "known"));
        await Send(new Projections.Commits.SetTag(Name, By, "missed"));
        var connection = await Connect(await Join(await Serve(), "viewer"));
        var events = await connection.StreamAsChannelAsync<JsonNode>("Names", $"{Name}", 1);
        Assert.Equal("missed", $"{(await Next(events))["name"]}");

        await Send(new Projections.Reviews.AddComment(Name, By, "Why?"));

        var heard = await Next(events);
        Assert.Equal("3 comment_made Why?", $"{heard["number"]} {heard["type"]} {heard["text"]}");
    }

    private static Task<JsonNode> Next(ChannelReader<JsonNode> stream) =>
        stream.ReadAsync().AsTask().WaitAsync(Patience);

    private static async Task<string> Fault(ChannelReader<JsonNode> stream) =>
        Assert.IsType<HubException>((await Record.ExceptionAsync(() => Next(stream))).GetBaseException()).Message;

    // As a browser does it, with the token in the address.
    private async Task<HubConnection> Connect(Client client)
    {
        var connection = Own(
            new HubConnectionBuilder()
                .WithUrl($"{client.Url}/api/live?access_token={client.Token}", HttpTransportType.WebSockets)
                .Build()
        );
        await connection.StartAsync();
        return connection;
    }
}

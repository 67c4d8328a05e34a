using System.IO.Compression;
using FeatureHistory.Projections.Reviews;
using FeatureHistory.Projections.Upkeep.Exchange;

namespace FeatureHistory.Host.Tests.Http;

/// <summary>The test's own engine is the server's. Each laptop has a database of its own.</summary>
public class ExchangeTests(Postgres postgres) : ServerTest(postgres)
{
    private const string Block = "{'id': 'base', 'kind': 'box', 'size': [10, 10, 10]}";

    private readonly Postgres server = postgres;
    private string url;

    private string Design => Name.Design;

    [Fact]
    public async Task A_design_goes_both_ways_with_its_branches_tags_and_links()
    {
        await Import(Block);
        var laptop = await LaptopAsync("second");
        await PullAsync(laptop);
        await laptop.TextAsync("branch", Design, "side");
        await laptop.TextAsync("rework", $"{Design}@side", "base", "size.0=20", "--author", "someone else");
        await laptop.TextAsync("tag", $"{Design}@side", "v1");
        var link = (string)(await laptop.JsonAsync("verify", $"{Design}@side"))["link"];

        Assert.Equal("Pushed revisions 2 to 3 of side\nPushed the tag v1\n", await PushAsync(laptop));

        Assert.Equal("No revision or tag is new.\n", await PushAsync(laptop));
        Assert.Equal(2000, (await Show("v1")).Volume);
        On("side");
        Assert.Equal(link, (await Verify()).Link);
        var other = await LaptopAsync("third");
        await PullAsync(other);
        Assert.Contains("someone else (pushed by second)", await other.TextAsync("log", $"{Design}@side"));

        await laptop.TextAsync("branch", Design, "side", "--delete");
        await PushAsync(laptop);
        await PullAsync(other);
        await other.RefusesAsync(1, "it is deleted", "show", $"{Design}@side");
    }

    [Fact]
    public async Task If_both_have_moved_a_pull_merges_and_every_link_stays()
    {
        await Import(Block);
        var laptop = await LaptopAsync("first");
        await PullAsync(laptop);
        await laptop.TextAsync("add", Design, "box", "id=mine", "size=[1,1,1]", "at=[20,0,0]");
        await laptop.TextAsync("tag", Design, "offline");
        await laptop.TextAsync("branch", Design, "side");
        await laptop.TextAsync("rework", $"{Design}@side", "mine", "size.2=3");
        var mine = (string)(await laptop.JsonAsync("log", Design))["revisions"][2]["link"];
        var theirs = await Add("{'id': 'theirs', 'kind': 'box', 'size': [2, 2, 2], 'at': [30, 0, 0]}");

        await laptop.RefusesAsync(1, "pull first", "push", Design, "--to", url);
        Assert.Contains("Merged your own work", await PullAsync(laptop));
        Assert.Equal(1011, await laptop.VolumeAsync("merge", Design, "side"));
        await PushAsync(laptop);

        var log = await Send(new ReadLog(Name) { WithMerged = true });
        Assert.Subset(log.Select(entry => entry.Link).ToHashSet(), new HashSet<string> { mine, theirs.Link });
        Assert.Equal((1011, 1001), ((await Show()).Volume, (await Show("offline")).Volume));
        Assert.Equal((await Verify()).Link, (string)(await laptop.JsonAsync("verify", Design))["link"]);
        Assert.Contains("add mine", await laptop.TextAsync("blame", Design, "mine"));
        Assert.Equal(2, (await laptop.JsonAsync("branch", Design))["designs"].AsArray().Count);
        await laptop.TextAsync("rebuild");
        await laptop.TextAsync("backup", "-o", laptop.PathOf("all"));
        await laptop.TextAsync("restore-backup", laptop.PathOf("all"), "--as", "copy");
        await laptop.TextAsync("verify", "copy@side");
        On("side");
        await Verify();
    }

    [Fact]
    public async Task Two_branches_that_were_started_under_one_name_become_one()
    {
        await Import(Block);
        var laptop = await LaptopAsync("second");
        await PullAsync(laptop);
        await laptop.TextAsync("branch", Design, "side");
        await laptop.TextAsync("rework", $"{Design}@side", "base", "size.0=20");
        await Rework("base", "{'size.1': 30}");
        await Branch("side");

        await PullAsync(laptop);
        await PushAsync(laptop);

        Assert.Equal(6000, (await Show()).Volume);
        await Verify();
    }

    [Fact]
    public async Task A_pull_with_a_conflict_stores_nothing_until_it_is_settled()
    {
        await Import(Block);
        var laptop = await LaptopAsync("second");
        await PullAsync(laptop);
        await laptop.TextAsync("rework", Design, "base", "size.0=20");
        await Rework("base", "{'size.0': 30, 'size.1': 20}");
        var before = await laptop.TextAsync("verify", Design);

        await laptop.RefusesAsync(1, "base/size.0: ours is 20, theirs is 30", "pull", Design, "--from", url);

        Assert.Equal(before, await laptop.TextAsync("verify", Design));
        Assert.Equal(4000, await laptop.VolumeAsync("pull", Design, "--from", url, "--take", "base/size.0=ours"));
    }

    [Fact]
    public async Task A_push_makes_a_new_design_but_not_for_a_viewer_or_over_another()
    {
        await Import(Block);
        var laptop = await LaptopAsync("second");
        var file = laptop.Write("plate.json", Plates.Text());
        await laptop.TextAsync("import", file, "--design", Design);
        await laptop.RefusesAsync(1, "no revision in common", "push", Design, "--to", url);
        await laptop.RefusesAsync(1, "no revision in common", "pull", Design, "--from", url);
        await laptop.TextAsync("rename", Design, $"{Design}-plate");
        Name = new DesignName($"{Design}-plate");

        await PushAsync(laptop);

        Assert.Equal(3840, (await Show()).Volume);
        laptop.Variables["FH_TOKEN"] = (await Join(url, "viewer")).Token;
        await laptop.RefusesAsync(1, "editor", "push", Design, "--to", url);
    }

    [Theory]
    [InlineData("cut short", "", "")]
    [InlineData("do not have the hash", "\"first\"", "\"other\"")]
    [InlineData("follows no revision", "\"name\":\"main\"", "\"name\":\"side\"")]
    [InlineData("control characters", "\"Why?\"", "\"\\u001b\"")]
    [InlineData("is on a revision that is not here", "\"at\":{\"branch\":\"main\"", "\"at\":{\"branch\":\"side\"")]
    public async Task A_broken_transfer_stores_nothing(string cause, string text, string replacement)
    {
        await Import(Idler);
        await Send(new AddComment(Name, By, "Why?"));
        var parcel = await Send(new PackDesign(Design, Holdings.None, IsPush: true));
        using var reader = new StreamReader(new GZipStream(new MemoryStream(parcel), CompressionMode.Decompress));
        var lines = await reader.ReadToEndAsync();
        var broken = new MemoryStream();
        await using (var writer = new StreamWriter(new GZipStream(broken, CompressionLevel.Fastest)))
            await writer.WriteAsync(text is "" ? lines[..^100] : lines.Replace(text, replacement));

        var refusal = await Refusal<InvalidInputException>(
            Send(new ReceiveDesign($"{Design}-copy", By, broken.ToArray()))
        );

        Assert.Contains(cause, refusal);
        Assert.Empty((await Send(new ReadHoldings($"{Design}-copy"))).Links);
    }

    [Fact]
    public async Task Comments_go_both_ways_and_stay_with_a_revision_that_is_set_aside()
    {
        await Import(Block);
        var laptop = await LaptopAsync("second");
        var question = (await Send(new AddComment(Name, By, "Why?", "base"))).Discussion.Opening.Id;
        await PullAsync(laptop);
        await laptop.TextAsync("comment", "reply", Design, question, "Offline", "--author", "third");
        await laptop.TextAsync("add", Design, "box", "id=mine", "size=[1,1,1]", "at=[20,0,0]");
        await laptop.TextAsync("comment", "add", Design, "Mine", "--on", "mine/top");
        await Send(new ResolveComment(Name, By, question));
        await Add("{'id': 'theirs', 'kind': 'box', 'size': [2, 2, 2], 'at': [30, 0, 0]}");

        Assert.Contains("Pulled 1 change of comments", await PullAsync(laptop));
        Assert.Contains("Pushed 2 changes of comments", await PushAsync(laptop));
        await PullAsync(laptop);

        var served = CommandLineOf(await Join(url, "viewer"));
        var text = await served.TextAsync("comment", "list", Design, "--all");
        Assert.Equal(text, await laptop.TextAsync("comment", "list", Design, "--all"));
        Assert.Matches(@"(?s)third \(pushed by second\).*Offline.*Resolved by first.*on mine/top in revision 2", text);
        Assert.Equal("No revision or tag is new.\n", await PushAsync(laptop));
        await Verify();
        await laptop.TextAsync("verify", Design);
    }

    [Fact]
    public async Task A_transfer_that_is_repeated_counts_once()
    {
        await Import(Idler);
        var parcel = await Send(new PackDesign(Design, Holdings.None, IsPush: true));
        var again = new ReceiveDesign($"{Design}-copy", By, parcel);

        Assert.Equal(4, (await Send(again)).Revisions.Single().Last);
        Assert.Empty((await Send(again)).Revisions);
    }

    private async Task<InProcess> LaptopAsync(string user)
    {
        Time.Now = DateTimeOffset.UtcNow;
        url ??= await Serve();
        var laptop = new InProcess(Own(new Scratch(await server.NewDatabaseAsync())));
        laptop.Variables["FH_TOKEN"] = (await Join(url, "editor", user)).Token;
        laptop.Variables["FH_AUTHOR"] = user;
        return laptop;
    }

    private Task<string> PullAsync(InProcess laptop) => laptop.TextAsync("pull", Design, "--from", url);

    private Task<string> PushAsync(InProcess laptop) => laptop.TextAsync("push", Design, "--to", url);
}

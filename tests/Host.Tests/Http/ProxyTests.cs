using System.Net.Http.Headers;
using FeatureHistory.Projections.Commits;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace FeatureHistory.Host.Tests.Http;

/// <summary>
/// The command line behind a proxy that takes addresses of 8 KB, loses answers and changes their type.
/// </summary>
public class ProxyTests(Postgres postgres) : ServerTest(postgres)
{
    private const string Point = """{"kind": "point"}""";

    private static readonly HttpClient Upstream = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>What it answers to the next requests. One from 500 up it has passed on.</summary>
    private readonly Queue<int> faults = [];

    [Theory]
    [InlineData(502)]
    [InlineData(503)]
    [InlineData(504, 429, 502)]
    public async Task A_change_whose_answer_is_lost_is_made_once(params int[] statuses)
    {
        await Import(Base);
        var fh = await BehindProxy(statuses);

        var added = await fh.RunAsync("add", $"{Name}", Point, "--json");
        faults.Enqueue(statuses[0]);
        var shown = await fh.RunAsync("show", $"{Name}", "--json");

        Assert.Equal((2, 2), ((int)added.Json["revision"], (int)shown.Json["revision"]));
        Assert.Empty(faults);
    }

    [Fact]
    public async Task A_change_that_stays_in_doubt_says_so_and_one_without_a_key_is_not_repeated()
    {
        await Import(Base);
        var fh = await BehindProxy(502, 403, 504, 403);

        var added = await fh.RunAsync("add", $"{Name}", Point);
        var token = await fh.RunAsync("token", "create", $"{Name}", "--role", "viewer");
        var stopped = await fh.RunAsync("add", $"{Name}", Point);

        Assert.EndsWith("; fh log shows if it made the change\n", added.Errors);
        Assert.EndsWith("504, and not as fh serve does; fh token list shows if it made the change\n", token.Errors);
        Assert.EndsWith("403, and not as fh serve does\n", stopped.Errors);
        Assert.Equal((1, 1, 2), (added.Status, token.Status, (await Show()).Revision));
    }

    [Fact]
    public async Task The_longest_message_and_names_arrive_also_when_they_are_sent_again()
    {
        var message = "a\r\nb\n& +%" + new string('孔', 9990);
        var design = $"{Guid.NewGuid():N}{new string('甲', 168)}";
        var branch = new string('乙', 200);
        var id = new string('丙', 200);
        var tag = new string('丁', 200);
        var fh = await BehindProxy(502);
        var file = fh.Write("part.json", $$"""{"features": [{"id": "{{id}}", "kind": "box", "size": [1, 2, 3]}]}""");

        await Done("import", file, "--design", design, "-m", message);
        await Done("branch", design, branch);
        await Done("tag", $"{design}@{branch}", tag, "-m", message);
        faults.Enqueue(504);
        await Done("rework", $"{design}@{branch}", id, "size=[1, 2, 4]", "-m", message);
        var difference = await Done("diff", $"{design}@{branch}", $"{design}@{branch}", "--from", tag);
        await Done("cancel", $"{design}@{branch}", id, "-m", message);

        Assert.Equal(2, (double)difference["added"]["volume"]);
        var log = await Send(new ReadLog(new DesignName(design, branch)));
        Assert.Equal([message, message, null, message, message], log.Select(entry => entry.Message));
        Assert.Equal(message, (await Send(new ListTags(new DesignName(design)))).Single().Message);

        async Task<System.Text.Json.Nodes.JsonNode> Done(params string[] words) =>
            (await fh.RunAsync([.. words, "--json"])).Json;
    }

    [Theory]
    [InlineData(".")]
    [InlineData("..")]
    public async Task Dots_are_names_as_any_other(string dots)
    {
        var fh = await BehindProxy();
        var file = fh.Write("part.json", $$"""{"features": [{"id": "{{dots}}", "kind": "box", "size": [1, 2, 3]}]}""");
        string[][] commands =
        [
            ["import", file, "--design", dots],
            ["rework", dots, dots, "size=[1, 2, 4]"],
            ["contacts", dots, dots],
            ["branch", dots, dots],
            ["tag", dots, dots],
            ["cancel", $"{dots}@{dots}", dots],
            ["merge", dots, dots],
            ["tag", dots, dots, "--delete"],
            ["restore", dots, dots],
        ];

        foreach (var command in commands)
            Assert.Equal((command[0], ""), (command[0], (await fh.RunAsync(command)).Errors));

        Assert.Equal(8, (await Send(new ShowDesign(new DesignName(dots)))).Volume);
    }

    private async Task<InProcess> BehindProxy(params int[] statuses)
    {
        foreach (var status in statuses)
            faults.Enqueue(status);
        var client = await Join(await Serve(), "admin");
        return CommandLineOf(client with { Url = await StartServer(context => RelayAsync(context, client.Url)) });
    }

    private async Task RelayAsync(HttpContext context, string host)
    {
        var hasFault = faults.TryDequeue(out var fault);
        if (hasFault && fault < 500)
        {
            context.Response.StatusCode = fault;
            return;
        }

        var request = context.Request;
        using var message = new HttpRequestMessage(
            new HttpMethod(request.Method),
            host + request.GetEncodedPathAndQuery()
        );
        message.Content = new StreamContent(request.Body);
        message.Content.Headers.ContentType = request.ContentType is { } type ? MediaTypeHeaderValue.Parse(type) : null;
        foreach (var (name, values) in request.Headers)
            message.Headers.TryAddWithoutValidation(name, [.. values]);
        using var answer = await Upstream.SendAsync(message);
        context.Response.StatusCode = hasFault ? fault : (int)answer.StatusCode;
        await context.Response.WriteAsync(hasFault ? "<h1>Oops</h1>" : await answer.Content.ReadAsStringAsync());
    }
}

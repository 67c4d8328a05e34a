namespace FeatureHistory.Host.Tests.Http;

/// <summary>What HTTP itself promises: conditions, HEAD, encodings and forms.</summary>
public class ProtocolTests(Postgres postgres) : ServerTest(postgres)
{
    private const string File = $"{{'features': [{Base}]}}";

    [Fact]
    public async Task If_None_Match_holds_for_reads_and_changes_with_a_star_or_a_list()
    {
        await Import(Base, Boss);
        var client = await Join(await Serve(), "editor");
        (string Route, string Body, string Tags, int Status)[] steps =
        [
            ("GET ~", null, "*", 304),
            ("GET ~", null, "\"1\", W/\"2\"", 304),
            ("GET ~", null, "\"1\", \"x\"", 200),
            ("GET ~/revisions", null, "*", 304),
            ("GET ~x", null, "*", 404),
            ("PUT ~", File, "*", 412),
            ("POST ~", File, "*", 412),
            ("POST ~x", File, "*", 200),
            ("POST ~/features/boss/cancel", null, "\"2\"", 412),
            ("PUT ~/branches/b", null, "*", 200),
            ("PUT ~/branches/b", null, "*", 412),
            ("POST ~/features/boss/cancel", null, "\"1\"", 200),
        ];

        foreach (var step in steps)
        {
            var reply = await client.Send(step.Route.Replace("~", Api), step.Body, ("If-None-Match", step.Tags));
            Assert.Equal(step, step with { Status = reply.Status });
        }

        Assert.Equal(3, (await Show()).Revision);
    }

    [Fact]
    public async Task A_repeated_change_is_answered_though_If_None_Match_names_the_revision_that_it_made()
    {
        await Import(Base, Boss);
        var client = await Join(await Serve(), "editor");
        (string, string)[] headers = [("If-None-Match", "\"3\""), ("Idempotency-Key", "once")];

        var first = await client.Send($"POST {Api}/features/boss/cancel", null, headers);
        var again = await client.Send($"POST {Api}/features/boss/cancel", null, headers);

        Assert.Equal((3, 3), ((int)first.Done["revision"], (int)again.Done["revision"]));
    }

    [Fact]
    public async Task A_list_in_If_Match_holds_if_any_of_its_revisions_does()
    {
        await Import(Base, Boss);
        await Rework("boss", "{'radius': 8}");
        var client = await Join(await Serve(), "editor");
        (string Tags, int Status)[] steps =
        [
            ("\"1\", \"2\"", 412),
            ("\"2\", \"99\"", 412),
            ("\"98\", \"99\"", 412),
            ("\"x\", \"y\"", 400),
            ("\"2\", \"x\", \"99\", W/\"3\"", 200),
        ];

        foreach (var step in steps)
        {
            var reply = await client.Send($"PATCH {Api}/features/boss", "{'radius': 7}", ("If-Match", step.Tags));
            Assert.Equal(step, (step.Tags, reply.Status));
        }
    }

    [Fact]
    public async Task HEAD_answers_as_GET_does_without_the_content()
    {
        await Import(Base);
        var client = await Join(await Serve(), "viewer");

        foreach (
            var path in (string[])[Api, $"{Api}x", $"{Api}/export?format=stl", "/", "/health", "/api/openapi.json"]
        )
        {
            var head = await client.Send($"HEAD {path}");
            Assert.Equal(Heading(await client.Send($"GET {path}")), Heading(head));
            Assert.Empty(head.Content);
        }

        Assert.Equal(401, (await (client with { Token = null }).Send($"HEAD {Api}")).Status);

        static string Heading(Reply reply) =>
            $"{reply.Status} {reply.Message.Headers.ETag} {reply.Message.Content.Headers.ContentType}";
    }

    [Fact]
    public async Task One_tag_stands_for_one_sequence_of_bytes()
    {
        await Import(Base);
        var client = await Join(await Serve(), "viewer");

        foreach (var path in (string[])[Api, $"{Api}/export?format=svg", "/app.css"])
        {
            string[] encodings = ["identity", "gzip", "br", "gzip;q=0"];
            var replies = await Task.WhenAll(
                encodings.Select(one => client.Send($"GET {path}", null, ("Accept-Encoding", one)))
            );
            Assert.All(replies.GroupBy(reply => reply.Message.Headers.ETag.Tag), tagged =>
                Assert.Single(tagged.DistinctBy(reply => Convert.ToHexString(reply.Content)))
            );
        }

        foreach (var path in (string[])["/app.css", $"{Api}/revisions"])
        {
            var packed = await client.Send($"GET {path}", null, ("Accept-Encoding", "gzip"));
            Assert.Equal(["gzip"], packed.Message.Content.Headers.ContentEncoding);
        }
    }

    [Fact]
    public async Task A_released_client_may_put_the_longest_message_into_the_address()
    {
        await Import(Base);
        var client = await Join(await Serve(), "editor");
        var message = new string('孔', 10_000);

        var reply = await client.Send($"POST {Api}/features/base/cancel?message={Uri.EscapeDataString(message)}");

        Assert.Equal((200, message), (reply.Status, (await Send(new ReadLog(Name)))[^1].Message));
    }

    [Fact]
    public async Task A_faulty_form_is_refused_with_its_cause()
    {
        await Import(Base);
        var client = await Join(await Serve(), "editor");
        (string Type, string Body, string Problem)[] forms =
        [
            ("", Part("message"), "400 the body is not a whole multipart form: its Content-Type needs a boundary"),
            ("; boundary=b", Part("message"), "400 the body is not a whole multipart form"),
            ("; boundary=b", Part("") + "--b--", "400 the body is not a whole multipart form: a part has no name"),
            ("; boundary=b", Part("mesage") + "--b--", "400 unknown parameter 'mesage'; did you mean 'message'?"),
            ("; boundary=b", Part("body") + Part("body") + "--b--", "400 body is given twice"),
            ("; boundary=b", Part("message") + Part("message") + "--b--", "400 message is given twice"),
        ];

        foreach (var (type, body, problem) in forms)
        {
            var reply = await client.Send(
                $"POST {Api}/features/base/cancel",
                body,
                ("Content-Type", "multipart/form-data" + type)
            );
            Assert.StartsWith(problem, reply.Problem);
        }

        Assert.Equal(1, (await Show()).Revision);

        static string Part(string name) => $"--b\r\nContent-Disposition: form-data; name='{name}'\r\n\r\ntext\r\n";
    }
}

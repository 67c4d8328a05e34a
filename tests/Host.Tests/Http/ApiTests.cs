using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FeatureHistory.Host.Operations;
using Json.Schema;

namespace FeatureHistory.Host.Tests.Http;

public class ApiTests(Postgres postgres) : ServerTest(postgres)
{
    [Fact]
    public async Task Every_route_answers_as_the_OpenAPI_document_says()
    {
        var client = await Join(await Serve(), "admin");
        var design = $"/api/designs/{Guid.NewGuid():N}";
        var document = (await client.Send("GET /api/openapi.json")).Done;
        var untried = Operation.All.ToHashSet();
        (string Route, string Body)[] tour =
        [
            ("POST ~?format=csg", "cube(9);"),
            ("PUT ~", $"{{'parameters': {{'w': 1}}, 'features': [{Base}, {Boss}]}}"),
            ("POST ~/features?before=boss&message=why", Slot),
            ("POST ~/features/slot/cancel?strategy=undo", null),
            ("POST ~/features/slot/restore", null),
            ("POST ~/features/slot/reorder?after=boss", null),
            ("PATCH ~/parameters", "{'w': 2}"),
            ("POST ~/undo", null),
            ("POST ~/redo", null),
            ("PUT ~/branches/wide", null),
            ("PATCH ~@wide/features/boss", "{'radius': 8}"),
            ("GET ~/diff?branch=wide", null),
            ("POST ~/cherry-pick?branch=wide&revision=11", null),
            ("POST ~/revisions/10/revert", null),
            ("POST ~/merge?branch=wide", null),
            ("PUT ~/tags/v1?at=3.2", null),
            ("GET ~/tags", null),
            ("GET ~?at=v1", null),
            ("DELETE ~/tags/v1", null),
            ("POST ~/comments?text=Why&near=0,0,0", null),
            ("POST ~/comments/COMMENT/replies?text=Because", null),
            ("POST ~/comments/COMMENT/resolve", null),
            ("GET ~/comments?all", null),
            ("POST ~/comments/COMMENT/reopen", null),
            ("GET ~/branches", null),
            ("GET /api/designs", null),
            ("GET ~/faces?near=0,0,0", null),
            ("GET ~/features/boss/contacts", null),
            (
                "POST ~/features",
                "{'id': 's', 'kind': 'sketch', 'geometry': [{'id': 'p', 'kind': 'point', 'at': [1, 2]}]}"
            ),
            ("GET ~/features/s/sketch", null),
            ("GET ~/measures?density=2", null),
            ("GET /api/schema", null),
            ("GET ~/revisions?limit=11", null),
            ("GET ~/revisions/3?limit=2", null),
            ("GET ~/blame?subject=boss/top", null),
            ("GET ~/verification", null),
            ("GET ~/export?format=json", null),
            ("GET ~/features/boss", null),
            ("DELETE ~/features/s", null),
            ("PATCH ~/branches/wide?rename=wider", null),
            ("DELETE ~/branches/wider", null),
            ("POST ~/branches/wider/restore", null),
            ("POST ~/archive", null),
            ("POST ~/restore", null),
            ("GET ~/names", null),
            ($"POST ~/rename?name={Guid.NewGuid():N}", null),
            ("GET /api/me", null),
            ("GET /api/tokens", null),
            ("POST /api/tokens?user=second&role=viewer&design=a", null),
            ($"DELETE /api/tokens/{client.Token.Split('_')[1]}", null),
        ];
        string comment = null;
        foreach (var (stop, body) in tour)
        {
            var route = stop.Replace("~", design).Replace("COMMENT", comment);
            var answer = (await client.Send(route, body)).Done;
            comment ??= answer["replies"] is null ? null : $"{answer["id"]}";
            var operation = Operation.All.Single(one =>
                Regex.IsMatch(route, $"^{one.Method} {Regex.Replace(one.Path, "{.*?}", "[^/?]+")}($|\\?)")
            );
            untried.Remove(operation);
            var content = document["paths"][operation.Path][operation.Method.ToLowerInvariant()]["responses"]["200"][
                "content"
            ];
            if (content["application/json"] is { } json)
                Assert.True(Fits(answer, json["schema"], document), $"{route}: {answer}");
        }

        Assert.Empty(untried);
    }

    [Fact]
    public async Task A_change_answers_with_its_revision_as_a_tag_and_without_the_features()
    {
        await Import(Idler);
        var client = await Join(await Serve(), "editor", "second");
        var reply = await client.Send($"POST {Api}/features/slot/cancel");

        Assert.Equal(
            ["design", "branch", "revision", "digest", "operators", "result"],
            reply.Done.AsObject().Select(field => field.Key)
        );
        Assert.Equal(("\"5\"", "second"), (reply.Message.Headers.ETag.Tag, (await Send(new ReadLog(Name)))[5].Author));
        Assert.Equal(304, (await client.Send($"GET {Api}", null, ("If-None-Match", "\"5\""))).Status);
        await Restore("slot");
        Assert.Equal(6, (int)(await client.Send($"GET {Api}", null, ("If-None-Match", "\"5\""))).Done["revision"]);
    }

    [Theory]
    [InlineData("PATCH /features/boss", "{'height': 5}", "200")]
    [InlineData("POST /features/boss/cancel", null, "200")]
    [InlineData("PATCH /parameters", "{'v': 3}", "200")]
    [InlineData(
        "PATCH /features/boss",
        "{'Radius': 7}",
        "412 revision 6 by first has changed the radius of 'boss' since revision 5"
    )]
    [InlineData(
        "PATCH /features/boss",
        "{'radius': 8}",
        "412 revision 6 by first has changed the radius of 'boss' since revision 5"
    )]
    [InlineData(
        "PATCH /features/slot",
        "{'at': [0, 0, 0]}",
        "412 revision 7 by first has cancelled 'cuts' since revision 5"
    )]
    [InlineData(
        "PATCH /parameters",
        "{'w': 3}",
        "412 revision 8 by first has changed the parameter 'w' since revision 5"
    )]
    [InlineData(
        "POST /revisions/6/revert",
        null,
        "412 revision 6 by first has changed the radius of 'boss' since revision 5"
    )]
    public async Task A_stale_change_is_refused_only_for_what_was_changed_since(
        string route,
        string? body,
        string outcome
    )
    {
        await Import(Base, Boss, $"{{'id': 'cuts', 'kind': 'group', 'features': [{Slot}, {Bore}]}}");
        await Set("{'w': 1, 'v': 1}", mayCreate: true);
        await Rework("boss", "{'radius': 8}");
        await Cancel("cuts");
        await Set("{'w': 2}");
        var reply = await (await Join(await Serve(), "editor")).Send(
            route.Replace(" ", $" {Api}"),
            body,
            ("If-Match", "\"5\"")
        );

        Assert.Equal((outcome, outcome == "200" ? 9 : 8), (reply.Problem.Trim(), (await Show()).Revision));
    }

    [Fact]
    public async Task A_repeated_request_gets_its_first_answer_from_any_host()
    {
        var one = await Join(await Serve(), "editor");
        var fresh = $"/api/designs/{Guid.NewGuid():N}";
        var other = one with { Url = await Serve() };
        (string Route, string Body)[] requests =
        [
            ($"POST {fresh}", $"{{'features': [{Base}, {Boss}]}}"),
            ($"POST {fresh}/features", Slot),
            ($"PUT {fresh}/branches/b", null),
        ];
        var answers = new List<string>();
        foreach (var client in (Client[])[one, other])
        foreach (var (i, (route, body)) in requests.Index())
            answers.Add($"{(await client.Send(route, body, ("Idempotency-Key", $"key{i}"))).Done}");

        Assert.Equal(answers[..3], answers[3..]);
        Assert.StartsWith(
            "422 the idempotency key 'key1'",
            (await other.Send(requests[1].Route, Bore, ("Idempotency-Key", "key1"))).Problem
        );
        var second = await Join(one.Url, "editor", "second");
        Assert.Equal(
            4,
            (int)(await second.Send(requests[1].Route, Bore, ("Idempotency-Key", "key1"))).Done["revision"]
        );
    }

    [Fact]
    public async Task A_log_comes_in_pages_that_link_to_the_next()
    {
        await Import(Idler);
        var client = await Join(await Serve(), "viewer");
        var revisions = new List<int>();
        for (var query = "?limit=2&author=first"; query is not null; )
        {
            var page = await client.Send($"GET {Api}/revisions{query}");
            revisions.AddRange(page.Done["revisions"].AsArray().Select(entry => (int)entry["revision"]));
            query = page.Message.Headers.TryGetValues("Link", out var links) ? links.Single().Split('<', '>')[1] : null;
        }

        Assert.Equal([0, 1, 2, 3, 4], revisions);
        Assert.Equal(5, (await client.Send($"GET {Api}/revisions?format=jsonl")).Text.Count(c => c == '\n'));
    }

    [Theory]
    [InlineData("POST ~/features", "{'kind': 'bax'}", "400 the feature: unknown kind 'bax'; did you mean 'box'?")]
    [InlineData("POST ~/features", "{", "400 the body: line 1: not valid JSON")]
    [InlineData("PATCH ~/features/boss", "[1]", "400 the body must be an object")]
    [InlineData("PATCH ~/features/bos", "{'radius': 1}", "404 there is no feature 'bos'; did you mean 'boss'?")]
    [InlineData("POST ~/features/boss/restore", null, "409 feature 'boss' is not cancelled")]
    [InlineData(
        "POST ~/features/boss/cancel?stratgy=undo",
        null,
        "400 unknown parameter 'stratgy'; did you mean 'strategy'?"
    )]
    [InlineData("GET ~/revisions/x", null, "400 revision must be a whole number")]
    [InlineData("GET ~?at=%00", null, "400 '\0' is not a point")]
    [InlineData("GET ~/diff?branch=%00", null, "404 design")]
    [InlineData("GET ~/export", null, "400 format is missing")]
    [InlineData("GET ~/diff?format=stl", null, "400 a file of the difference is a .png or .html, or needs")]
    [InlineData("DELETE ~", null, "405 there is no DELETE")]
    [InlineData("GET /api/nothing", null, "404 there is no GET /api/nothing")]
    [InlineData("PUT ~?format=scad", "cube(1);", "command line")]
    [InlineData("PUT ~?format=csg", "import(file = 'part.stl');", "command line")]
    public async Task A_refusal_is_a_problem_that_names_its_cause(string route, string? body, string problem)
    {
        await Import(Base, Boss);
        var reply = await (await Join(await Serve(), "editor")).Send(route.Replace("~", Api), body);

        Assert.Contains(problem, reply.Problem);
        Assert.Equal(
            ("application/problem+json", 2),
            (reply.Message.Content.Headers.ContentType.MediaType, (await Show()).Revision)
        );
    }

    [Fact]
    public async Task A_merge_lists_its_conflicts_and_then_its_warnings()
    {
        await Import(Base, Boss);
        await Branch("wide");
        await Rework("boss", "{'radius': 8}");
        await Add(Bore);
        On("main");
        await Rework("boss", "{'radius': 7}");
        var client = await Join(await Serve(), "editor");

        Assert.Equal(
            """[{"name":"boss/radius","feature":"boss","field":"radius","ours":7,"theirs":8,"base":6}]""",
            (await client.Send($"POST {Api}/merge?branch=wide")).Json["conflicts"].ToJsonString()
        );
        var merged = (await client.Send($"POST {Api}/merge?branch=wide&take=boss/radius=ours")).Done;
        Assert.Equal("'bore' from wide overlaps 'boss' from main", (string)merged["warnings"][0]);
        var removed = await client.Send($"GET {Api}/diff?material=removed&format=off");
        Assert.Equal(27 * 18, (await ImportFile(new Features.Files.InputFile("removed.off", removed.Content))).Volume);
    }

    // No field may be missing from a schema either.
    private static bool Fits(JsonNode answer, JsonNode schema, JsonNode document)
    {
        var whole = new JsonObject
        {
            ["$ref"] = schema["$ref"].DeepClone(),
            ["$defs"] = document["components"]["schemas"].DeepClone(),
        };
        var text = whole
            .ToJsonString()
            .Replace("#/components/schemas/", "#/$defs/")
            .Replace("\"properties\":", "\"additionalProperties\":false,\"properties\":");
        return JsonSchema.FromText(text).Evaluate(JsonSerializer.SerializeToElement(answer)).IsValid;
    }
}

using System.Text.RegularExpressions;
using FeatureHistory.Host.Operations;
using FeatureHistory.Projections.Access;

namespace FeatureHistory.Host.Tests.Http;

public class AccessTests(Postgres postgres) : ServerTest(postgres)
{
    private static IEnumerable<string> Routes =>
        Operation
            .All.Concat(Viewing.ViewOperations.All)
            .Concat(Viewing.PreviewOperations.All)
            .Concat(Viewing.ReviewOperations.All)
            .Select(RouteOf);

    private static string[] ForAdmins =>
        [
            "DELETE /api/designs/x/tags/x",
            "POST /api/designs/x/archive",
            "POST /api/designs/x/restore",
            "POST /api/designs/x/rename",
        ];

    [Fact]
    public async Task Without_a_token_only_health_and_the_page_answer()
    {
        var known = await Join(await Serve(), "admin");
        string[] routes =
        [
            .. Routes,
            "GET /api/openapi.json",
            "POST /api/live/negotiate",
            "GET /api/workbench/progress",
            $"GET /api/me?access_token={known.Token}",
        ];

        foreach (var token in (string[])[null, "wrong", known.Token[..^1] + "x"])
        foreach (var route in routes)
            Assert.Equal((route, 401), (route, (await (known with { Token = token }).Send(route)).Status));
        Assert.Equal("Healthy", (await new Client(known.Url, null).Send("GET /health")).Text);
    }

    [Fact]
    public async Task The_local_user_may_archive_a_design_but_make_no_token()
    {
        var local = new Access.LocalToken("first");
        var client = new Client(await Serve(settings => settings with { Local = local }), local.Text);
        await Import(Base);

        Assert.Equal(200, (await client.Send($"POST {Api}/archive")).Status);
        Assert.Equal(403, (await client.Send("POST /api/tokens?user=first&role=admin")).Status);
    }

    [Fact]
    public async Task An_exchange_needs_a_role_on_its_design()
    {
        var stranger = await Join(await Serve(), "admin:other");
        foreach (var route in ExchangeOperations.All.Select(RouteOf))
        {
            Assert.Equal(403, (await stranger.Send(route)).Status);
            Assert.Equal(401, (await (stranger with { Token = null }).Send(route)).Status);
        }
    }

    [Fact]
    public async Task A_viewer_changes_nothing_and_only_an_admin_of_all_designs_has_the_tokens()
    {
        var url = await Serve();
        foreach (var role in (string[])["viewer", "editor", "admin:x", "admin:other"])
        {
            var client = await Join(url, role);
            foreach (var route in Routes)
            {
                var isForbidden =
                    route.Contains("/tokens")
                    || role switch
                    {
                        "viewer" => !route.StartsWith("GET", StringComparison.Ordinal),
                        "editor" => ForAdmins.Contains(route),
                        "admin:x" => false,
                        _ => route.Contains("/designs/") || route.Contains("/workbench/"),
                    };
                Assert.Equal((role, route, isForbidden), (role, route, (await client.Send(route)).Status == 403));
            }
        }
    }

    [Fact]
    public async Task A_token_for_one_design_has_its_branches_and_learns_of_no_other()
    {
        var hidden = (await Import(Base)).Name.Design;
        await Import(Base);
        await Branch("wide");
        var client = await Join(await Serve(), $"editor:{Name.Design}");

        Assert.Equal(200, (await client.Send($"POST {Api}/features/base/cancel")).Status);
        Assert.Equal(
            [Name.Design, Name.Design],
            (await client.Send("GET /api/designs")).Done["designs"].AsArray().Select(one => $"{one["design"]}")
        );
        Assert.Equal(400, (await client.Send($"POST {Api}/merge?branch={hidden}@main")).Status);
        Assert.Equal(404, (await client.Send($"GET {Api}/diff?branch={hidden}@main")).Status);
        var near = await Join(client.Url, $"viewer:{hidden}x");
        Assert.Equal($"404 there is no design '{hidden}x'", (await near.Send($"GET /api/designs/{hidden}x")).Problem);
    }

    [Fact]
    public async Task A_token_is_stored_as_a_hash_and_ends_when_it_is_revoked()
    {
        var client = await Join(await Serve(), "viewer");
        var id = client.Token.Split('_')[1];
        var secret = client.Token.Split('_')[2];

        Assert.DoesNotContain(secret, (await Sql($"select data from mt_doc_token where id = '{id}'")).Single());
        Assert.Equal(200, (await client.Send("GET /api/me")).Status);
        await Send(new RevokeToken(id));
        Assert.Equal("401 the token is unknown or has been revoked", (await client.Send("GET /api/me")).Problem);
        Assert.NotNull((await Send(new ListTokens())).Single(token => token.Id == id).Revoked);
    }

    private static string RouteOf(Operation operation) =>
        $"{operation.Method} {Regex.Replace(operation.Path, "{.*?}", "x")}";
}

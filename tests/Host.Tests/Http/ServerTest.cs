using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Access;
using FeatureHistory.Host.Http;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace FeatureHistory.Host.Tests.Http;

internal sealed record Reply(int Status, byte[] Content, HttpResponseMessage Message)
{
    public string Text => System.Text.Encoding.UTF8.GetString(Content);

    public JsonNode Json => JsonNode.Parse(Content);

    public JsonNode Done => Status == 200 ? Json : throw new InvalidOperationException($"{Status}: {Text}");

    public string Problem => $"{Status} {Json["detail"]}";
}

/// <summary>A client of one host, with one token. JSON is written with apostrophes.</summary>
internal sealed record Client(string Url, string Token)
{
    private static readonly HttpClient Shared = new(new SocketsHttpHandler { UseProxy = false });

    /// <param name="route">A method and a path.</param>
    public async Task<Reply> Send(string route, string body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(route.Split(' ')[0]), Url + route.Split(' ', 2)[1]);
        if (Token is not null)
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", Token);
        if (body is not null)
            request.Content = new StringContent(body.Replace('\'', '"'));
        foreach (var (name, value) in headers)
        {
            if (name == "Content-Type")
                request.Content.Headers.ContentType = MediaTypeHeaderValue.Parse(value);
            else
                request.Headers.TryAddWithoutValidation(name, value);
        }
        var response = await Shared.SendAsync(request);
        return new Reply((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(), response);
    }
}

/// <summary>Hosts on loopback, each with an engine of its own, that share nothing but the database.</summary>
public abstract class ServerTest(Postgres postgres) : DesignTest(postgres), IAsyncLifetime
{
    private readonly Stack<IAsyncDisposable> running = [];

    /// <summary>The path of the design that was imported last.</summary>
    internal string Api => $"/api/designs/{Name}";

    async Task IAsyncLifetime.DisposeAsync()
    {
        foreach (var one in running)
            await one.DisposeAsync();
        await DisposeAsync();
    }

    internal T Own<T>(T one)
        where T : IAsyncDisposable
    {
        running.Push(one);
        return one;
    }

    internal Task<string> Serve(OidcSettings oidc = null) => Serve(settings => settings with { Oidc = oidc });

    internal async Task<string> Serve(Func<HostSettings, HostSettings> adjust)
    {
        var engine = Own(await Engine.OpenAsync(Connection, Time, 100_000, default));
        var settings = new HostSettings("http://127.0.0.1:0") { LeastLogged = LogLevel.None };
        return Own(await ApiHost.StartAsync(engine, adjust(settings), default)).Urls.Single();
    }

    /// <summary>Runs another party's server on loopback, and returns its URL.</summary>
    internal async Task<string> StartServer(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = Own(builder.Build());
        app.Run(answer);
        await app.StartAsync();
        return app.Urls.Single();
    }

    /// <summary>The command line, working through a server.</summary>
    internal InProcess CommandLineOf(Client client)
    {
        var fh = new InProcess(Own(new Scratch("not used")));
        fh.Variables["FH_SERVER"] = client.Url;
        fh.Variables["FH_TOKEN"] = client.Token;
        return fh;
    }

    internal async Task<Client> Join(string url, string role, string user = "first") =>
        new(url, (await Send(new CreateToken(user, [Grant.Parse(role)]))).Text);
}

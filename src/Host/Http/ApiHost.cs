using FeatureHistory.Host.Access;
using FeatureHistory.Host.Viewing;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Live;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace FeatureHistory.Host.Http;

/// <param name="Urls">Separated by semicolons.</param>
/// <param name="Oidc">With it, the issuer's tokens are accepted, and ours are not.</param>
internal sealed record HostSettings(string Urls, OidcSettings? Oidc = null)
{
    public LogLevel LeastLogged { get; init; } = LogLevel.Information;

    /// <summary>Of one user, on average.</summary>
    public int RequestsPerSecond { get; init; } = 500;

    /// <summary>How many requests of one user run at once, of each kind of work.</summary>
    public int JobsPerUser { get; init; } = 3;

    /// <summary>How many more of them may wait.</summary>
    public int WaitingPerUser { get; init; } = 64;

    /// <summary>A token that this host alone accepts, besides the stored ones.</summary>
    public LocalToken? Local { get; init; }

    /// <summary>Whether no other machine can connect.</summary>
    public bool IsLoopback =>
        Urls.Split(';').All(url => Uri.TryCreate(url.Trim(), UriKind.Absolute, out var uri) && uri.IsLoopback);
}

/// <summary>
/// A running web server on an engine. It reads no settings file, so only <see cref="HostSettings"/> can open it wider.
/// </summary>
internal sealed class ApiHost(WebApplication app) : IAsyncDisposable
{
    // An edit computes on its request's thread, and others must not wait for the pool to grow.
    private const int LeastThreads = 64;

    // Clients of the first release put a message into the address, where 10,000 characters can take 90 KB.
    private const int LongestRequestLine = 128 << 10;

    public ICollection<string> Urls => app.Urls;

    public static async Task<ApiHost> StartAsync(Engine engine, HostSettings settings, CancellationToken cancellation)
    {
        var urls = Array.ConvertAll(settings.Urls.Split(';', StringSplitOptions.TrimEntries), Checked);
        var connections = await PoolSizeAsync(engine, cancellation);
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Math.Max(LeastThreads, 2 * connections)), ports);

        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .UseUrls(urls)
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MaxRequestBodySize = Limits.MostBytes;
                kestrel.Limits.MaxRequestLineSize = LongestRequestLine;
                kestrel.AddServerHeader = false;
            });
        builder.AddObservability(engine, settings.LeastLogged);
        builder
            .Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(2))
            .AddSingleton(engine)
            .AddSingleton(new Listener(engine.Database))
            .AddSingleton(_ => AuthenticatorFor(engine, settings))
            .AddSingleton(new WorkQueues(connections, settings.JobsPerUser, settings.WaitingPerUser))
            .AddSingleton(_ => new RequestRate(settings.RequestsPerSecond))
            .AddSingleton<RunningChanges>()
            .AddSingleton<OperationRoutes>()
            .AddSingleton<SignInRoutes>()
            .AddSingleton<IResponseCompressionProvider, UntaggedCompression>()
            .AddResponseCompression()
            .AddHostedService<ListenerService>()
            .AddRouting()
            .AddSignalR();
        if (settings.Oidc is { Client: { } client } oidc)
            builder.Services.AddSingleton(_ => new IssuerSignIn(oidc, client, TimeProvider.System));

        var app = builder.Build();
        app.UseMiddleware<RequestLog>()
            .UseResponseCompression()
            .UseMiddleware<Problems>()
            .Use(OperationRoutes.OverrideMethodAsync)
            .UseRouting()
            .UseMiddleware<Authentication>();
        app.MapHealth();
        app.Services.GetRequiredService<OperationRoutes>().Map(app);
        app.Services.GetRequiredService<SignInRoutes>().Map(app);
        app.MapWorkbench();
        app.MapGet(RunningChanges.Path, app.Services.GetRequiredService<RunningChanges>().ReportAsync);
        app.MapHub<LiveHub>(LiveHub.Path);
        app.MapMethods(OpenApiDocument.Path, ["GET", "HEAD"], context =>
            context.Response.WriteAsJsonAsync(OpenApiDocument.Create())
        );
        try
        {
            await app.StartAsync(cancellation);
            return new ApiHost(app);
        }
        catch (Exception fault)
        {
            await app.DisposeAsync();
            if (fault is OperationCanceledException)
                throw;
            throw new InvalidInputException($"cannot listen on {settings.Urls}: {fault.GetBaseException().Message}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static IAuthenticator AuthenticatorFor(Engine engine, HostSettings settings) =>
        settings.Oidc is { } oidc
            ? new OidcAuthenticator(oidc, TimeProvider.System)
            : new TokenAuthenticator(engine.Database, settings.Local);

    private static async Task<int> PoolSizeAsync(Engine engine, CancellationToken cancellation)
    {
        await using var connection = await engine.Database.ConnectAsync(cancellation);
        return new NpgsqlConnectionStringBuilder(connection.ConnectionString).MaxPoolSize;
    }

    // Kestrel would take any other name as a wish to listen on every interface.
    private static string Checked(string url)
    {
        var numeric = url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0");
        var isPlain =
            Uri.TryCreate(numeric, UriKind.Absolute, out var uri) && uri is { Scheme: "http", PathAndQuery: "/" };
        if (!isPlain || uri is { HostNameType: UriHostNameType.Dns, Host: not "localhost" })
            throw new InvalidInputException(
                $"cannot listen on '{url}'; expected http://ADDRESS:PORT with an IP address, localhost or *, and a proxy for https"
            );
        return url;
    }
}

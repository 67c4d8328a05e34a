using FeatureHistory.Host.Http;
using FeatureHistory.Host.Tests.Http;
using FeatureHistory.Projections;
using Microsoft.Extensions.Logging;

namespace FeatureHistory.Host.Tests;

public class LimitTests(Postgres postgres) : ServerTest(postgres)
{
    [Fact]
    public async Task Shapes_with_too_many_facets_in_all_are_refused_before_one_is_built()
    {
        var spheres = Enumerable.Repeat("{'kind': 'sphere', 'radius': 1, 'segments': 1000}", 500).ToArray();

        Assert.Equal(
            "the shapes up to 'sphere6' have more than 2,500,000 facets in all",
            await Refusal<InvalidInputException>(Import(spheres))
        );
        await Import(Base);
        Assert.Contains("facets in all", await Refusal<InvalidInputException>(Update(spheres)));
    }

    [Fact]
    public async Task A_change_past_its_cells_or_its_time_stores_nothing_and_leaves_the_cached_part_sound()
    {
        CachedCells = 100_000;
        await ConnectAsync(Connection);
        var digest = await DigestOf(Idler);

        Engine.Allowance = Allowance.Default with { Cells = 1000 };
        Assert.Contains("FH_MAX_CELLS", await Refusal<ExhaustedException>(Add("{'kind': 'sphere', 'radius': 9}")));
        Engine.Allowance = Allowance.Default with { Time = TimeSpan.FromMilliseconds(300) };
        var endless = "{'kind': 'torus', 'radius': 9, 'tubeRadius': 2, 'segments': 1000, 'tubeSegments': 1000}";
        Assert.Contains("FH_MAX_SECONDS", await Refusal<ExhaustedException>(Add(endless)));
        Engine.Allowance = Allowance.Default;

        Assert.Equal((4, digest), ((await Show()).Revision, (await Show()).Digest));
        Assert.Equal((await Cancel("boss")).Digest, (await Verify()).Digest);
    }

    [Theory]
    [InlineData("FH_MAX_CELLS", "20", "cube(1);", "more than 20 vertices, edges and faces")]
    [InlineData("FH_MAX_CELLS", "many", "cube(1);", "FH_MAX_CELLS must be a whole number")]
    [InlineData("FH_MAX_SECONDS", "1", "projection() sphere(9, $fn = 1000);", "more than 1 s")]
    [InlineData("DOTNET_GCHeapHardLimit", "0x6000000", "sphere(9, $fn = 1000);", "not enough memory")]
    public async Task The_program_keeps_to_what_its_environment_allows(
        string variable,
        string value,
        string text,
        string cause
    )
    {
        var scratch = Own(new Scratch(Connection));
        var command = scratch.Command("import", scratch.Write($"{Guid.NewGuid():N}.csg", text));
        command.Environment[variable] = value;

        var outcome = await Scratch.RunAsync(command);

        Assert.Equal(1, outcome.Status);
        Assert.Contains(cause, outcome.Errors);
    }

    [Fact]
    public void A_file_that_is_too_large_is_not_read()
    {
        var path = Path.Combine(Own(new Scratch()).Folder, "large.stl");
        using (var file = File.Create(path))
            file.SetLength(Limits.MostBytes + 1);

        Assert.Equal(
            "it is larger than 256 MB",
            Assert.Throws<InvalidInputException>(() => Files.WholeFile.Read(path, "it")).Message
        );
    }

    [Fact]
    public async Task A_body_that_is_too_large_is_refused_before_it_is_sent()
    {
        var client = await Join(await Serve(), "editor");
        using var socket = new System.Net.Sockets.TcpClient("127.0.0.1", new Uri(client.Url).Port);
        await socket
            .GetStream()
            .WriteAsync(
                System.Text.Encoding.ASCII.GetBytes(
                    $"POST /api/designs/large HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {client.Token}\r\n"
                        + $"Content-Length: {Limits.MostBytes + 1}\r\n\r\n"
                )
            );

        Assert.StartsWith("HTTP/1.1 413", await new StreamReader(socket.GetStream()).ReadLineAsync());
    }

    [Fact]
    public async Task One_users_flood_of_requests_is_refused_and_anothers_are_served()
    {
        var settings = new HostSettings("http://127.0.0.1:0") { LeastLogged = LogLevel.None, RequestsPerSecond = 1 };
        var url = Own(await ApiHost.StartAsync(Engine, settings, default)).Urls.Single();
        var first = await Join(url, "viewer");
        var second = await Join(url, "viewer", "second");

        var refused = (await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => first.Send("GET /api/me")))).First(r =>
            r.Status != 200
        );

        Assert.Equal("429 first sends more requests than the 1 a second that FH_MAX_RATE allows", refused.Problem);
        Assert.Equal(("1", 200), ($"{refused.Message.Headers.RetryAfter}", (await second.Send("GET /api/me")).Status));
    }
}

using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FeatureHistory.Bench;

/// <summary>A new <c>fh serve</c>, and a client with a token.</summary>
internal sealed class RunningHost(Process process, HttpClient client) : IDisposable
{
    public HttpClient Client => client;

    public static async Task<RunningHost> StartAsync(Rig rig)
    {
        var token = (await rig.RunAsync(Rig.Fh, "token", "create", "bench", "--role", "editor")).Output.Trim();
        var process = rig.Start(Rig.Fh, "serve", "--urls", "http://127.0.0.1:0");
        _ = process.StandardError.BaseStream.CopyToAsync(Stream.Null);
        var url = (await process.StandardOutput.ReadLineAsync())!.Split(' ', ',')[2];
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"{url}/api/designs/"),
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { Authorization = new("Bearer", token) },
        };
        return new RunningHost(process, client);
    }

    /// <summary>Sends a change, which must be stored. The time runs from the request to the end of the answer.</summary>
    public async Task<(double Seconds, JsonNode Answer)> ChangeAsync(HttpMethod method, string route, string body)
    {
        using var request = new HttpRequestMessage(method, route) { Content = new StringContent(body) };
        var start = Stopwatch.GetTimestamp();
        using var response = await client.SendAsync(request);
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        if (!response.IsSuccessStatusCode || answer["unchanged"] is not null)
            throw new InvalidDataException($"{route}: {answer}");
        return (seconds, answer);
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        client.Dispose();
    }
}

using System.Net.Http.Headers;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Tests.Http;

/// <summary>
/// FreeCAD documents on the command line and over HTTP. A script that answers with one mesh stands in for FreeCAD.
/// </summary>
[UnsupportedOSPlatform("windows")]
public class FreeCadTests(Postgres postgres) : ServerTest(postgres)
{
    private const string StandIn = """
        #!/bin/sh
        ls > "$(dirname "$0")/given"
        printf 'OFF\n4 4 0\n0 0 0\n6 0 0\n0 6 0\n0 0 6\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n' > mesh.off
        """;

    private readonly string name = $"{Guid.NewGuid():N}";

    [Fact]
    public async Task A_watch_makes_a_revision_of_a_changed_dimension_and_none_of_the_same_part()
    {
        var fh = new InProcess(Own(new Scratch(Connection)));
        var file = fh.PathOf("part.FCStd");
        File.Copy(PathOf("bracket"), file);

        var watch = fh.Start("watch", file, "--design", name);

        Assert.Contains("revision 7", await watch.OutputLineAsync(0));
        File.Copy(PathOf("bracket-wider"), file, overwrite: true);
        Assert.Contains("revision 8: rework BracketSketch: width 40 -> 50", await watch.OutputLineAsync(1));
        File.Copy(PathOf("bracket-binary"), file, overwrite: true);
        Assert.Contains("revision 8: nothing to change", await watch.OutputLineAsync(2));
        Assert.Equal("", (await watch.InterruptAsync()).Errors);
    }

    [Fact]
    public async Task An_uploaded_Body_follows_an_edit_and_what_we_lack_is_a_warning()
    {
        var client = await Join(await Serve(), "editor");

        var face = await UploadAsync(client, $"{name}?format=FCStd&body=Face", "extents");
        var edited = await client.Send($"PATCH /api/designs/{name}/features/FacePad", "{'height': 12}");
        var foreign = await UploadAsync(client, $"{name}2?format=fcstd", "foreign");

        Assert.Equal(46 * 30 * 10, (double)face["result"]["volume"]);
        Assert.Equal(46 * 30 * 12, (double)edited.Done["result"]["volume"]);
        Assert.Contains("(PartDesign::Scaled) is left out", (string)Assert.Single(foreign["warnings"].AsArray()));
    }

    [Fact]
    public async Task The_command_line_sends_a_server_the_Body_that_it_has_read()
    {
        var fh = CommandLineOf(await Join(await Serve(), "editor"));

        var outcome = await fh.RunAsync("import", PathOf("extents"), "--body", "Face", "--design", name, "--json");

        Assert.Equal(46 * 30 * 10, (double)outcome.Json["result"]["volume"]);
    }

    [Fact]
    public async Task FreeCAD_meshes_a_STEP_file_in_a_folder_that_holds_nothing_else()
    {
        var fh = new InProcess(Own(new Scratch(Connection)));
        var file = fh.Write("part.STEP", "ISO-10303-21;");
        fh.Variables["FH_FREECAD"] = fh.PathOf("stand-in");
        var missing = await fh.RunAsync("import", file, "--design", name);
        File.SetUnixFileMode(fh.Write("stand-in", StandIn), UnixFileMode.UserRead | UnixFileMode.UserExecute);

        var outcome = await fh.RunAsync("import", file, "--design", name, "--json");

        Assert.Contains("stand-in', which cannot be started", missing.Errors);
        Assert.Equal(36, (double)outcome.Json["result"]["volume"]);
        Assert.Equal(["fh_mesh.py", "shape.step"], File.ReadAllLines(fh.PathOf("given")));
    }

    private static string PathOf(string document) =>
        Repository.PathOf($"tests/Features.Tests/FreeCad/{document}.FCStd");

    private static async Task<JsonNode> UploadAsync(Client client, string address, string document)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", client.Token);
        using var content = new ByteArrayContent(File.ReadAllBytes(PathOf(document)));
        using var response = await http.PostAsync($"{client.Url}/api/designs/{address}", content);
        return JsonNode.Parse(await response.Content.ReadAsStringAsync());
    }
}

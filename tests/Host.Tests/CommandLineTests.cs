using System.Text.Json.Nodes;
using FeatureHistory.Projections;

namespace FeatureHistory.Host.Tests;

/// <summary>The command line on the tests' server, by FH_CONNECTION. It is a process only where that matters.</summary>
[Collection(nameof(ProcessTests))]
public sealed class CommandLineTests(Postgres postgres) : IAsyncLifetime
{
    private readonly Scratch scratch = new(postgres.Connection);

    private InProcess Fh => new(scratch);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await scratch.DisposeAsync();

    [Fact]
    public async Task Parameters_faces_contacts_and_measures_have_their_commands()
    {
        await Json(
            "import",
            Fh.Write(
                "named.json",
                """
                {"parameters": {"w": 1}, "features": [
                  {"id": "base", "kind": "box", "size": ["w", 10, 10], "faceAttributes": {"top": {"colour": "red"}}},
                  {"id": "peg", "kind": "box", "size": [1, 1, 1], "on": "base/left"}]}
                """
            )
        );

        Assert.Equal(
            """{"half":5,"w":10}""",
            (await Json("set", "named", "w=half*2", "half=5", "--new"))["parameters"].ToJsonString()
        );
        Assert.Equal(
            """[{"feature":"base","names":["base/top"],"area":100,"surfaces":[{"kind":"plane","area":100}],"""
                + """ "distance":2,"attributes":{"colour":"red"}}]""".TrimStart(),
            (await Json("faces", "named", "--near", "5,5,12"))["faces"].ToJsonString()
        );
        Assert.Equal(
            """[{"id":"peg","how":["touches","refers to it"]}]""",
            (await Json("contacts", "named", "base"))["contacts"].ToJsonString()
        );
        Assert.Equal(0.2, (double)(await Json("measure", "named", "--density", "2", "--at", "1"))["mass"], 12);
        var peg = (await Json("cancel", "named", "base"))["features"][1];
        Assert.Equal(
            ("failed", "it refers to 'base', which is cancelled"),
            ((string)peg["state"], (string)peg["error"])
        );
    }

    [Fact]
    public async Task The_operators_are_the_same_on_any_number_of_cores()
    {
        var boxes = Enumerable
            .Range(0, 60)
            .Select(i => $"multmatrix([[1, 0, 0, {i % 3}], [0, 1, 0, {i % 4}], [0, 0, 1, {i % 5 / 2}]]) cube(9);");
        Fh.Write("empty.csg", "group();");
        Fh.Write(
            "crowd.csg",
            string.Concat(
                boxes.Concat(Enumerable.Range(1, 12).Select(i => $"cylinder(r = {i}, h = {-i + 13}, $fn = 5);"))
            )
        );
        var steps = new List<string>();
        foreach (var cores in (string[])["1", "8"])
        {
            await Json("import", Fh.PathOf("empty.csg"), "--design", $"on{cores}");
            var update = scratch.Command("import", "crowd.csg", "--design", $"on{cores}", "--update");
            update.Environment["DOTNET_PROCESSOR_COUNT"] = cores;
            Assert.Contains("sealed group", (await Scratch.RunAsync(update)).Errors);
            steps.Add((await Json("log", $"on{cores}", "--revision", "1"))["steps"].ToJsonString());
        }

        Assert.Equal(steps[0], steps[1]);
    }

    [Fact]
    public async Task Each_command_prints_one_JSON_document_with_the_fixed_names()
    {
        var imported = await Json("import", Fh.Write("two blocks.csg", "cube(10); cube([20, 5, 5]);"));
        Assert.Equal(
            ["design", "branch", "revision", "digest", "operators", "features", "result", "merged", "thinWall"],
            imported.AsObject().Select(field => field.Key)
        );
        Assert.Equal(
            """{"id":"cube1","kind":"box","op":"add","state":"active"}""",
            imported["features"][0].ToJsonString()
        );
        Assert.Equal("[[0,0,0],[20,10,10]]", imported["result"]["bounds"].ToJsonString());

        Assert.Equal(
            875,
            Volume(
                await Json(
                    "rework",
                    "two blocks",
                    "cube2",
                    "op=cut",
                    "at=[-15, 0, 0]",
                    "--strategy",
                    "undo",
                    "-m",
                    "why"
                )
            )
        );
        var pin = """{"id": "pin", "kind": "box", "size": [1, 1, 1]}""";
        Assert.Equal(876, Volume(await Json("add", "two blocks@main", pin, "--author", "second")));
        Assert.Equal(875, Volume(await Json("reorder", "two blocks", "pin", "--before", "cube2")));
        Assert.Null((await Json("cancel", "two blocks", "cube1"))["result"]["bounds"]);
        Assert.Equal(1000, Volume(await Json("show", "two blocks", "--at", "1")));

        var log = (await Json("log", "two blocks"))["revisions"];
        Assert.Equal(
            ["rework", "why", "first", "second"],
            [(string)log[3]["command"], (string)log[3]["message"], (string)log[3]["author"], (string)log[4]["author"]]
        );
        Assert.Equal(
            "make_vertex_complex",
            (string)(await Json("log", "two blocks", "--revision", "1"))["steps"][0]["type"]
        );
        Assert.Equal(
            684,
            new FileInfo(
                (string)(await Json("export", "two blocks", "-o", Fh.PathOf("out.stl"), "--at", "1"))["file"]
            ).Length
        );
        Assert.False(Directory.Exists(scratch.Data));

        static double Volume(JsonNode state) => (double)state["result"]["volume"];
    }

    [Fact]
    public async Task Text_output_shows_what_users_typed_as_text()
    {
        var file = Fh.Write(
            "[red].json",
            """{"features": [{"id": "[bold]größe", "kind": "box", "size": [2, 3, 4]}]}"""
        );

        Assert.Contains("24 mm³ in 1 solid", (await Fh.RunAsync("import", file, "-m", "two\nlines")).Output);
        Assert.Matches(@"\[bold\]größe +box +add +active +size=\[2,3,4\]", (await Fh.RunAsync("show", "[red]")).Output);
        Assert.Contains("add [bold]größe (two lines)", (await Fh.RunAsync("log", "[red]")).Output);
        Assert.Matches(@"1\.1 +make_vertex_complex", (await Fh.RunAsync("log", "[red]", "--revision", "1")).Output);
    }

    [Theory]
    [InlineData("res", "restore restore-backup")]
    [InlineData("token ", "create list revoke")]
    [InlineData("cancel a b --s", "--server --strategy")]
    [InlineData("cancel a b --strategy ", "cancel replay undo")]
    [InlineData("completion ", "bash fish zsh")]
    [InlineData("export a -o ", "")]
    public void Completion_offers_what_may_come_next(string typed, string offers) =>
        Assert.Equal(
            offers,
            string.Join(' ', Cli.CompletionCommand.Complete(Cli.CommandLine.CreateRoot(), typed.Split(' ')))
        );

    [Fact]
    public async Task The_version_is_the_packages() =>
        Assert.StartsWith(
            $"{typeof(Engine).Assembly.GetName().Version.ToString(3)}",
            (await scratch.FhAsync("--version")).Output
        );

    [Theory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public async Task A_terminal_gets_styles_unless_NO_COLOR_is_set(string noColour, bool isStyled)
    {
        var command = scratch.Command();
        var line = $"dotnet '{command.ArgumentList[0]}' import {Fh.Write($"styled{isStyled}.csg", "cube(1);")}";
        command.FileName = "script";
        command.ArgumentList[0] = "-qec";
        command.RedirectStandardInput = true;
        foreach (var word in (string[])[line, "typescript"])
            command.ArgumentList.Add(word);
        command.Environment["TERM"] = "xterm-256color";
        command.Environment["NO_COLOR"] = noColour;

        var outcome = await Scratch.RunAsync(command);

        Assert.Equal(
            (0, isStyled),
            (outcome.Status, System.Text.RegularExpressions.Regex.IsMatch(outcome.Output, @"\e\[[0-9;]*[1-9]m"))
        );
    }

    [Theory]
    [InlineData(2, "did you mean 'cancel'?", "cancle", "a", "b")]
    [InlineData(2, "fh cancel --help", "cancel", "a")]
    [InlineData(2, "unknown option '--bogus'", "show", "--bogus")]
    [InlineData(2, "expected FIELD=VALUE, not 'radius'", "rework", "a", "b", "radius")]
    [InlineData(2, "'fast'", "cancel", "a", "b", "--strategy", "fast")]
    [InlineData(2, "give one of --before", "reorder", "a", "b")]
    [InlineData(1, "there is no file 'missing.csg'", "import", "missing.csg")]
    [InlineData(1, "the feature: line 1: not valid JSON", "add", "a", "{kind: box}")]
    [InlineData(1, "there is no design '", "show", "@missing")]
    [InlineData(1, "expected .stl, .obj", "export", "a", "-o", "part.iges")]
    [InlineData(1, "only an .svg or a .dxf file is a section", "export", "a", "-o", "part.stl", "--section", "z")]
    [InlineData(1, "-D is only for a .scad file", "import", "part.csg", "-D", "a=1")]
    public async Task A_mistake_gets_its_status_and_cause_and_no_output(
        int status,
        string cause,
        params string[] arguments
    )
    {
        var outcome = await Fh.RunAsync([.. arguments, "--json"]);

        Assert.Equal((status, ""), (outcome.Status, outcome.Output));
        Assert.Contains(cause, outcome.Errors);
    }

    [Theory]
    [InlineData("Host=FOLDER;Username=x", "the database failed")]
    [InlineData("nonsense", "FH_CONNECTION")]
    public async Task A_bad_connection_is_explained(string connection, string cause)
    {
        var fh = Fh;
        fh.Variables["FH_CONNECTION"] = connection.Replace("FOLDER", scratch.Folder);
        var outcome = await fh.RunAsync("list");

        Assert.Equal(1, outcome.Status);
        Assert.Contains(cause, outcome.Errors);
    }

    private async Task<JsonNode> Json(params string[] arguments) => (await Fh.RunAsync([.. arguments, "--json"])).Json;
}

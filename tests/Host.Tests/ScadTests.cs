using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text;
using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Tests;

/// <summary>
/// How the program calls OpenSCAD and follows files. A script stands in for OpenSCAD: it takes the source and the file
/// beside it as compiled already. <c>tests/interop</c> runs the real one.
/// </summary>
[Collection(nameof(Postgres))]
[UnsupportedOSPlatform("windows")]
public sealed class ScadTests(Postgres postgres) : IAsyncLifetime
{
    private const string StandIn = """
        #!/bin/sh
        output=$2 list=$4 size=1
        shift 4
        if [ "$1" = -D ]; then size=${2#size=}; shift 2; fi
        cat "$1" "more parts.scad" | sed "s/SIZE/$size/" > "$output"
        printf 'output: \\\n\tmore\\ parts.scad\n' > "$list"
        grep -o 'WARNING.*' "$output" >&2
        ! grep -o 'ERROR.*' "$output" >&2
        """;

    private readonly Scratch scratch = new(postgres.Connection);
    private readonly string name = $"{Guid.NewGuid():N}";

    public Task InitializeAsync()
    {
        File.SetUnixFileMode(
            PathOf(scratch.Write("stand-in", StandIn)),
            UnixFileMode.UserRead | UnixFileMode.UserExecute
        );
        scratch.Write("more parts.scad", "");
        return Task.CompletedTask;
    }

    public async Task DisposeAsync() => await scratch.DisposeAsync();

    [Fact]
    public async Task Definitions_go_to_OpenSCAD_and_its_warnings_come_back_also_for_UTF_16()
    {
        File.WriteAllText(PathOf("mein Maß.SCAD"), "cube(SIZE); // WARNING: größe\r\n", Encoding.Unicode);

        var outcome = await RunAsync("import", PathOf("mein Maß.SCAD"), "-D", "size=3");

        Assert.Equal(
            (27, "fh: warning: OpenSCAD: größe\n"),
            ((double)outcome.Json["result"]["volume"], outcome.Errors)
        );
    }

    [Fact]
    public async Task Without_OpenSCAD_the_refusal_says_what_to_install()
    {
        File.Delete(PathOf("stand-in"));

        var outcome = await RunAsync("import", PathOf(scratch.Write("part.scad", "cube(1);")));

        Assert.Equal(1, outcome.Status);
        Assert.Contains("apt install openscad", outcome.Errors);
    }

    [Fact]
    public async Task A_watch_follows_the_file_and_what_it_includes_and_outlives_a_bad_save()
    {
        using var watch = Process.Start(Command("watch", scratch.Write("part.scad", "cube(1);\n")));
        try
        {
            Assert.Contains("revision 1", await NextLine());
            File.Move(
                PathOf(scratch.Write("saving", "// ERROR: Parser error\n")),
                PathOf("part.scad"),
                overwrite: true
            );
            Assert.Equal("fh: part.scad: OpenSCAD failed: ERROR: Parser error", await NextLine());
            scratch.Write("part.scad", "cube(2);\n");
            Assert.Contains("revision 2: rework cube1", await NextLine());
            scratch.Write("more parts.scad", "cube(3);\n");
            Assert.Contains("revision 3: add cube2", await NextLine());

            await Scratch.RunAsync(
                new ProcessStartInfo("sh", ["-c", $"kill {watch.Id}"])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            );
            Assert.Equal(27, (double)JsonNode.Parse(await watch.StandardOutput.ReadToEndAsync())["result"]["volume"]);
        }
        finally
        {
            watch.Kill();
        }

        Task<string> NextLine() => watch.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
    }

    private string PathOf(string file) => Path.Combine(scratch.Folder, file);

    private Task<Outcome> RunAsync(params string[] arguments)
    {
        var fh = new InProcess(scratch);
        fh.Variables["FH_OPENSCAD"] = PathOf("stand-in");
        return fh.RunAsync([.. arguments, "--design", name, "--json"]);
    }

    private ProcessStartInfo Command(params string[] arguments)
    {
        var command = scratch.Command([.. arguments, "--design", name, "--json"]);
        command.Environment["FH_OPENSCAD"] = PathOf("stand-in");
        return command;
    }
}

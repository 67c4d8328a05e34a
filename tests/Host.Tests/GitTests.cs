using System.Diagnostics;
using System.Runtime.Versioning;

namespace FeatureHistory.Host.Tests;

/// <summary>With the real git, in a repository of the test's own.</summary>
[Collection(nameof(Postgres))]
[UnsupportedOSPlatform("windows")]
public sealed class GitTests(Postgres postgres) : IAsyncLifetime
{
    private readonly Scratch scratch = new(postgres.Connection);
    private readonly string name = $"{Guid.NewGuid():N}";

    private InProcess Fh => new(scratch);

    public Task InitializeAsync() => GitAsync("init", "--initial-branch", "main");

    public async Task DisposeAsync() => await scratch.DisposeAsync();

    [Fact]
    public async Task Two_branches_of_a_model_merge_cleanly_and_a_third_conflicts_by_name()
    {
        const string Model = "my plate.json";
        scratch.Write("package.json", """{"features": ["none"]}""");
        scratch.Write(Model, Plates.Text());
        var program = Program("run fh", $"exec dotnet '{Path.Combine(AppContext.BaseDirectory, "fh.dll")}' \"$@\"");
        var said = await Fh.TextAsync("git", "setup", scratch.Folder, "--program", program);
        await CommitAsync("first", Model, Plates.Text());
        foreach (
            var (branch, text) in new[]
            {
                ("slot", Plates.Text(slot: 6, hasPeg: true)),
                ("rival", Plates.Text(length: 60)),
                ("long", Plates.Text(length: 50)),
            }
        )
        {
            await GitAsync("switch", "-c", branch, "main");
            await CommitAsync("first", Model, text);
        }

        Assert.Contains("\"/my plate.json\" diff=fh merge=fh", said);
        Assert.DoesNotContain("package.json", said);
        Assert.Contains("already", await Fh.TextAsync("git", "setup", scratch.Folder, "--program", program));
        Assert.Contains("Added    1,000 mm³", await GitAsync("diff", "main"));

        await GitAsync("merge", "slot", "--no-edit");
        Assert.Equal(Plates.Text(50, 6, hasPeg: true), await File.ReadAllTextAsync(Fh.PathOf(Model)));

        var page = (await GitAsync("difftool", "--no-prompt", "--tool", "fh", "main")).Split("Wrote ")[1].Split(" (")[
            0
        ];
        Assert.Contains("add peg", await File.ReadAllTextAsync(page));

        var conflict = await TryGitAsync("merge", "rival", "--no-edit");
        Assert.Contains("base/size.0: ours is 50, theirs is 60", conflict.Errors);
        Assert.Equal($"UU \"{Model}\"\n", await GitAsync("status", "--porcelain", "--", Model));
    }

    [Fact]
    public async Task Commits_become_revisions_across_a_rename_and_past_a_broken_one()
    {
        await CommitAsync("first", "old.json", Plates.Text());
        await CommitAsync("second", "notes.txt", "nothing");
        await CommitAsync("second", "old.json", Plates.Text(slot: 6));
        Directory.CreateDirectory(Fh.PathOf("parts"));
        await GitAsync("mv", "old.json", "parts/plate.json");
        await CommitAsync("third", "notes.txt", "moved");
        await CommitAsync("third", "parts/plate.json", "{");
        string[] import = ["import", Fh.PathOf("parts/plate.json"), "--design", name, "--git", "--author", "clerk"];

        Assert.Contains("is left out: parts/plate.json", (await Fh.RunAsync(import)).Errors);
        await CommitAsync("first", "parts/plate.json", Plates.Text(slot: 6, hasPeg: true));
        Assert.Equal(3768, await Fh.VolumeAsync(import));

        var log = (await Fh.JsonAsync("log", name))["revisions"].AsArray();
        Assert.Equal(["first", "first", "second", "third", "first"], log.Select(entry => (string)entry["author"]));
        Assert.Equal(
            (
                (await GitAsync("rev-parse", "HEAD")).Trim(),
                "2024-03-01T10:00:00.000Z",
                "Change parts/plate.json",
                "clerk"
            ),
            (
                (string)log[^1]["commit"],
                (string)log[^1]["time"],
                (string)log[^1]["message"],
                (string)log[^1]["importedBy"]
            )
        );
        Assert.True((bool)(await Fh.JsonAsync(import))["unchanged"]);
        await Fh.TextAsync("verify", name);
    }

    [Fact]
    public async Task A_source_is_read_with_what_it_included_at_each_commit()
    {
        var fh = Fh;
        fh.Variables["FH_OPENSCAD"] = Program(
            "stand-in",
            """cat "$5" lib.scad > "$2"; printf 'output: \\\n\tlib.scad\n' > "$4" """
        );
        scratch.Write("lib.scad", "cube(2);");
        await CommitAsync("first", "part.scad", "cube(1);");
        await CommitAsync("first", "other.scad", "cube(9);");
        await CommitAsync("second", "lib.scad", "cube(3);");
        string[] import = ["import", fh.PathOf("part.scad"), "--design", name, "--git"];
        Assert.Equal(27, await fh.VolumeAsync(import));

        await CommitAsync("second", "lib.scad", "cube(4);");
        scratch.Write("lib.scad", "cube(5);");

        Assert.Equal(64, await fh.VolumeAsync(import));
        Assert.Equal(8, await fh.VolumeAsync("show", name, "--at", "HEAD~2"));
        Assert.Equal(" M lib.scad\n", await GitAsync("status", "--porcelain"));
    }

    [Fact]
    public async Task What_is_not_this_files_history_is_refused()
    {
        await CommitAsync("first", "plate.json", Plates.Text());
        await Fh.TextAsync("import", Fh.PathOf("plate.json"), "--design", name);

        await Fh.RefusesAsync(1, "not from git", "import", Fh.PathOf("plate.json"), "--design", name, "--git");
        await Fh.RefusesAsync(1, "no commit has the file", "import", Fh.Write("new.json", Plates.Text()), "--git");
    }

    private string Program(string file, string line)
    {
        var path = Fh.Write(file, $"#!/bin/sh\n{line}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }

    private async Task CommitAsync(string author, string file, string text)
    {
        scratch.Write(file, text);
        await GitAsync("add", "--all");
        await GitAsync(
            "commit",
            "-m",
            $"Change {file}",
            "--author",
            $"{author} <a@example.org>",
            "--date",
            "2024-03-01T10:00:00Z"
        );
    }

    private async Task<string> GitAsync(params string[] words)
    {
        var outcome = await TryGitAsync(words);
        Assert.True(outcome.Status == 0, outcome.Output + outcome.Errors);
        return outcome.Output;
    }

    private Task<Outcome> TryGitAsync(params string[] words) =>
        Scratch.RunAsync(
            new ProcessStartInfo("git", ["-c", "user.name=someone", "-c", "user.email=a@example.org", .. words])
            {
                WorkingDirectory = scratch.Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["GIT_CONFIG_GLOBAL"] = "/dev/null",
                    ["GIT_CONFIG_NOSYSTEM"] = "1",
                    ["TMPDIR"] = Directory.CreateDirectory(Fh.PathOf(".git/tmp")).FullName,
                },
            }
        );
}

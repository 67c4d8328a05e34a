using System.Diagnostics;
using System.Text.RegularExpressions;

namespace FeatureHistory.Host.Tests;

[Collection(nameof(ProcessTests))]
public class ManualTests(Postgres postgres)
{
    [Fact]
    public async Task The_tutorials_commands_run_and_print_what_it_says()
    {
        await using var scratch = new Scratch(await postgres.NewDatabaseAsync());
        var blocks = Repository.Read("docs/tutorial.md").Split("```").Where((_, i) => i % 2 == 1).Chunk(2).ToList();
        Assert.NotEmpty(blocks);
        foreach (var block in blocks)
        {
            var outcome = await RunAsync(block[0]["sh".Length..], scratch);

            Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
            Assert.All(block[1]["text".Length..].Trim().Split('\n'), line => Assert.Contains(line, outcome.Output));
        }
    }

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_a_heading()
    {
        foreach (
            var page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
        )
        {
            foreach (
                var link in Regex
                    .Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)")
                    .Select(match => match.Groups)
            )
            {
                var target = link[1].Length == 0 ? page : Path.GetFullPath(link[1].Value, Path.GetDirectoryName(page));
                var anchors = File.ReadLines(target)
                    .Where(line => line.StartsWith('#'))
                    .Select(line => Regex.Replace(line.ToLowerInvariant(), "[^a-z0-9 -]", "").Trim().Replace(' ', '-'));
                Assert.True(link[2].Length == 0 || anchors.Contains(link[2].Value), $"{page}: {link[0]}");
            }
        }
    }

    // A shell runs the script, and passes each fh command to this process, where it costs a tenth as much.
    private static async Task<Outcome> RunAsync(string script, Scratch scratch)
    {
        const string Fh = """fh() { printf '%s\t' "$@"; echo; read -r status; return "$status"; }""";
        var fh = new InProcess(scratch);
        var command = new ProcessStartInfo("sh", ["-ec", Fh + script])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var shell = Process.Start(command);
        var outcomes = new List<Outcome>();
        while (await shell.StandardOutput.ReadLineAsync() is { } line)
        {
            var words = line.Split('\t')[..^1]
                .Select(word => Regex.IsMatch(word, @"^\w+\.[a-z]+$") ? fh.PathOf(word) : word);
            outcomes.Add(await fh.RunAsync([.. words]));
            await shell.StandardInput.WriteLineAsync($"{outcomes[^1].Status}");
        }

        await shell.WaitForExitAsync();
        return new Outcome(
            shell.ExitCode,
            string.Concat(outcomes.Select(one => one.Output)),
            string.Concat(outcomes.Select(one => one.Errors))
        );
    }
}

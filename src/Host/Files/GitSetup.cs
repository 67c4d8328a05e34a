using System.Text;
using FeatureHistory.Features.Files;

namespace FeatureHistory.Host.Files;

/// <summary>
/// Names a repository's models in its <c>.gitattributes</c>, which is committed, and the commands for them in its
/// configuration, which is not. It only adds what is missing.
/// </summary>
/// <param name="program">How git is to start <c>fh</c>.</param>
internal sealed class GitSetup(Git git, string program)
{
    private const string Attributes = ".gitattributes";

    // Their own text says little or nothing. That of a .scad or a .csg is left to git.
    private static readonly string[] Shapes = ["FCStd", "fcstd", "stl", "STL", "3mf"];

    /// <summary>Returns what it has changed, a line for each.</summary>
    public List<string> Run()
    {
        var root = git.FindRoot();
        return [.. Configure(), .. AddAttributes(root)];
    }

    private static bool IsDesignFile(string path)
    {
        try
        {
            var text = Encoding.UTF8.GetString(WholeFile.Read(path, path)).TrimStart('\uFEFF');
            return text.Contains("features", StringComparison.OrdinalIgnoreCase)
                && DesignFile.Read(text, path).Features.Count > 0;
        }
        catch (Exception fault) when (fault is RefusalException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // A pattern that matches just this path.
    private static string PatternOf(string path)
    {
        var pattern = "/" + string.Concat(path.Select(c => "*?[\\".Contains(c) ? $"\\{c}" : $"{c}"));
        return pattern.Any(c => c is ' ' or '"')
            ? $"\"{pattern.Replace("\\", "\\\\").Replace("\"", "\\\"")}\""
            : pattern;
    }

    private IEnumerable<string> Configure()
    {
        var fh = program.All(c => char.IsAsciiLetterOrDigit(c) || "/._-".Contains(c))
            ? program
            : $"'{program.Replace("'", "'\\''")}'";

        // Git prefers a file's own driver even to the program that git difftool names in this variable.
        var diff = $"${{GIT_EXTERNAL_DIFF:-{fh} git diff --}}";
        (string Name, string Value)[] settings =
        [
            ("diff.fh.command", diff),
            ("diff.fh-shape.command", diff),
            ("diff.fh-shape.textconv", $"{fh} git text --"),
            ("difftool.fh.cmd", $"{fh} git tool -- \"$MERGED\" \"$LOCAL\" \"$REMOTE\""),
            ("merge.fh.name", "Feature History"),
            ("merge.fh.driver", $"{fh} merge-file --name %P -o %A -- %O %A %B"),
        ];
        foreach (var (name, value) in settings.Where(setting => git.Setting(setting.Name) != setting.Value))
        {
            git.Bytes("config", "--local", name, value);
            yield return $"Set {name} to {value}";
        }
    }

    private List<string> AddAttributes(string root)
    {
        var files = git.Text(
            "-C",
            root,
            "ls-files",
            "-z",
            "--cached",
            "--others",
            "--exclude-standard",
            "--",
            "*.json",
            "*.jsonc"
        );
        var designs = files
            .Split('\0')
            .Distinct()
            .Where(file => file is not "" && !file.Any(char.IsControl) && IsDesignFile(Path.Combine(root, file)));
        var wanted = Shapes
            .Select(extension => $"*.{extension} diff=fh-shape{(extension is "FCStd" or "fcstd" ? " merge=fh" : "")}")
            .Concat(designs.Order(StringComparer.Ordinal).Select(file => $"{PatternOf(file)} diff=fh merge=fh"));

        var path = Path.Combine(root, Attributes);
        var text = File.Exists(path) ? File.ReadAllText(path) : "";
        var missing = wanted.Except(text.Split('\n', StringSplitOptions.TrimEntries)).ToList();
        if (missing.Count > 0)
            File.AppendAllText(
                path,
                (text is "" or [.., '\n'] ? "" : "\n") + string.Concat(missing.Select(line => line + "\n"))
            );
        return missing.ConvertAll(line => $"Added to {Attributes}: {line}");
    }
}

using System.ComponentModel;
using System.Globalization;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;

namespace FeatureHistory.Host.Embedded;

/// <summary>
/// Finds the PostgreSQL servers that are installed on this machine. It is asked only when one must be started.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal static partial class InstalledPostgres
{
    /// <summary>Marten needs this, and our own SQL no more.</summary>
    public const int LowestMajor = 13;

    // Each holds a folder for each version, with the programs in its bin.
    private static readonly (string Parent, string Pattern)[] SystemPlaces =
    [
        ("/usr/lib/postgresql", "*"),
        ("/usr", "pgsql-*"),
        ("/opt/homebrew/opt", "postgresql*"),
        ("/usr/local/opt", "postgresql*"),
        ("/home/linuxbrew/.linuxbrew/opt", "postgresql*"),
    ];

    private static readonly string[] CondaRootsAtHome = ["micromamba", ".local/share/mamba", "miniforge3", ".conda"];

    /// <summary>
    /// Folders with a <c>postgres</c> in them: those on the PATH, the system's from the newest, then conda's.
    /// </summary>
    public static IEnumerable<string> Folders()
    {
        var onPath = (Settings.Of("PATH") ?? "").Split(Path.PathSeparator);
        var ofSystem = SystemPlaces.SelectMany(place =>
            Subfolders(place.Parent, place.Pattern).OrderByDescending(VersionInName)
        );
        var inPrefixes = ofSystem.Concat(CondaEnvironments()).Select(prefix => Path.Combine(prefix, "bin"));
        return onPath
            .Concat(inPrefixes)
            .Where(folder => Path.IsPathRooted(folder) && File.Exists(Path.Combine(folder, "postgres")));
    }

    /// <summary>Why the programs in a folder will not do, or null if they will.</summary>
    /// <param name="major">That of the data, if there is data already. No other version can open it.</param>
    public static async Task<string?> FaultOfAsync(string folder, int? major)
    {
        string[] needed = ["initdb", "pg_ctl", "postgres"];
        if (Array.Find(needed, name => !File.Exists(Path.Combine(folder, name))) is { } missing)
            return $"has no {missing}";
        try
        {
            var answer = await ServerAccount.AskVersionAsync(Path.Combine(folder, "postgres"));
            var found = answer.Succeeded ? NumberIn(AnsweredMajor().Match(answer.Said)) : 0;
            var fits = major is null ? found >= LowestMajor : found == major;
            return fits ? null : $"answers \"{answer.Said}\"";
        }
        catch (Win32Exception fault)
        {
            var cause = new Win32Exception(fault.NativeErrorCode).Message;
            return $"cannot be run by the user {ServerAccount.Name}: {cause}";
        }
    }

    private static IEnumerable<string> CondaEnvironments()
    {
        var home = Settings.Of("HOME");
        var roots = CondaRootsAtHome
            .Select(name => home is null ? null : Path.Combine(home, name))
            .Prepend(Settings.Of("MAMBA_ROOT_PREFIX"))
            .Append("/opt/conda")
            .OfType<string>();
        return roots
            .SelectMany(root => Subfolders(Path.Combine(root, "envs"), "*").Order(StringComparer.Ordinal).Prepend(root))
            .Prepend(Settings.Of("CONDA_PREFIX"))
            .OfType<string>();
    }

    private static string[] Subfolders(string parent, string pattern) =>
        Directory.Exists(parent)
            ? Directory.GetDirectories(parent, pattern, new EnumerationOptions { IgnoreInaccessible = true })
            : [];

    private static int VersionInName(string folder) => NumberIn(FirstNumber().Match(Path.GetFileName(folder)));

    private static int NumberIn(Match match) =>
        match.Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"\(PostgreSQL\) ([0-9]{1,4})")]
    private static partial Regex AnsweredMajor();

    [GeneratedRegex("([0-9]{1,4})")]
    private static partial Regex FirstNumber();
}

using System.Globalization;
using System.Runtime.Versioning;

namespace FeatureHistory.Host.Embedded;

/// <summary>
/// Chooses the PostgreSQL for a data folder. FH_POSTGRES decides if it is set. Otherwise the installed ones are tried
/// in turn, and the shipped one last. New data may go to any supported version, but only that version opens it
/// afterwards.
/// </summary>
/// <param name="installed">The folders of programs to try, the best first.</param>
[UnsupportedOSPlatform("windows")]
internal sealed class ProgramChoice(Home home, IEnumerable<string> installed)
{
    private readonly List<string> passedOver = [];

    /// <summary>The folder of the programs that were last started on the data, as PostgreSQL itself notes it.</summary>
    public static string? LastRun(Home home)
    {
        var options = Path.Combine(home.Cluster, "postmaster.opts");
        var line = File.Exists(options) ? File.ReadAllText(options) : "";
        var end = line.IndexOf("/postgres \"", StringComparison.Ordinal);
        return end > 0 ? line[..end] : null;
    }

    /// <param name="start">Tries a folder of programs. Returns why it failed, or else null.</param>
    /// <exception cref="EmbeddedPostgresException">None was of use. It says why, and what to install.</exception>
    public async Task TryEachAsync(Func<string, Task<string?>> start, CancellationToken cancellation)
    {
        string? firstFailure = null;
        await foreach (var programs in FitProgramsAsync(cancellation))
        {
            if (await start(programs) is not { } failure)
                return;
            firstFailure ??= failure;
        }

        throw new EmbeddedPostgresException(firstFailure ?? WhatToInstall());
    }

    private async IAsyncEnumerable<string> FitProgramsAsync(
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancellation
    )
    {
        if (Settings.Of("FH_POSTGRES") is { } given)
        {
            yield return await RequireFitAsync(Path.GetFullPath(given));
            yield break;
        }

        // The one that ran last may be in an environment that is not active now.
        var last = LastRun(home) is { } ran && !ShippedPostgres.Owns(ran) && Directory.Exists(ran) ? ran : null;
        foreach (var folder in installed.Append(last).OfType<string>().Distinct())
        {
            if (await InstalledPostgres.FaultOfAsync(folder, MajorOfData()) is { } fault)
                passedOver.Add($"{folder} {fault}");
            else
                yield return folder;
        }

        if (ShippedPostgres.Major is { } shipped && (MajorOfData() ?? shipped) == shipped)
            yield return await ShippedPostgres.UnpackAsync(home, cancellation);
    }

    private async Task<string> RequireFitAsync(string folder)
    {
        var major = MajorOfData();
        if (await InstalledPostgres.FaultOfAsync(folder, major) is not { } fault)
            return folder;
        var wanted = major is null
            ? $"{InstalledPostgres.LowestMajor} or later"
            : $"{major}, which made {home.Cluster}";
        throw new EmbeddedPostgresException(
            $"FH_POSTGRES must be the folder of the programs of PostgreSQL {wanted}, but {folder} {fault}"
        );
    }

    /// <summary>Null if there is no data yet.</summary>
    private int? MajorOfData()
    {
        if (!Directory.Exists(home.Cluster))
            return null;
        var file = Path.Combine(home.Cluster, "PG_VERSION");
        if (!int.TryParse(File.ReadAllText(file), CultureInfo.InvariantCulture, out var major))
            throw new EmbeddedPostgresException($"{file} is damaged: it should hold PostgreSQL's major version");
        return major;
    }

    private string WhatToInstall()
    {
        var major = MajorOfData();
        var need = major is null
            ? $"this build ships no PostgreSQL, and none of version {InstalledPostgres.LowestMajor} or later was found"
            : $"the database in {home.Folder} was made by PostgreSQL {major}, and no such version was found";
        string Package(char joint) => major is null ? "postgresql" : $"postgresql{joint}{major}";
        string[] lines =
        [
            $"{need}. Install it by one of:",
            $"  apt install {Package('-')}",
            $"  brew install {Package('@')}",
            $"  micromamba create --name postgres --channel conda-forge {Package('=')}",
            "If it is still not found, set FH_POSTGRES to the folder of its programs.",
            .. passedOver.Select(cause => $"Passed over: {cause}"),
        ];
        return string.Join('\n', lines);
    }
}

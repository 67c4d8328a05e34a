using System.ComponentModel;
using System.Diagnostics;

namespace FeatureHistory.Host.Embedded;

/// <summary>What the process that a pid file names has turned out to be.</summary>
internal enum ProcessRole
{
    /// <summary>There is no such process to be seen, or it is not PostgreSQL.</summary>
    None,
    ServesThisFolder,
    ServesAnotherFolder,
}

/// <summary>
/// Identifies PostgreSQL's main process. It works in its data directory for as long as it lives, which on Linux tells
/// it from all others, whatever the clock has done and by whichever path the directory is reached. Elsewhere its time
/// of birth does.
/// </summary>
internal static class Postmaster
{
    private static readonly TimeSpan LongestBirth = TimeSpan.FromSeconds(10);

    public static ProcessRole Identify(PidFile file, Home home)
    {
        try
        {
            return OperatingSystem.IsLinux() ? ByDirectory(file.Process, home) : ByBirth(file);
        }
        catch (Exception gone) when (gone is IOException or ArgumentException or InvalidOperationException)
        {
            return ProcessRole.None;
        }
        catch (Exception foreign) when (foreign is UnauthorizedAccessException or Win32Exception)
        {
            return ProcessRole.None;
        }
    }

    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    private static ProcessRole ByDirectory(int process, Home home)
    {
        if (!IsPostgres(File.ReadAllText($"/proc/{process}/comm").Trim()))
            return ProcessRole.None;

        // Comparing names is quick. Root in a container may not read that link, and a mount may give a folder two
        // names.
        var directory = $"/proc/{process}/cwd";
        var isHere = TargetOf(directory) == home.Cluster || ServerAccount.IsSameFolder(home.Cluster, directory);
        return isHere ? ProcessRole.ServesThisFolder : ProcessRole.ServesAnotherFolder;
    }

    private static ProcessRole ByBirth(PidFile file)
    {
        using var process = Process.GetProcessById(file.Process);
        if (!IsPostgres(process.ProcessName))
            return ProcessRole.None;
        var isAsOld = (file.Started - process.StartTime).Duration() < LongestBirth;
        return isAsOld ? ProcessRole.ServesThisFolder : ProcessRole.ServesAnotherFolder;
    }

    private static bool IsPostgres(string name) => name is "postgres" or "postmaster";

    private static string? TargetOf(string link)
    {
        try
        {
            return new DirectoryInfo(link).LinkTarget;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

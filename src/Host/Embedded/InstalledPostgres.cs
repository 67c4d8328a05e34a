using System.ComponentModel;
using System.Runtime.Versioning;

namespace FeatureHistory.Host.Embedded;

/// <summary>A PostgreSQL that the user has installed, to be run instead of the shipped one.</summary>
[UnsupportedOSPlatform("windows")]
internal static class InstalledPostgres
{
    // A data directory belongs to one major version. With the shipped one's, either can open what the other wrote.
    private const string Major = "18";

    /// <summary>The folder of its programs, or null if none is named.</summary>
    public static async Task<string?> FindAsync()
    {
        if (Settings.Of("FH_POSTGRES") is not { } given)
            return null;
        var folder = Path.GetFullPath(given);
        foreach (var name in (string[])["initdb", "pg_ctl", "postgres"])
            if (!File.Exists(Path.Combine(folder, name)))
                throw Unfit($"has no {name}");
        try
        {
            var version = await ServerAccount.VersionOfAsync(Path.Combine(folder, "postgres"));
            return version.Contains($"(PostgreSQL) {Major}.", StringComparison.Ordinal)
                ? folder
                : throw Unfit($"answers \"{version}\"");
        }
        catch (Win32Exception fault)
        {
            throw Unfit(
                $"cannot be run by the user {ServerAccount.Name}: {new Win32Exception(fault.NativeErrorCode).Message}"
            );
        }

        EmbeddedPostgresException Unfit(string cause) =>
            new($"FH_POSTGRES must be the folder of PostgreSQL {Major}'s programs, but {folder} {cause}");
    }
}

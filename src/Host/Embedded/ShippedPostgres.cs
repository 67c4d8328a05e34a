using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Reflection;
using System.Runtime.Versioning;
using System.Text.Json;

namespace FeatureHistory.Host.Embedded;

/// <summary>Unpacks the PostgreSQL that is shipped beside the program, once.</summary>
[UnsupportedOSPlatform("windows")]
internal static class ShippedPostgres
{
    // Root's server runs as another user, who may be unable to enter root's folders. Only root can write here.
    private const string RootCache = "/var/cache/feature-history";

    private const UnixFileMode ForAll =
        Home.OwnerOnly
        | UnixFileMode.GroupRead
        | UnixFileMode.GroupExecute
        | UnixFileMode.OtherRead
        | UnixFileMode.OtherExecute;

    private const string Prefix = "embedded-postgres-";

    /// <summary>Null if this build ships none.</summary>
    public static int? Major =>
        Metadata("PostgresVersion") is { } version
            ? int.Parse(version.Split('.')[0], CultureInfo.InvariantCulture)
            : null;

    /// <summary>Whether a folder of programs was unpacked by this or another version of <c>fh</c>.</summary>
    public static bool Owns(string programs) =>
        Path.GetFileName(Path.GetDirectoryName(programs))?.StartsWith(Prefix, StringComparison.Ordinal) == true;

    /// <summary>Returns the folder of its programs. The caller holds the start lock.</summary>
    public static async Task<string> UnpackAsync(Home home, CancellationToken cancellation)
    {
        var name = Metadata("PostgresArchive")!;
        var cache = Environment.IsPrivilegedProcess ? RootCache : home.Folder;
        var folder = Path.Combine(cache, Path.GetFileNameWithoutExtension(name));
        if (!Directory.Exists(folder))
        {
            if (cache == RootCache)
                Directory.CreateDirectory(cache).UnixFileMode = ForAll;
            using var unpacking = await FileLock.WaitAsync(
                Path.Combine(cache, "unpack.lock"),
                shared: false,
                cancellation
            );
            if (!Directory.Exists(folder))
                Unpack(Path.Combine(AppContext.BaseDirectory, name), folder);
        }

        return Path.Combine(folder, "bin");
    }

    private static string? Metadata(string key) =>
        typeof(ShippedPostgres)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .FirstOrDefault(item => item.Key == key)
            ?.Value;

    private static void Unpack(string archive, string folder)
    {
        if (!File.Exists(archive))
            throw new EmbeddedPostgresException($"the embedded PostgreSQL is missing: {archive} belongs beside fh");
        var staging = new DirectoryInfo(folder + ".new");
        if (staging.Exists)
            staging.Delete(recursive: true);
        staging.Create();
        using (var stream = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress))
            TarFile.ExtractToDirectory(stream, staging.FullName, overwriteFiles: false);
        foreach (var item in staging.EnumerateFileSystemInfos("*", SearchOption.AllDirectories))
            item.UnixFileMode = ForAll;

        // npm packages cannot hold links, so this one lists them.
        var package = Path.Combine(staging.FullName, "package");
        using var links = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(package, "native", "pg-symlinks.json")));
        foreach (var link in links.RootElement.EnumerateArray())
        {
            var existing = PathOf(link, "source");
            var name = PathOf(link, "target");
            File.CreateSymbolicLink(name, Path.GetRelativePath(Path.GetDirectoryName(name)!, existing));
        }

        Directory.Move(Path.Combine(package, "native"), folder);
        staging.Delete(recursive: true);

        string PathOf(JsonElement link, string end) => Path.Combine(package, link.GetProperty(end).GetString()!);
    }
}

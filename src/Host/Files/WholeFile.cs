namespace FeatureHistory.Host.Files;

internal static class WholeFile
{
    /// <summary>The file appears whole or not at all, and an old one stays until then.</summary>
    public static void Write(string path, byte[] content)
    {
        var full = Path.GetFullPath(path);
        var target = new FileInfo(full) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : full;
        var folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder)) throw new NotFoundException($"{path} cannot be written: there is no folder {folder}");
        var partial = Path.Combine(folder, $".fh-{Guid.NewGuid():N}");
        try
        {
            using (var file = File.Create(partial))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(partial, target, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial)) File.Delete(partial);
            throw new IOException($"{path} cannot be written: {fault.Message.Replace(partial, target)}");
        }
    }
}

namespace FeatureHistory.Host.Files;

internal static class WholeFile
{
    /// <param name="name">What a refusal calls it.</param>
    public static byte[] Read(string path, string name)
    {
        // A pipe or a device has no length, and may have no end.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var length = file.CanSeek ? file.Length : 0;
        if (length > Limits.MostBytes)
            throw Limits.TooLarge(name);
        var content = new MemoryStream((int)length);
        var buffer = new byte[1 << 16];
        for (var count = file.Read(buffer); count > 0; count = file.Read(buffer))
        {
            if (content.Length + count > Limits.MostBytes)
                throw Limits.TooLarge(name);
            content.Write(buffer, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    /// <summary>The file appears whole or not at all, and an old one stays until then.</summary>
    public static async Task<T> WriteAsync<T>(string path, Func<Stream, Task<T>> write)
    {
        var full = Path.GetFullPath(path);
        var target = new FileInfo(full) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : full;
        var folder = Path.GetDirectoryName(target) ?? target;
        if (!Directory.Exists(folder))
            throw new NotFoundException($"{path} cannot be written: there is no folder {folder}");
        var partial = Path.Combine(folder, $".fh-{Guid.NewGuid():N}");
        try
        {
            T result;
            await using (var file = File.Create(partial))
            {
                result = await write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(partial, target, overwrite: true);
            return result;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || IsPastQuota(fault))
        {
            throw new IOException($"{path} cannot be written: {fault.Message.Replace(partial, target)}");
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    // This is how .NET reports a file that outgrows a quota.
    private static bool IsPastQuota(Exception fault) => fault is ArgumentOutOfRangeException { ParamName: "value" };
}

namespace FeatureHistory.Host.Embedded;

/// <summary>Locks between processes. The system releases them when their holder dies, however it dies.</summary>
internal static class FileLock
{
    // EWOULDBLOCK on Linux and on macOS.
    private static readonly int[] Busy = [11, 35];

    /// <summary>Null if another holder is in the way.</summary>
    public static FileStream? Try(string path, bool shared = false, FileMode mode = FileMode.OpenOrCreate)
    {
        try
        {
            return new FileStream(path, mode, FileAccess.Read, shared ? FileShare.ReadWrite : FileShare.None);
        }
        catch (IOException fault) when (Busy.Contains(fault.HResult))
        {
            return null;
        }
    }

    public static async Task<FileStream> WaitAsync(
        string path,
        bool shared,
        CancellationToken cancellation,
        FileMode mode = FileMode.OpenOrCreate
    )
    {
        while (true)
        {
            if (Try(path, shared, mode) is { } held)
                return held;
            await Task.Delay(20, cancellation);
        }
    }
}

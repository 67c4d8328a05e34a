namespace FeatureHistory.Host.Embedded;

/// <summary>The server of a data directory, which was seen to be alive.</summary>
/// <param name="IsInSight">
/// Whether its process was identified. One in another container is known only by its socket, and is never signalled.
/// </param>
internal sealed record RunningServer(PidFile File, bool IsInSight)
{
    private static readonly TimeSpan LongestShutdown = TimeSpan.FromMinutes(2);

    public int Process => File.Process;

    public string SocketFolder => File.Socket!.Folder;

    /// <summary>It does not while it starts or stops, or once its socket has been removed.</summary>
    public bool Answers => File.Socket?.Answers == true;

    /// <summary>
    /// Null if there is no pid file, or it is stale, or it was copied with the folder of another server.
    /// </summary>
    public static RunningServer? Find(Home home)
    {
        if (PidFile.Read(home) is not { } file)
            return null;
        return Postmaster.Identify(file, home) switch
        {
            ProcessRole.ServesThisFolder => new RunningServer(file, IsInSight: true),
            ProcessRole.None when file.Socket?.Answers == true => new RunningServer(file, IsInSight: false),
            _ => null,
        };
    }

    /// <summary>A fast shutdown, which ends the sessions, writes a checkpoint and then removes the pid file.</summary>
    public async Task StopAsync(Home home)
    {
        if (!IsInSight || Libc.Signal(Process, Libc.SigInt) != 0)
            return;
        using var patience = new CancellationTokenSource(LongestShutdown);
        while (Libc.Signal(Process, Libc.NoSignal) == 0 && (Answers || PidFile.Read(home)?.Process == Process))
            await Task.Delay(20, patience.Token);
        File.Socket?.RemoveIfDead();
    }
}

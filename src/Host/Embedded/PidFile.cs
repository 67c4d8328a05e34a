using System.Globalization;

namespace FeatureHistory.Host.Embedded;

/// <summary>
/// What a data directory's <c>postmaster.pid</c> says. It may be left from a crash, and its process id be another
/// program's by now, so nothing in it is believed before <see cref="RunningServer"/> has checked it.
/// </summary>
/// <param name="Started">When the process began.</param>
/// <param name="Socket">Null early in a start.</param>
/// <param name="IsReady">False while the server recovers or shuts down.</param>
internal sealed record PidFile(int Process, DateTimeOffset Started, ServerSocket? Socket, bool IsReady)
{
    private const int StartedLine = 2;
    private const int SocketLine = 4;
    private const int StatusLine = 7;

    /// <summary>Null if there is none, or a power cut has left no sense in it.</summary>
    public static PidFile? Read(Home home)
    {
        string[] lines;
        try
        {
            lines = File.ReadAllLines(home.PidFile);
        }
        catch (IOException)
        {
            return null;
        }

        // A server in single-user mode writes its id with a minus sign.
        if (!int.TryParse(Line(0).TrimStart('-'), NumberStyles.None, CultureInfo.InvariantCulture, out var process))
            return null;
        if (process == 0 || !uint.TryParse(Line(StartedLine), CultureInfo.InvariantCulture, out var seconds))
            return null;
        var socket = ServerSocket.In(Line(SocketLine));
        return new PidFile(process, DateTimeOffset.FromUnixTimeSeconds(seconds), socket, Line(StatusLine) == "ready");

        string Line(int index) => lines.ElementAtOrDefault(index)?.Trim() ?? "";
    }
}

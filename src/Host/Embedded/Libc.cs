using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FeatureHistory.Host.Embedded;

/// <summary>What .NET has no call for.</summary>
internal static partial class Libc
{
    /// <summary>Only asks whether the process exists.</summary>
    public const int NoSignal = 0;

    public const int SigInt = 2;

    /// <summary>Linux's O_RDONLY | O_CLOEXEC.</summary>
    public const int ReadOnlyUntilExec = 0x80000;

    [LibraryImport("libc", EntryPoint = "setsid")]
    public static partial int LeaveTerminal();

    [LibraryImport("libc", EntryPoint = "geteuid")]
    public static partial uint User();

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Signal(int process, int signal);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial SafeFileHandle Open(string path, int flags);
}

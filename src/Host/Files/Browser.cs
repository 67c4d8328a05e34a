using System.ComponentModel;
using System.Diagnostics;

namespace FeatureHistory.Host.Files;

internal static class Browser
{
    /// <summary>Opens a page on the user's desktop, if there is one.</summary>
    public static void TryOpen(string path)
    {
        try
        {
            Process.Start(new ProcessStartInfo(path) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The answer says where the page is.
        }
    }
}

using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace FeatureHistory.Host.Files;

/// <summary>The user's own <c>git</c>, run in a folder.</summary>
internal sealed class Git(string folder, CancellationToken cancellation)
{
    /// <summary>The index to use in place of the repository's.</summary>
    public string? Index { get; init; }

    /// <summary>The top folder of the working tree.</summary>
    public string FindRoot() => Text("rev-parse", "--show-toplevel").TrimEnd('\n');

    public string Text(params string[] arguments) => Encoding.UTF8.GetString(Bytes(arguments));

    /// <exception cref="InvalidInputException">It failed. The message is its own.</exception>
    public byte[] Bytes(params string[] arguments)
    {
        var (status, output, errors) = Run(arguments);
        return status == 0 ? output : throw new InvalidInputException($"git failed in {folder}: {errors.Trim()}");
    }

    /// <summary>A setting of the repository itself; null if it has none.</summary>
    public string? Setting(string name) =>
        Run(["config", "--local", "--get", name]) is (0, var output, _)
            ? Encoding.UTF8.GetString(output).TrimEnd('\n')
            : null;

    private (int Status, byte[] Output, string Errors) Run(string[] arguments)
    {
        var command = new ProcessStartInfo("git", ["-C", folder, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (Index is not null)
            command.Environment["GIT_INDEX_FILE"] = Index;
        try
        {
            using var process = Process.Start(command)!;
            using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
            process.StandardInput.Close();
            var errors = process.StandardError.ReadToEndAsync(cancellation);
            var output = new MemoryStream();
            process.StandardOutput.BaseStream.CopyTo(output);
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return (process.ExitCode, output.ToArray(), errors.Result);
        }
        catch (Win32Exception)
        {
            throw new InvalidInputException("this needs git, which cannot be started; install it");
        }
    }
}

using System.ComponentModel;
using System.Diagnostics;

namespace FeatureHistory.Host.Files;

/// <summary>The user's own <c>openscad</c>, run in a folder. What it warns of is passed on.</summary>
internal sealed class OpenScad(string folder, IReporter reporter, CancellationToken cancellation)
{
    private static string Program => Settings.Of("FH_OPENSCAD") ?? "openscad";

    /// <summary>What it writes, or null if it has nothing to write; and the files that it read.</summary>
    /// <param name="path">Null for it to read <paramref name="text"/> instead.</param>
    public (byte[]? Output, List<string> Read) Run(
        string? path,
        string? text,
        string extension,
        IEnumerable<string> definitions
    )
    {
        var scratch = Directory.CreateTempSubdirectory("fh-");
        try
        {
            var output = Path.Combine(scratch.FullName, "output" + extension);
            var list = Path.Combine(scratch.FullName, "read");
            var (status, lines) = Start(
                ["-o", output, "-d", list, .. definitions.SelectMany(given => (string[])["-D", given]), path ?? "-"],
                text
            );
            var errors = Array.FindAll(lines, line => line.StartsWith("ERROR:", StringComparison.Ordinal));
            var isEmpty = Array.Exists(lines, line =>
                line.StartsWith("Current top level object is", StringComparison.Ordinal)
            );
            if (errors.Length > 0 || (status != 0 && !isEmpty))
                throw new InvalidInputException(
                    $"OpenSCAD failed: {string.Join('\n', errors.Length > 0 ? errors : [.. lines, $"exit status {status}"])}"
                );
            foreach (var line in lines.Where(line => line.Split(':')[0] is "WARNING" or "DEPRECATED"))
                reporter.Warn($"OpenSCAD: {line.Split(':', 2)[^1].Trim()}");
            var made = status == 0 && File.Exists(output) ? WholeFile.Read(output, "what OpenSCAD made") : null;
            return (made, File.Exists(list) ? Listed(File.ReadAllLines(list)) : []);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    // A rule for make: the output, and then a line for each file.
    private List<string> Listed(string[] lines) =>
        [
            .. lines
                .Skip(1)
                .Select(line => Path.GetFullPath(line.TrimEnd('\\').Trim().Replace("\\ ", " "), folder))
                .Where(File.Exists),
        ];

    private (int Status, string[] Lines) Start(string[] arguments, string? input)
    {
        var command = new ProcessStartInfo(Program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(command)!;
            using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
            var said = Task.WhenAll(
                process.StandardError.ReadToEndAsync(cancellation),
                process.StandardOutput.ReadToEndAsync(cancellation)
            );
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return (process.ExitCode, said.Result[0].Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        }
        catch (Win32Exception)
        {
            throw new InvalidInputException(
                $"this needs OpenSCAD, and '{Program}' cannot be started: "
                    + "install it (on Debian: apt install openscad), or set FH_OPENSCAD to its path"
            );
        }
    }
}

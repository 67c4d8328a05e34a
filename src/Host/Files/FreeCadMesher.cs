using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using FeatureHistory.Features.Files;

namespace FeatureHistory.Host.Files;

/// <summary>
/// The user's own <c>freecadcmd</c>. It runs in an empty folder, which is also where it looks for settings, macros and
/// add-ons, and is given nothing but shapes.
/// </summary>
internal sealed class FreeCadMesher(CancellationToken cancellation) : IShapeMesher
{
    // FreeCAD's exit status does not say whether a script failed, so the result appears only once it is whole.
    private const string Script = """
        import os
        import Part


        def read(name):
            with open(name, "rb") as file:
                if not file.read(40).lstrip().startswith(b"Open CASCADE Topology"):
                    return Part.read(name)
            shape = Part.Shape()
            shape.importBinary(name)
            return shape


        shape = read(os.environ["FH_SHAPE"])
        if os.path.exists("without.brep"):
            shape = shape.cut(read("without.brep"))
        points, triangles = [], []
        for piece in shape.Solids or ([] if os.path.exists("without.brep") else [shape]):
            corners, faces = piece.cleaned().tessellate(float(os.environ["FH_DEVIATION"]))
            triangles += [[len(points) + corner for corner in face] for face in faces]
            points += corners
        with open("partial", "w") as file:
            if triangles:
                file.write("OFF\n%d %d 0\n" % (len(points), len(triangles)))
                file.writelines("%.7f %.7f %.7f\n" % tuple(point) for point in points)
                file.writelines("3 %d %d %d\n" % tuple(triangle) for triangle in triangles)
        os.rename("partial", "mesh.off")
        """;

    private static readonly string[] UsualNames = ["freecadcmd", "FreeCADCmd", "freecad.cmd"];

    private static string? Chosen => Settings.Of("FH_FREECAD");

    public byte[]? Mesh(InputFile shape, byte[]? without, double deviation)
    {
        var scratch = Directory.CreateTempSubdirectory("fh-");
        try
        {
            var name = "shape" + Path.GetExtension(shape.Name).ToLowerInvariant();
            File.WriteAllBytes(PathOf(name), shape.Content);
            if (without is not null)
                File.WriteAllBytes(PathOf("without.brep"), without);
            File.WriteAllText(PathOf("fh_mesh.py"), Script);
            var said = (Chosen is { } chosen ? [chosen] : UsualNames)
                .Select(program => Run(program, scratch.FullName, name, deviation))
                .FirstOrDefault(output => output is not null);
            if (said is null)
                return Chosen is null
                    ? null
                    : throw new InvalidInputException($"FH_FREECAD is '{Chosen}', which cannot be started");
            return File.Exists(PathOf("mesh.off"))
                ? WholeFile.Read(PathOf("mesh.off"), "what FreeCAD made")
                : throw new InvalidInputException($"FreeCAD made no mesh: {said.Trim().Split('\n')[^1]}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        string PathOf(string name) => Path.Combine(scratch.FullName, name);
    }

    // What it wrote to standard error; null if there is no such program.
    private string? Run(string program, string folder, string shape, double deviation)
    {
        var command = new ProcessStartInfo(
            program.Contains(Path.DirectorySeparatorChar) ? Path.GetFullPath(program) : program,
            ["fh_mesh.py"]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["FREECAD_USER_HOME"] = folder,
                ["QT_QPA_PLATFORM"] = "offscreen",
                ["FH_SHAPE"] = shape,
                ["FH_DEVIATION"] = deviation.ToString(CultureInfo.InvariantCulture),
            },
        };
        try
        {
            using var process = Process.Start(command)!;
            using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
            process.StandardInput.Close();
            var said = Task.WhenAll(
                process.StandardError.ReadToEndAsync(cancellation),
                process.StandardOutput.ReadToEndAsync(cancellation)
            );
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return said.Result[0];
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}

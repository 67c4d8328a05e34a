using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;

namespace FeatureHistory.Topology.Tests;

public sealed class PackageTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("fh-package-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task The_example_in_the_package_compiles_against_it_alone_and_prints_what_it_says()
    {
        var project = typeof(PackageTests)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(data => data.Key == "Kernel")
            .Value;
        var feed = Path.Combine(folder, "feed");
        var app = Directory.CreateDirectory(Path.Combine(folder, "app")).FullName;
        var configuration = typeof(Model).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        await Dotnet("pack", project, "--no-build", "-c", configuration, "-o", feed, $"-p:NuspecOutputPath={folder}");
        using var package = await ZipFile.OpenReadAsync(Directory.GetFiles(feed).Single());
        using var readme = new StreamReader(await package.GetEntry("README.md").OpenAsync());
        var blocks = (await readme.ReadToEndAsync()).Split("```");
        await File.WriteAllTextAsync(Path.Combine(app, "Program.cs"), blocks[1]["csharp".Length..]);
        await File.WriteAllTextAsync(
            Path.Combine(app, "app.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
                <RunAnalyzers>false</RunAnalyzers>
                <RestoreSources>{feed}</RestoreSources>
                <RestorePackagesPath>{Path.Combine(folder, "packages")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="FeatureHistory.Topology" Version="*" />
              </ItemGroup>
            </Project>
            """
        );

        await Dotnet("build", app, "--output", Path.Combine(app, "out"));

        Assert.Equal(
            blocks[3]["text\n".Length..],
            (await Dotnet(Path.Combine(app, "out", "app.dll"))).ReplaceLineEndings("\n")
        );
        Assert.NotNull(package.GetEntry("lib/net10.0/FeatureHistory.Topology.xml"));
    }

    // A build server that outlived the command would keep its output open.
    private async Task<string> Dotnet(params string[] arguments)
    {
        string[] flags = arguments.Length > 1 ? ["--disable-build-servers"] : [];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [.. arguments, .. flags])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
            }
        );
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}

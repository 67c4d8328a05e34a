using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace FeatureHistory.Host.Viewing;

/// <summary>The workbench's page, script and styles, which the build puts into this assembly. They hold no data.</summary>
internal static class WorkbenchFiles
{
    /// <summary>For every response. Nothing inline runs, nothing comes from elsewhere, and no string becomes markup.</summary>
    public const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly (string Name, string Type)[] Files =
    [
        ("index.html", "text/html; charset=utf-8"),
        ("app.js", "text/javascript; charset=utf-8"),
        ("app.css", "text/css; charset=utf-8"),
        ("icon.svg", "image/svg+xml"),
        ("licences.md", "text/plain; charset=utf-8"),
    ];

    public static void MapWorkbench(this WebApplication app)
    {
        foreach (var (name, type) in Files)
        {
            var file = new Lazy<IResult>(() => Load(name, type));
            app.MapGet(name == "index.html" ? "/" : $"/{name}", context =>
                {
                    context.Response.Headers.CacheControl = "no-cache";
                    return file.Value.ExecuteAsync(context);
                })
                .AllowAnonymous();
        }
    }

    private static IResult Load(string name, string type)
    {
        using var stream = typeof(WorkbenchFiles).Assembly.GetManifestResourceStream($"workbench/{name}")!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 8)}\"");
        return Results.Bytes(content, type, entityTag: tag);
    }
}

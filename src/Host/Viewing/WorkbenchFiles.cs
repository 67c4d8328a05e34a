using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace FeatureHistory.Host.Viewing;

/// <summary>
/// The workbench's page, script and styles, which the build puts into this assembly. They hold no data.
/// </summary>
internal static class WorkbenchFiles
{
    /// <summary>
    /// For every response. Nothing inline runs, nothing comes from elsewhere, and no string becomes markup.
    /// </summary>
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
            var plain = new Lazy<IResult>(() => Tagged(Read(name), type));
            var packed = new Lazy<IResult>(() => Tagged(Compress(Read(name)), type));
            var path = name == "index.html" ? "/" : $"/{name}";
            app.MapMethods(path, ["GET", "HEAD"], context => SendAsync(context, plain, packed)).AllowAnonymous();
        }
    }

    // Anyone may ask for these, so each is compressed once and not for each request.
    private static Task SendAsync(HttpContext context, Lazy<IResult> plain, Lazy<IResult> packed)
    {
        var headers = context.Response.Headers;
        headers.CacheControl = "no-cache";
        headers.Vary = HeaderNames.AcceptEncoding;
        var encodings = context.Request.GetTypedHeaders().AcceptEncoding;
        if (!encodings.Any(encoding => encoding.Value == "gzip" && encoding.Quality != 0))
            return plain.Value.ExecuteAsync(context);
        headers.ContentEncoding = "gzip";
        return packed.Value.ExecuteAsync(context);
    }

    private static byte[] Read(string name)
    {
        using var stream = typeof(WorkbenchFiles).Assembly.GetManifestResourceStream($"workbench/{name}")!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    private static byte[] Compress(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(content);
        return packed.ToArray();
    }

    private static IResult Tagged(byte[] content, string type)
    {
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 8)}\"");
        return Results.Bytes(content, type, entityTag: tag);
    }
}

using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;

namespace FeatureHistory.Host.Http;

/// <summary>
/// Compresses only responses without an ETag. A strong tag stands for one sequence of bytes, and clients read the
/// revision from ours, so it can neither serve two encodings nor differ between them.
/// </summary>
internal sealed class UntaggedCompression(IServiceProvider services, IOptions<ResponseCompressionOptions> options)
    : ResponseCompressionProvider(services, options)
{
    public override bool ShouldCompressResponse(HttpContext context) =>
        context.Response.Headers.ETag.Count == 0 && base.ShouldCompressResponse(context);
}

using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Projections.Projected.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <param name="FileName">Its extension chooses the format. Nothing is written.</param>
/// <param name="Section">For an SVG: the plane, such as <c>z=5</c>.</param>
internal sealed record ExportDesign(DesignName Design, string FileName, string? At = null, string? Section = null)
    : IRequest<(DesignState State, byte[] Content)>;

internal sealed class ExportDesignHandler(TimeTravel travel, IReporter reporter)
    : IRequestHandler<ExportDesign, (DesignState State, byte[] Content)>
{
    public async Task<(DesignState State, byte[] Content)> Handle(
        ExportDesign request,
        CancellationToken cancellationToken
    )
    {
        var write = OutputFormats.WriterFor(request.FileName);
        if (request.Section is not null && !request.FileName.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            throw new InvalidInputException($"{request.FileName}: only an .svg file is a section");
        var state = await travel.ToAsync(request.Design, request.At, cancellationToken);
        return (state, write(new Export(request.Design.Design, state.Part, reporter, request.Section)));
    }
}

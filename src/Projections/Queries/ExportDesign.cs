using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Projected.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <param name="FileName">Its extension chooses the format. Nothing is written.</param>
/// <param name="Section">For an SVG: the plane, such as <c>z=5</c>.</param>
/// <param name="Body">A group, to be written alone.</param>
internal sealed record ExportDesign(
    DesignName Design,
    string FileName,
    string? At = null,
    string? Section = null,
    string? Body = null
) : IRequest<(DesignState State, byte[] Content)>;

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
        if (request.Body is not null && request.FileName.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            throw new InvalidInputException(
                $"{request.FileName}: a design file holds all bodies; choose a shape's format"
            );
        var state = await travel.ToAsync(request.Design, request.At, cancellationToken);
        if (request.Body is not null)
            state = state with { Part = BodyAlone.Of(state.Part, request.Body) };
        return (state, write(new Export(request.Design.Design, state.Part, reporter, request.Section)));
    }
}

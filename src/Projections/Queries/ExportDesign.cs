using System.Text;
using FeatureHistory.Features.Files;
using FeatureHistory.Projections.Exports;
using FeatureHistory.Projections.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <param name="FileName">Its extension chooses the format. Nothing is written.</param>
internal sealed record ExportDesign(DesignName Design, string FileName, string? At = null) : IRequest<(DesignState State, byte[] Content)>;

internal sealed class ExportDesignHandler(TimeTravel travel, IReporter reporter)
    : IRequestHandler<ExportDesign, (DesignState State, byte[] Content)>
{
    private static readonly OrderedDictionary<string, Func<Part, IReporter, byte[]>> Writers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".stl"] = StlFile.Write,
        [".json"] = (part, _) => Encoding.UTF8.GetBytes(DesignFile.Write(part.Design)),
    };

    public async Task<(DesignState State, byte[] Content)> Handle(ExportDesign request, CancellationToken cancellationToken)
    {
        if (!Writers.TryGetValue(Path.GetExtension(request.FileName), out var write))
            throw new InvalidInputException(
                $"{request.FileName}: this kind of file cannot be written; expected {string.Join(", ", Writers.Keys)}");
        var state = await travel.ToAsync(request.Design, request.At, cancellationToken);
        return (state, write(state.Part, reporter));
    }
}

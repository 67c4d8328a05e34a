using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Projections.Projected.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <param name="FileName">Its extension chooses the format. Nothing is written.</param>
/// <param name="Section">For an SVG or a DXF: the plane, such as <c>z=5</c>.</param>
/// <param name="Body">A group, to be written alone.</param>
internal sealed record ExportDesign(
    DesignName Design,
    string FileName,
    string? At = null,
    string? Section = null,
    string? Body = null
) : BranchRequest(Design), IRequest<(DesignState State, byte[] Content)>
{
    /// <summary>For a PNG: from where the part is seen.</summary>
    public string? View { get; init; }

    /// <inheritdoc cref="Export.IsFaceted"/>
    public bool IsFaceted { get; init; }

    /// <summary>Refuses a format or an option that does not fit, before any part is built.</summary>
    public Func<DesignState, (DesignState State, byte[] Content)> Writer(IReporter reporter)
    {
        var write = OutputFormats.WriterFor(FileName);
        if (Section is not null && !Is(".svg") && !Is(".dxf"))
            throw new InvalidInputException($"{FileName}: only an .svg or a .dxf file is a section");
        if (View is not null && !Is(".png"))
            throw new InvalidInputException($"{FileName}: only a .png file has a view");
        if (Body is not null && Is(".json"))
            throw new InvalidInputException($"{FileName}: a design file holds all bodies; choose a shape's format");
        var name = Design.IsFile ? Path.GetFileNameWithoutExtension(Design.Design) : Design.Design;
        return whole =>
        {
            var state = ShowDesign.Narrowed(whole, Body);
            var export = new Export(name, state.Part, reporter, Section)
            {
                View = View,
                IsFaceted = IsFaceted,
                State = Design.IsFile ? null : state,
            };
            return (state, write(export));
        };

        bool Is(string extension) => FileName.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
    }
}

internal sealed class ExportDesignHandler(TimeTravel travel, IReporter reporter)
    : IRequestHandler<ExportDesign, (DesignState State, byte[] Content)>
{
    public async Task<(DesignState State, byte[] Content)> Handle(
        ExportDesign request,
        CancellationToken cancellationToken
    )
    {
        var write = request.Writer(reporter);
        return write(await travel.ToAsync(request.Design, request.At, cancellationToken));
    }
}

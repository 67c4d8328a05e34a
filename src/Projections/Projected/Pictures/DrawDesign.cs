using FeatureHistory.Projections.Projected.Parts;
using MediatR;

namespace FeatureHistory.Projections.Projected.Pictures;

/// <summary>A picture of the result with the feature tree, unless it asks for another.</summary>
/// <param name="Since">The id of the picture that the viewer has.</param>
/// <param name="IsMerged">The merged object in place of the result.</param>
/// <param name="GhostsOf">Only what the result's picture lacks of this feature.</param>
internal sealed record DrawDesign(
    DesignName Design,
    string? At = null,
    string? Since = null,
    bool IsMerged = false,
    string? GhostsOf = null
) : BranchRequest(Design), IRequest<Drawn>;

/// <param name="Held">The viewer's picture, or the empty one if this host does not have it.</param>
/// <param name="Last">Inside a revision: the operator that ran last.</param>
internal sealed record Drawn(DesignState State, Picture Picture, Picture Held, Operator? Last);

internal sealed class DrawDesignHandler(TimeTravel travel, PictureCache pictures) : IRequestHandler<DrawDesign, Drawn>
{
    public async Task<Drawn> Handle(DrawDesign request, CancellationToken cancellationToken)
    {
        var (point, state) = await travel.VisitAsync(request.Design, request.At, cancellationToken);
        var name = request.Design.Design;
        var (design, model) = state.Part;
        var layer =
            request.GhostsOf is not null ? "ghosts"
            : request.IsMerged ? "merged"
            : "result";
        var held = pictures.Find(name, request.Since);
        var builder = new PictureBuilder(
            PictureBuilder.OriginFor(model),
            held == Picture.None ? pictures.Newest(name, layer) : held
        );
        var layers = new Layers(state.Part, builder);
        Operator? last = null;
        if (request.GhostsOf is { } id)
        {
            layers.DrawGhosts(design.Named(id));
        }
        else
        {
            if (request.IsMerged)
                layers.DrawMerged();
            else
                layers.DrawResult();
            if (point.Step is { } steps)
            {
                var operators = (await point.Timeline.ReadAsync(point.Entry.Revision, cancellationToken)).Operators;
                WorkInProgress.Draw(builder, model, operators, steps);
                last = operators.ElementAtOrDefault(steps - 1);
            }
        }

        var picture = builder.Finish(
            request.GhostsOf is null ? [.. design.Features.Select(feature => TreeRow.Of(design, feature))] : []
        );
        pictures.Keep(name, layer, picture);
        return new Drawn(state, picture, held, last);
    }
}

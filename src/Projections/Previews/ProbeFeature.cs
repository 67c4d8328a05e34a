using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Sketches;
using FeatureHistory.Topology.Geometry;
using MediatR;

namespace FeatureHistory.Projections.Previews;

/// <summary>
/// Where a feature would lie and, if it is a sketch, how it would be solved. Nothing is merged and no later feature is
/// looked at, so this is quick enough to follow a pointer.
/// </summary>
internal sealed record ProbeFeature(DesignName Design, FeatureTree Feature, Place Place)
    : BranchRequest(Design),
        IRequest<Probe>;

/// <param name="Frame">From the feature's own coordinates to the model's.</param>
internal sealed record Probe(AffineMap Frame, SolvedSketch? Sketch)
{
    public static Probe Of(Design design, Feature feature) =>
        new(
            Recipe.FrameOf(design, feature),
            feature.Outcome?.Solution is { } solution
                ? new SolvedSketch(new Sketch(design.Resolve(feature)), solution)
                : null
        );
}

internal sealed class ProbeFeatureHandler(ScratchParts parts) : IRequestHandler<ProbeFeature, Probe>
{
    public async Task<Probe> Handle(ProbeFeature request, CancellationToken cancellationToken)
    {
        if (DefinitionRules.FaultsOf([request.Feature]).FirstOrDefault() is { } fault)
            throw new InvalidInputException(fault);
        using var loan = await parts.BorrowAsync(request.Design, cancellationToken);
        return Evaluate(loan.Draft, request);
    }

    private static Probe Evaluate(Draft draft, ProbeFeature request)
    {
        var design = draft.Part.Design;
        var added = Additions.Of(design, [request.Feature], request.Place.In(design))[0].Edits[0];
        draft.Apply(added);
        var feature = design[added.Key];
        var outcome = new Evaluation(draft.Part).Run(feature, hasPrimitive: false).Outcome;
        return outcome?.Error is { } error
            ? throw new InvalidInputException(error)
            : Probe.Of(design, feature with { Outcome = outcome });
    }
}

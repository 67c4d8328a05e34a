using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Inspection;

/// <summary>A sketch of a design as the log has its solution.</summary>
internal sealed record SketchReport(string Id, SolvedSketch Solved)
{
    /// <exception cref="RefusalException">The feature is no sketch, or has no solution.</exception>
    public static SketchReport Of(Design design, string id)
    {
        var feature = design.Named(id);
        if (feature.Definition.Optional(SketchFields.Geometry) is null)
            throw new InvalidInputException($"'{id}' is no sketch, but of the kind {feature.Definition.Kind.Name}");
        if (design.IsActive(feature.Key) && feature.Outcome?.Solution is { } solution)
        {
            var solved = new SolvedSketch(new Sketch(design.Resolve(feature)), solution);
            return new SketchReport(id, solved);
        }

        var state = design.SealAround(feature.Key) is { } seal ? $"is sealed in '{seal.Id}'" : "is cancelled";
        state = design.ErrorOf(feature.Key) is { } error ? $"has failed: {error}" : state;
        throw new ConflictException($"'{id}' has no solution, since it {state}");
    }

    public static string InWords(int freedom) =>
        freedom == 0 ? "fully constrained" : $"{freedom} degree{(freedom == 1 ? "" : "s")} of freedom";
}

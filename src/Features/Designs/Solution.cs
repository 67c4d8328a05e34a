namespace FeatureHistory.Features.Designs;

/// <summary>What the solver made of a sketch. It is in the log, so that replay never solves.</summary>
/// <param name="Entities">The numbers of each entity, as fractions with spaces between them.</param>
/// <param name="Freedom">The degrees of freedom that are left.</param>
/// <param name="Loose">The ids of the entities that have them.</param>
internal sealed record Solution(Sequence<string> Entities, int Freedom, Sequence<string> Loose);

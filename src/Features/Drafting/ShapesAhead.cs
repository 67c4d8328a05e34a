namespace FeatureHistory.Features.Drafting;

/// <summary>
/// Builds the shapes of the next features on another core while one is merged. A shape follows from its recipe alone,
/// so the operators are the same with any number of cores.
/// </summary>
/// <param name="keys">The features that are to be merged, in their order.</param>
internal sealed class ShapesAhead(Design design, IEnumerable<int> keys)
{
    private const int AtOnce = 8;

    private readonly Queue<int> waiting = new(keys);
    private readonly Dictionary<int, Lazy<Shape>> started = [];

    public Shape Take(Feature feature)
    {
        if (started.Count <= AtOnce && waiting.Count > 1)
            StartMore();
        return started.Remove(feature.Key, out var shape) ? shape.Value : Recipe.Build(design, feature);
    }

    // Whichever thread gets to a shape first builds it. A fault in one is thrown when it is taken.
    private void StartMore()
    {
        var batch = new List<Lazy<Shape>>();
        while (batch.Count < AtOnce && waiting.TryDequeue(out var key))
        {
            var isMerged = design.IsActive(key) && design.SealAround(key) is null;
            if (design[key].Definition.PlainKind is null || !isMerged || design.IsOnFace(key))
                continue;
            var resolved = design.Resolve(design[key]);
            var map = Recipe.MapOf(design, design[key]);
            started[key] = new Lazy<Shape>(() => Recipe.Build(resolved, map).Prepared());
            batch.Add(started[key]);
        }

        _ = Task.Run(() => batch.ConvertAll(shape => shape.Value));
    }
}

using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Designs;

/// <summary>
/// The true surfaces for the numbers in labels, in the model's space. It remembers what it has worked out, so it must
/// be told of a feature that changes.
/// </summary>
/// <param name="recall">
/// For a derived feature whose outcome has no surfaces: those of its faces by name, if they can be found.
/// </param>
internal sealed class FaceSurfaces(Part part, Func<Feature, ILookup<string, TrueSurface>?>? recall = null)
{
    private readonly Dictionary<int, Func<int, TrueSurface>> known = [];

    public static Sequence<string> Write(Sequence<TrueSurface> surfaces) =>
        surfaces.All(surface => surface.Kind == SurfaceKind.Plane) ? [] : [.. surfaces.Select(one => $"{one}")];

    public TrueSurface Of(Origin origin) => Of(part.Design[origin.Primitive])(origin.Part.Number);

    public Func<int, TrueSurface> Of(Feature feature) => known.GetOrAdd(feature.Key, () => Find(feature));

    public void Forget(int key) => known.Remove(key);

    private Func<int, TrueSurface> Find(Feature feature)
    {
        if (feature.Definition.PlainKind is { } kind)
        {
            var own = kind.Surfaces(part.Design.Resolve(feature));
            var map = Recipe.MapOf(part.Design, feature);
            var placed = new Dictionary<TrueSurface, TrueSurface>();
            return number => placed.GetOrAdd(own(number), () => own(number).Mapped(map));
        }

        if (feature.Outcome?.Surfaces is { } texts)
        {
            var parsed = new TrueSurface?[texts.Count];
            return number =>
                number < texts.Count ? parsed[number] ??= TrueSurface.Parse(texts[number]) : TrueSurface.Plane;
        }

        if (feature.Outcome?.Faces is not { } names || !part.Model.Contains(feature.Key))
            return _ => TrueSurface.Plane;
        var byName = recall?.Invoke(feature);
        var bent = part.Model.ShapeOf(feature.Key).FindBentFaces().ToHashSet();
        return number =>
            byName?[names.ElementAtOrDefault(number) ?? ""].ToList() is [var only] ? only
            : bent.Contains(number) ? TrueSurface.FreeForm
            : TrueSurface.Plane;
    }
}

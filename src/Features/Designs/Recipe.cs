namespace FeatureHistory.Features.Designs;

/// <summary>
/// All in the design that a feature's primitive depends on. While it stays equal, an edit of it runs no operator.
/// </summary>
/// <param name="Fields">With the values of their formulas.</param>
/// <param name="Map">The twelve numbers of its placement and those of the groups around it.</param>
/// <param name="Divisions">Those that follow from the design's deviation.</param>
internal sealed record Recipe(FeatureKind Kind, Sequence<Value> Fields, Sequence<Rational> Map, Sequence<int> Divisions)
{
    public static Recipe Of(Design design, Feature feature)
    {
        var resolved = design.Resolve(feature);
        var map = MapOf(design, feature);
        return new Recipe(
            resolved.Kind,
            [.. resolved.Kind.OwnFields.Select(field => resolved[field])],
            [.. NumbersOf(map)],
            resolved is { Deviation: not null, PlainKind: { } kind } ? [.. kind.Divisions(resolved)] : []
        );
    }

    /// <summary>A face is in its place already, so no group around a feature that is on one moves it again.</summary>
    public static AffineMap MapOf(Design design, Feature feature)
    {
        var map = AffineMap.Identity;
        foreach (var placed in design.Lineage(feature.Key).Skip(1).Prepend(feature))
        {
            Budget.Check();
            map = map.ThenPlace(design.Resolve(placed));
            if (NumbersOf(map).Any(number => number.Denominator.GetBitLength() > Limits.MostBitsOfPlacement))
            {
                throw new InvalidInputException(
                    $"feature '{feature.Id}': its placement in its groups needs over {Limits.MostBitsOfPlacement:N0} bits to be exact"
                );
            }

            if (placed.Definition.Fields.ContainsKey(Placement.On.Name))
                return placed.Outcome is { } found ? map.Then(found.ToMap()) : map;
        }

        return map;
    }

    /// <summary>The primitive of a feature that has a <see cref="Definition.PlainKind"/>.</summary>
    public static Shape Build(Design design, Feature feature) => Build(design.Resolve(feature), MapOf(design, feature));

    /// <summary>Its placement, or what stands in for that if it lies where what it reads does.</summary>
    public static AffineMap FrameOf(Design design, Feature feature) =>
        feature.Outcome?.OwnFrame is { } own ? new AffineMap(Outcome.Fractions(own)) : MapOf(design, feature);

    /// <summary>Null if the feature makes no shape.</summary>
    public static Shape? TryBuild(Design design, Feature feature)
    {
        try
        {
            return Build(design, feature);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>A primitive made with no look at the design, so on any thread.</summary>
    public static Shape Build(Definition feature, AffineMap map)
    {
        try
        {
            return OwnShapes.Of(feature).Mapped(map);
        }
        catch (ShapeException fault)
        {
            throw new InvalidInputException($"feature '{feature.Id}': {fault.Message}");
        }
    }

    private static IEnumerable<Rational> NumbersOf(AffineMap map) =>
        Enumerable.Range(0, 12).Select(i => map[i / 4, i % 4]);
}

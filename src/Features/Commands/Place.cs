namespace FeatureHistory.Features.Commands;

/// <summary>Where a feature is to go, by the id of another. With none, it is the end of the design.</summary>
/// <param name="Into">A group, at whose end it goes.</param>
internal sealed record Place(string? Before = null, string? After = null, string? Into = null)
{
    public const string Ambiguous = "give only one of before, after and into";

    public int Given => new[] { Before, After, Into }.Count(id => id is not null);

    public Position In(Design design)
    {
        if (Before is not null)
            return design.PositionOf(design.Named(Before).Key) with { Before = design.Named(Before).Key };
        if (After is not null)
            return design.PositionOf(design.Named(After).Key);
        if (Into is null)
            return new Position(Expression.Root, Expression.Root);
        return design.Named(Into) is { Definition.IsGroup: true } group
            ? new Position(group.Key, Expression.Root)
            : throw new ConflictException($"feature '{Into}' is not a group, so nothing can go into it");
    }
}

namespace FeatureHistory.Features.Inspection;

/// <summary>One group of a design as a part of its own, which nothing outside the group cuts or joins.</summary>
internal static class BodyAlone
{
    /// <summary>Its primitives are merged as the model has them, so it is for looking at and not for editing.</summary>
    /// <param name="id">Of a group, or of any one feature.</param>
    public static Part Of(Part whole, string id)
    {
        var design = whole.Design;
        var body = design.Named(id);
        if (design.SealAround(body.Key) is { } seal)
            throw new InvalidInputException($"'{id}' is sealed in '{seal.Id}', and has no shape of its own");
        var part = Part.Empty();
        foreach (var (name, value) in design.Parameters.Given)
            part.Design.Parameters.Set(name, value);

        // The groups around it place it. Whatever it does to them, here it is material.
        var lineage = design.Lineage(body.Key).Reverse().Select(Adding);
        foreach (var feature in lineage.Concat(design.Within(body.Key).Skip(1)))
            part.Design.Add(feature, new Position(design.Expression.ParentOf(feature.Key), Expression.Root));
        foreach (var member in design.Within(body.Key).Where(member => whole.Model.Contains(member.Key)))
        {
            if (member.Definition.Kind.IsFill)
                part.Model.Fill(member.Key);
            else
                part.Model.Merge(member.Key, whole.Model.ShapeOf(member.Key));
        }

        return part;
    }

    private static Feature Adding(Feature feature) =>
        feature with
        {
            Definition = feature.Definition with { Op = BooleanOp.Add },
            Outcome = feature.Outcome is { } outcome ? outcome with { Op = null } : null,
        };
}

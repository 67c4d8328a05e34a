namespace FeatureHistory.Features.Inspection;

/// <summary>How another feature bears on one.</summary>
/// <param name="How">Some of: overlaps, touches, refers to it, is referred to, reads it.</param>
internal sealed record Interaction(Feature Other, IReadOnlyList<string> How)
{
    /// <summary>For a group, those of its members with features outside it.</summary>
    public static List<Interaction> AllOf(Part part, Feature feature)
    {
        var design = part.Design;
        var own = part.Design.Within(feature.Key).ToDictionary(member => member.Key);
        var contacts = own
            .Keys.SelectMany(key => part.Model.FindContacts(key))
            .GroupBy(contact => contact.Key, contact => contact.Value);
        var found = contacts
            .Select(other => (other.Key, How: other.Any(overlaps => overlaps) ? "overlaps" : "touches"))
            .Concat(
                own.Values.SelectMany(member => design.Dependencies.ReferrersTo(member.Id))
                    .Select(key => (Key: key, How: "refers to it"))
            )
            .Concat(
                design
                    .Features.Where(other => design.Dependencies.ReferrersTo(other.Id).Any(own.ContainsKey))
                    .Select(other => (other.Key, How: "is referred to"))
            )
            .Concat(
                design
                    .Dependencies.Readers.Where(key => design.Expression.Precedes(feature.Key, key))
                    .Select(key => (Key: key, How: "reads it"))
            );
        return
        [
            .. found
                .Where(other => design.Has(other.Key) && !own.ContainsKey(other.Key))
                .GroupBy(other => other.Key, other => other.How)
                .OrderBy(other => other.Key, Comparer<int>.Create(design.Expression.Compare))
                .Select(other => new Interaction(design[other.Key], [.. other.Distinct()])),
        ];
    }
}

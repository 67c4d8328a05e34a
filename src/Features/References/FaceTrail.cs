using FeatureHistory.Features.Updating;

namespace FeatureHistory.Features.References;

/// <summary>
/// Follows a face's name from outside a design, through versions in which ids change and sides get other numbers. Each
/// version is compared with the last that had the face, so a face that an undo brings back is found again.
/// </summary>
internal sealed class FaceTrail
{
    // By the ids that the name had at first: the identities of the features that it mentions.
    private readonly Dictionary<string, string> mentioned;
    private readonly string start;
    private readonly string? maker;
    private Numbering? lastSeen;
    private string end;

    /// <param name="name">As <c>feature/face</c>, in that design.</param>
    public FaceTrail(Design design, string name)
    {
        mentioned = design
            .Features.Where(feature => name.Contains(feature.Id, StringComparison.Ordinal))
            .ToDictionary(feature => feature.Id, feature => feature.Identity);
        start = Renumbering.StartOf(name);
        end = Renumbering.EndOf(name);
        var features = new Renumbering(id => design.Has(id) ? design.Named(id).Definition : null, _ => null, _ => null);
        if (end is "" || features.MakerOf(start) is not { } id)
            return;
        maker = design.Named(id).Identity;
        lastSeen = NumberingIn(design);
    }

    /// <summary>Whether more than its own feature's id decides what a face is called.</summary>
    public static bool IsNeededFor(string name) => name.Split('/', 2)[1].Contains('.') || Renumbering.EndOf(name) != "";

    /// <summary>Takes note of a later version, and says whether that still has the side or the edge.</summary>
    public bool Pass(Design design)
    {
        if (lastSeen is null || NumberingIn(design) is not { } now)
            return lastSeen is null;
        var name = lastSeen.To(now).GetValueOrDefault(end, end);
        if (FaceNames.IsGone(name))
            return false;
        lastSeen = now;
        end = name;
        return true;
    }

    /// <summary>Null if its side or edge is gone there.</summary>
    public string? NameIn(Design design)
    {
        if (!Pass(design))
            return null;
        var ids = mentioned.ToDictionary(one => one.Key, one => design.WithIdentity(one.Value)?.Id ?? one.Key);
        return new Renaming(ids).Apply(start + end);
    }

    private Numbering? NumberingIn(Design design) =>
        design.WithIdentity(maker!) is { } feature
            ? new Numbering(feature.Definition, Parameters.Of(design.Parameters.Given))
            : null;
}

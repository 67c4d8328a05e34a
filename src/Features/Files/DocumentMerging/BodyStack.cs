using System.Xml.Linq;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// The solid features of a Body whose list both sides have changed. Each is made on the one before, so they are linked
/// up again in their merged order.
/// </summary>
internal sealed class BodyStack(string body, Three<DocumentVersion> versions)
{
    private readonly Three<List<string>> before = versions.Select(version => SolidsOf(version, body));
    private readonly Three<string?> tips = versions.Select(version => version.Object(body).ValueOf("Tip")?.Value);

    public string Name => body;

    public bool IsChangedByBoth => before.Select(solids => string.Join(' ', solids)).Changer() is null;

    /// <summary>Its features whose links to the one before are for this class to set.</summary>
    public IEnumerable<string> Solids => before.Ours.Union(before.Theirs);

    /// <summary>Returns the features that now stand on others than they did on either side.</summary>
    public IEnumerable<string> Relink()
    {
        var merged = versions.Ours;
        var solids = SolidsOf(merged, body);
        var first = merged.Object(before.Ours.FirstOrDefault() ?? "").ValueOf("BaseFeature")?.Value ?? "";
        foreach (var (i, solid) in solids.Index())
        {
            var below = i == 0 ? (solids.Contains(first) ? "" : first) : solids[i - 1];
            var link = merged.Object(solid).ValueOf("BaseFeature")!;

            // A fillet's edges are those of the feature that it is made on.
            if (
                merged.Object(solid).Property("Base")?.Element("LinkSub")?.Attribute("value") is { } dressed
                && dressed.Value == link.Value
                && below != ""
            )
                dressed.Change(below);
            link.Change(below);
        }

        var tip = solids.LastOrDefault(solid => solid == tips.Ours || solid == tips.Theirs)
            ?? solids.LastOrDefault()
            ?? "";
        merged.Object(body).ValueOf("Tip").Change(tip);
        foreach (var other in new[] { tips.Ours, tips.Theirs }.OfType<string>().Where(other => other != tip))
        {
            merged.Object(other).ValueOf("Visibility").Change("false");
            merged.Views.Child("ViewProvider", other).ValueOf("Visibility").Change("false");
        }

        return solids.Where((_, i) => !StartsAlike(before.Ours, i) && !StartsAlike(before.Theirs, i));

        bool StartsAlike(List<string> side, int last) => side.Take(last + 1).SequenceEqual(solids.Take(last + 1));
    }

    // The steps of a MultiTransform are members too, but are not in the stack.
    private static List<string> SolidsOf(DocumentVersion version, string body)
    {
        var members = Named(version.Object(body).Property("Group")).ToList();
        var steps = members.SelectMany(member => Named(version.Object(member).Property("Transformations")));
        return [.. members.Except(steps).Where(member => version.Object(member).ValueOf("BaseFeature") is not null)];

        static IEnumerable<string> Named(XElement? list) =>
            list?.Descendants("Link").Select(link => link.Text("value")) ?? [];
    }
}

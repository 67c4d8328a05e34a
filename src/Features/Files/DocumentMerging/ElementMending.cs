using System.Xml.Linq;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// Keeps links such as <c>Edge12</c> with their elements. A side's numbers are those of the shape as it saved it. If
/// only the other side has changed how that shape is numbered, the element is found there by its place. If both have,
/// only a recompute knows the numbers, and the link is reported.
/// </summary>
internal sealed class ElementMending
{
    private readonly Three<DocumentVersion> versions;
    private readonly Dictionary<string, Three<StoredShape?>> shapes = [];
    private readonly Dictionary<XAttribute, (Choice Side, string Target)> origins = [];

    /// <summary>Make it before any property is merged, to note whose each link is.</summary>
    public ElementMending(Three<DocumentVersion> versions)
    {
        this.versions = versions;
        foreach (var side in (Choice[])[Choice.Ours, Choice.Theirs])
        foreach (var link in Links.In(versions[side].Data).Where(link => IsElement(link.Element)))
        {
            origins[link.Element!] = (side, link.Target.Value);
            ShapesOf(link.Target.Value);
        }

        foreach (var side in (Choice[])[Choice.Ours, Choice.Theirs])
        foreach (
            var tip in versions[side]
                .Data.Elements("Object")
                .Select(owner => owner.ValueOf("Tip")?.Value)
                .OfType<string>()
        )
            ShapesOf(tip);
    }

    /// <summary>The one side that has changed an object's numbering, or added it.</summary>
    public Choice? Renumberer(string name)
    {
        if (!shapes.TryGetValue(name, out var all))
            return null;
        var byUs =
            all.Ours is not null && (all.Ancestor is null || !ElementMatch.AreNumberedAlike(all.Ancestor, all.Ours));
        var byThem =
            all.Theirs is not null
            && (all.Ancestor is null || !ElementMatch.AreNumberedAlike(all.Ancestor, all.Theirs));
        return byUs == byThem ? null
            : byUs ? Choice.Ours
            : Choice.Theirs;
    }

    /// <param name="restacked">The objects that are now made on top of other features than on either side.</param>
    public void Run(IReadOnlySet<string> restacked, IReporter reporter)
    {
        var merged = versions.Ours;
        foreach (var owner in merged.Data.Elements("Object"))
        foreach (var (target, element) in Links.In(owner).Where(link => IsElement(link.Element)).ToList())
        {
            var (side, oldTarget) = origins[element!];
            var found = restacked.Contains(target.Value) ? null : Mended(element!.Value, side, oldTarget, target.Value);
            if (found is null)
                reporter.Warn(
                    $"'{owner.Attribute("name")?.Value}' refers to {target.Value}.{element!.Value}, which the other side's changes may renumber; check it in FreeCAD"
                );
            if (found != element!.Value || side == Choice.Theirs || Renumberer(target.Value) == Choice.Theirs)
                ForgetMappedName(element.Parent!);
            element.Change(found ?? element.Value);
        }
    }

    private static bool IsElement(XAttribute? element) =>
        element?.Value.TrimEnd([.. "0123456789"]) is "Face" or "Edge" or "Vertex";

    // FreeCAD 1.0 keeps a name beside each number, made of the strings of one document. It makes a missing one anew.
    private static void ForgetMappedName(XElement link) =>
        link.Attributes().Where(one => one.Name.LocalName is "shadow" or "shadowed" or "mapped").Remove();

    private Three<StoredShape?> ShapesOf(string name) =>
        shapes.GetOrAdd(name, () => versions.Select(version => version.ShapeOf(name)));

    private string? Mended(string element, Choice side, string oldTarget, string target)
    {
        var own = ShapesOf(oldTarget);
        var all = ShapesOf(target);
        var renumberer = Renumberer(target);
        if (renumberer is null && !ElementMatch.AreNumberedAlike(all.Ours, all.Theirs))
            return null;
        if (target == oldTarget && (renumberer is null || renumberer == side))
            return element;

        // The other side started from the ancestor, so its places are nearer to that one's than to this side's.
        var from = ElementMatch.AreNumberedAlike(own.Ancestor, own[side]) ? own.Ancestor ?? own[side] : own[side];
        var to = renumberer is { } changer ? all[changer] : all.Ours;
        return from is null || to is null ? null : ElementMatch.Find(element, from, to);
    }
}

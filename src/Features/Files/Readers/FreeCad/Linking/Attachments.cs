namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>A frame that follows one of our faces.</summary>
/// <param name="Fields">Those that put a feature on it.</param>
/// <param name="Pose">Where it is now, in the open group.</param>
internal sealed record Footing(List<(string Name, object? Value)> Fields, Pose Pose)
{
    public static Footing None { get; } = new([], Pose.Identity);

    /// <summary>The fields that put a feature in a place, from which it then follows.</summary>
    public List<(string Name, object? Value)> Place(Pose pose) =>
        [.. Fields, .. PlacementFields.Of(pose.Then(Pose.Inverse))];
}

/// <summary>
/// Places objects. The document has the place that each attachment gave, so no mode is worked out again: it remains to
/// find the face that the object is to follow, and its offset from that.
/// </summary>
/// <param name="requireDatum">Gives the id of a sketch or a datum, which it adds if that has not been done.</param>
internal sealed class Attachments(ImportState state, Func<DocumentObject, string?> requireDatum)
{
    private const int FlatFace = 5;
    private const int NormalToEdge = 7;
    private const int Concentric = 11;

    // Those that take the support's placement, and no element of its shape.
    private static readonly int[] RigidModes = [2, 3, 4, 16, 17, 18, 32];

    public List<(string Name, object? Value)> FieldsFor(DocumentObject item)
    {
        var support = item.Support;
        if (item.Whole("MapMode") == 0 || support.Count == 0)
            return PlacementFields.Of(state, item, "Placement", Pose.Identity);
        var footing = FootingOf(item, support);
        var frame = item.PoseOf("AttachmentOffset").Inverse.Then(item.Placement).Then(footing.Pose.Inverse);
        return [.. footing.Fields, .. PlacementFields.Of(state, item, "AttachmentOffset", frame)];
    }

    /// <summary>On a sketch, a datum or a flat face. What cannot be followed is warned of.</summary>
    public Footing On(DocumentObject item, ElementLink link)
    {
        var target = link.Target.IsOfOrigin ? state.Document.HolderOf(link.Target) : link.Target;
        if (target is null || (link.Target.IsOfOrigin && !target.IsDatumPlane))
            return Footing.None;
        var footing = target.IsSketch || target.IsDatumPlane || target.IsDatumLine ? OnDatum(target) : OnFace(link);
        if (footing is null)
            state.NoteFixed(item, link, "we have no such flat face");
        return footing ?? Footing.None;
    }

    /// <summary>The name of a flat face, sketch or datum plane, if we have it.</summary>
    public string? NameOf(ElementLink link) => (
            link.Target.IsSketch || link.Target.IsDatumPlane ? OnDatum(link.Target)
            : link.Target.IsOfOrigin ? null
            : OnFace(link)
        )?.Fields[0].Value as string;

    private Footing FootingOf(DocumentObject item, List<ElementLink> support)
    {
        var mode = item.Whole("MapMode");
        var loose = support.FindAll(link => !link.Target.IsOfOrigin);
        var first = loose.FirstOrDefault(support[0]);
        var isDatum = first.Target.IsSketch || first.Target.IsDatumPlane || first.Target.IsDatumLine;
        if (loose.Count == 0 || (loose.Count == 1 && isDatum && !first.IsEdge && !first.IsVertex))
            return On(item, first);
        if (RigidModes.Contains(mode))
            return isDatum ? On(item, first) : Footing.None;
        if (mode == FlatFace)
            return On(item, first);
        var origin = item.PoseOf("AttachmentOffset").Inverse.Then(item.Placement).Origin;
        var edge = loose.Find(link => link.IsEdge);
        var onEdge = edge is null
            ? null
            : mode switch
            {
                NormalToEdge when edge.Target.IsSketch => AtEnd(item, edge, origin),
                Concentric => AtCentre(edge, origin),
                _ => null,
            };
        if (onEdge is not null)
            return onEdge;
        state.NoteFixed(item, first, $"we have no attachment mode {mode}");
        return isDatum ? On(item, first) : Footing.None;
    }

    // Across the end of a sketch's curve, as the profile of a pipe often is.
    private Footing? AtEnd(DocumentObject item, ElementLink link, Xyz origin)
    {
        if (requireDatum(link.Target) is not { } sketch)
            return null;
        var edge = ElementNames.ShapeOf(link).Edge(link.Element);
        var image = SketchFigure.Projected("", edge, link.Target.Placement.Inverse);
        var curve = state.Counterparts[link.Target].Figures.Find(image.IsImageOf);
        var end = curve
            ?.Points.FirstOrDefault(point => link.Target.Placement.Apply(point.At).DistanceTo(origin) < 1e-6)
            .Name;
        var axis = state.Start(item, "axis", "_axis").With(("line", $"{sketch}/{end}"));
        if (end is null || state.Workshop.Locate(axis) is not { } pose)
            return null;
        state.Workshop.Add(axis);
        state.Workshop.Keep();
        return new Footing([("on", $"{axis.Id}/plane")], pose);
    }

    // In the middle of the rim between a flat face and a round one.
    private Footing? AtCentre(ElementLink link, Xyz origin) =>
        new ElementNames(state)
            .OfEdge(link, ElementNames.ShapeOf(link).Edge(link.Element))
            .SelectMany(
                piece => (int[])[0, 1],
                (piece, flat) => Try([("on", piece.Faces[flat]), ("concentric", piece.Faces[1 - flat])])
            )
            .FirstOrDefault(footing => footing?.Pose.Origin.DistanceTo(origin) < 1e-5);

    private Footing? OnDatum(DocumentObject datum) =>
        requireDatum(datum) is { } id ? Try([("on", $"{id}/plane")]) : null;

    // Where several of our faces coincide, the one that made the material there has its frame pointing out of it.
    private Footing? OnFace(ElementLink link)
    {
        if (link.Target.Shape is not { Faces.Count: > 0 } || ElementNames.FaceOf(link).Plane is not var (point, normal))
            return null;
        var footings = new ElementNames(state)
            .OfFace(link)
            .SelectMany(names => names)
            .Distinct()
            .Select(name => Try([("on", name), ("anchor", link.Target.Placement.Origin)]))
            .OfType<Footing>()
            .Where(footing =>
                footing.Pose.Z.Cross(normal).Length < 1e-5 && Math.Abs(normal.Dot(footing.Pose.Origin - point)) < 1e-4
            );
        return footings.FirstOrDefault(footing => footing.Pose.Z.Dot(normal) > 0) ?? footings.FirstOrDefault();
    }

    // No object has a space in its name.
    private Footing? Try(List<(string Name, object? Value)> fields) =>
        state.Workshop.Locate(new FeatureFields("a frame", "plane").With(fields)) is { } pose
            ? new Footing(fields, pose)
            : null;
}

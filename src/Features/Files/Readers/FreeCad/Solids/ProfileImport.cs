namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>What a feature is made from.</summary>
/// <param name="Fields">A sketch and perhaps some of its loops, or a face.</param>
/// <param name="Pose">With the z that FreeCAD takes as the profile's normal.</param>
internal sealed record ImportedProfile(List<(string Name, object? Value)> Fields, Pose Pose, List<SketchFigure> Figures)
{
    public string Sketch =>
        Fields is [("sketch", string id), ..] ? id : throw new InvalidInputException("its profile is no sketch");
}

/// <summary>Finds or makes the sketch or the face that stands for a feature's profile.</summary>
internal sealed class ProfileImport(ImportState state, DatumImport datums)
{
    /// <param name="mayBeFace">Whether the feature can take a face of the material in place of a sketch.</param>
    public ImportedProfile Of(List<ElementLink> links, bool mayBeFace = false)
    {
        var link = links.FirstOrDefault() ?? throw new InvalidInputException("it has no profile");
        if (link.Target.IsSketch)
        {
            var id = datums.Require(link.Target);
            var sketch = state.Counterparts[link.Target];
            return new ImportedProfile(
                [("sketch", id), ("regions", EntitiesOf(sketch, links))],
                link.Target.Placement,
                sketch.Figures
            );
        }

        var pose = PlaneOf(link);
        if (
            mayBeFace
            && links.Count == 1
            && link.Target.Shape is { Faces.Count: > 0 }
            && IsWholeFace(link, out var name)
        )
            return new ImportedProfile([("face", name)], pose, []);
        var edges = links
            .SelectMany(EdgesOf, (owner, edge) => (Link: owner, Edge: edge))
            .Where(found => found.Edge.HasCurve);
        var outline = datums.AddOutline([.. edges], pose);
        return new ImportedProfile([("sketch", outline.Id)], pose, outline.Figures);
    }

    /// <summary>The entities that some links to a sketch's elements stand for; null if they mean all of it.</summary>
    public List<string>? EntitiesOf(Counterpart sketch, List<ElementLink> links)
    {
        if (links.Exists(link => link.Element == "" || link.IsVertex))
            return null;
        var entities = links.SelectMany(link =>
            EdgesOf(link)
                .Select(edge =>
                    OutsideSources.EntityOf(state, sketch, edge)
                    ?? throw new InvalidInputException($"{link} is bounded by only a part of an entity")
                )
        );
        return [.. entities.Distinct()];
    }

    private static List<StoredEdge> EdgesOf(ElementLink link)
    {
        const string Inner = "Internal";
        if (link.Element.StartsWith(Inner, StringComparison.Ordinal))
            return link.Target.ShapeOf("InternalShape")?.Face(link.Element[Inner.Length..]).Edges
                ?? throw ElementNames.Missing(link);
        var shape = ElementNames.ShapeOf(link);
        return link.IsFace ? shape.Face(link.Element).Edges
            : link.IsEdge ? [shape.Edge(link.Element)]
            : shape.Edges;
    }

    // A flat object, such as Draft's, lies in the plane of its placement.
    private static Pose PlaneOf(ElementLink link)
    {
        var own = link.Target.Placement;
        var points = EdgesOf(link).Where(edge => edge.HasCurve).SelectMany(edge => edge.Points).ToList();
        var isFlatObject = link.Target.Type.Contains("Part2DObject", StringComparison.Ordinal);
        if (
            !isFlatObject
            && link.Target.Shape is { Faces.Count: > 0 }
            && ElementNames.FaceOf(link).Plane is var (point, normal)
        )
            return Pose.Along(normal.Dot(point) * normal, normal);
        if (points.TrueForAll(at => Math.Abs((at - own.Origin).Dot(own.Z)) < 1e-6))
            return own;
        var across = points
            .Zip(points.Skip(1), (a, b) => (a - points[0]).Cross(b - points[0]))
            .MaxBy(area => area.Length)
            .Unit;
        return Pose.Along(across.Dot(points[0]) * across, across);
    }

    private bool IsWholeFace(ElementLink link, out string? name)
    {
        name = new ElementNames(state).OfFace(link).Count == 1 ? datums.Attachments.NameOf(link) : null;
        return name is not null;
    }
}

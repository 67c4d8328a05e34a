namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>Where the lines and planes lie that features are turned about, moved along or mirrored in.</summary>
internal static class LinkedGeometry
{
    /// <summary>Of a circle its axis, and of a plane its normal.</summary>
    public static (Xyz Point, Xyz Way) LineOf(FreeCadDocument document, ElementLink link)
    {
        var pose = PoseOf(document, link.Target);
        if (link.Target.Type == "App::Line")
        {
            var way = link.Target.Text("Role") switch
            {
                "X_Axis" => Xyz.UnitX,
                "Y_Axis" => Xyz.UnitY,
                _ => Xyz.UnitZ,
            };
            return (pose.Origin, link.Target.Placement.Inverse.Then(pose).Turn(way));
        }

        if (link.Target.IsSketch && link.Element.StartsWith("Axis", StringComparison.Ordinal))
        {
            var line = ConstructionLine(link);
            return (pose.Apply(line.From!.Value), pose.Turn(line.To!.Value - line.From.Value).Unit);
        }

        if (link.Target.IsSketch && link.Element is "H_Axis" or "V_Axis")
            return (pose.Origin, link.Element == "H_Axis" ? pose.X : pose.Y);
        if (!link.IsEdge || link.Target.IsDatumLine)
            return PlaneOf(document, link);
        var edge = ElementNames.ShapeOf(link).Edge(link.Element);
        return edge.IsLine ? (edge.Start, (edge.End - edge.Start).Unit)
            : edge.Circle is var (centre, axis, _) ? (centre, axis)
            : throw new InvalidInputException($"{link} is neither straight nor round");
    }

    /// <summary>A line of a sketch stands for the plane through it that is square to the sketch.</summary>
    public static (Xyz Point, Xyz Normal) PlaneOf(FreeCadDocument document, ElementLink link)
    {
        var target = link.Target;
        var pose = PoseOf(document, target);
        if (
            target.IsSketch
            && link.Element is not ("" or "N_Axis")
            && (link.IsEdge || link.Element.Contains("Axis", StringComparison.Ordinal))
        )
        {
            var (point, way) = LineOf(document, link);
            return (point, pose.Z.Cross(way));
        }

        return target.IsSketch || target.IsOfOrigin || target.IsDatumPlane || target.IsDatumLine
            ? (pose.Origin, pose.Z)
            : ElementNames.FaceOf(link).Plane ?? throw new InvalidInputException($"{link} is not flat");
    }

    /// <summary>The one that <c>Axis0</c>, <c>Axis1</c> and so on stand for.</summary>
    public static SketchFigure ConstructionLine(ElementLink link) =>
        SketchGeometry
            .Of(link.Target)
            .Where(figure => figure is { Kind: "line", IsConstruction: true })
            .ElementAtOrDefault(int.TryParse(link.Element["Axis".Length..], out var number) ? number : -1)
        ?? throw new InvalidInputException($"there is no {link}");

    private static Pose PoseOf(FreeCadDocument document, DocumentObject item) =>
        item.IsOfOrigin && document.HolderOf(item) is { IsDatumPlane: true } system
            ? item.Placement.Then(system.Placement)
            : item.Placement;
}

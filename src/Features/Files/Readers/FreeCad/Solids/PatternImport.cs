namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>Mirrored features, linear and polar patterns, and several of those in a row.</summary>
internal sealed class PatternImport(ImportState state, DatumImport datums)
{
    private const int BySpacing = 1;

    /// <param name="earlier">The solid features before it in its Body.</param>
    public IEnumerable<FeatureFields[]> Of(DocumentObject item, List<DocumentObject> earlier)
    {
        var listed = item.Objects("Originals").SelectMany(WithSupport).ToHashSet();
        var originals = item.Whole("TransformMode") == 1 ? earlier : earlier.FindAll(listed.Contains);
        List<string> ids = [.. originals.Where(original => !original.Flag("Suppressed")).SelectMany(IdsOf)];
        var steps = new List<FeatureFields>();
        foreach (var step in item.Has("Transformations") ? item.Objects("Transformations") : [item])
        {
            foreach (var copies in StepsOf(step))
            {
                steps.Add(copies.With(("of", ids.ToList())));
                ids.Add(copies.Id);
            }
        }

        if (steps.Count > 0 && item.Has("Transformations"))
            steps[^1] = steps[^1]
                .With(
                    ("id", state.Start(item, "pattern").Id),
                    ("attributes", state.Start(item, "pattern")["attributes"])
                );
        yield return [.. steps];
    }

    // A blend may ask for the feature that it dresses to be copied with it.
    private static IEnumerable<DocumentObject> WithSupport(DocumentObject original)
    {
        List<DocumentObject> all = [original];
        while (
            original.Flag("SupportTransform")
            && all[^1].Has("SupportTransform")
            && all[^1].Link("BaseFeature")?.Target is { } before
            && !all.Contains(before)
        )
            all.Add(before);
        return all;
    }

    private List<string> IdsOf(DocumentObject original) =>
        state.Counterparts.GetValueOrDefault(original) is { Ids.Count: > 0 } made
            ? made.Ids
            : throw new InvalidInputException($"it copies {original.Name}, which is left out");

    private FeatureFields[] StepsOf(DocumentObject step) =>
        step.Type switch
        {
            "PartDesign::Mirrored" => [Mirror(step)],
            "PartDesign::PolarPattern" => [Polar(step)],
            "PartDesign::LinearPattern" => step.Whole("Occurrences2") > 1
                ? [Linear(step, ""), Linear(step, "2")]
                : [Linear(step, "")],
            _ => throw new InvalidInputException($"we have no {step.Type}"),
        };

    private FeatureFields Linear(DocumentObject item, string number)
    {
        var count = state.AmountOf(item, "Occurrences" + number);
        var way =
            (item.Flag("Reversed" + number) ? -1 : 1)
            * LinkedGeometry.LineOf(state.Document, item.Required("Direction" + number)).Way;
        var spacing =
            item.Whole("Mode" + number) == BySpacing
                ? state.AmountOf(item, "Offset" + number)
                : state.AmountOf(item, "Length" + number) / Gaps(count);
        return state
            .Start(item, "pattern", number == "" ? "" : "_across")
            .With(("count", count), ("step", new[] { way.X * spacing, way.Y * spacing, way.Z * spacing }));
    }

    private FeatureFields Polar(DocumentObject item)
    {
        var link = item.Required("Axis");
        var (point, way) = LinkedGeometry.LineOf(state.Document, link);
        var count = state.AmountOf(item, "Occurrences");
        var angle = state.AmountOf(item, item.Whole("Mode") == BySpacing ? "Offset" : "Angle");
        var turn =
            item.Whole("Mode") == BySpacing ? angle
            : Math.Abs(angle.Number - 360) < 1e-7 ? (Amount?)null
            : angle / Gaps(count);
        var footing = FootingOf(item, link);
        var isOpposite = footing.Pose.Z.Dot(way) < -0.999;
        var axis = footing.Pose.Z.IsParallelTo(way) ? footing.Pose with { Origin = point } : Pose.Along(point, way);
        return state
            .Start(item, "pattern")
            .With([
                ("count", count),
                ("turn", item.Flag("Reversed") != isOpposite ? -turn : turn),
                .. footing.Place(axis),
            ]);
    }

    private FeatureFields Mirror(DocumentObject item)
    {
        var link = item.Required("MirrorPlane");
        var (point, normal) = LinkedGeometry.PlaneOf(state.Document, link);
        var footing = FootingOf(item, link);
        var across = footing.Pose.Inverse.Turn(normal);
        var foot = across.Dot(footing.Pose.Inverse.Apply(point)) * across;
        return state
            .Start(item, "mirror")
            .With([("normal", across), .. footing.Fields, .. PlacementFields.Of(Pose.Identity with { Origin = foot })]);
    }

    private Footing FootingOf(DocumentObject item, ElementLink link)
    {
        if (!link.IsEdge && !link.Element.StartsWith("Axis", StringComparison.Ordinal))
            return datums.Attachments.On(item, link);
        var (point, way) = LinkedGeometry.LineOf(state.Document, link);
        var id = datums.RequireAxis(item, link, point, way);
        return new Footing([("on", $"{id}/plane")], state.Workshop.PoseOf(id));
    }

    // A division is kept as a formula, since its decimals may not end.
    private static Amount Gaps(Amount count) =>
        count.Formula is null
            ? new Amount(Math.Max(1, count.Number - 1)) is var gaps && 1e6 % gaps.Number == 0
                ? gaps
                : gaps with
                {
                    Formula = $"{gaps}",
                }
            : new Amount(Math.Max(1, count.Number - 1), $"max(1, {count - 1})");
}

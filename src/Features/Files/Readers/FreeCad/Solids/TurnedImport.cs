namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>What a profile makes as it turns or travels: Revolutions, Grooves, helices, pipes and lofts.</summary>
internal sealed class TurnedImport(ImportState state, DatumImport datums, ProfileImport profiles)
{
    public IEnumerable<FeatureFields[]> OfRevolution(DocumentObject item)
    {
        var isOfPart = item.Type == "Part::Revolution";
        var profile = profiles.Of(item.Links(isOfPart ? "Source" : "Profile"));
        var (axis, isOpposite) = AxisOf(item, profile, item.Link(isOfPart ? "AxisLink" : "ReferenceAxis"));
        var isThroughAll = item.Type == "PartDesign::Groove" && item.Whole("Type") == 1;
        if (item.Whole("Type") is not (0 or 4) && !isThroughAll)
            throw new InvalidInputException("we do not revolve up to a face");
        var hasTwoSides = item.Whole("Type") == 4 || item.Whole("SideType") == 1;
        var isReversed = isOpposite != item.Flag("Reversed");
        var isSymmetric =
            !hasTwoSides && (item.Flag("Midplane") || item.Flag("Symmetric") || item.Whole("SideType") == 2);
        var first = Side("", isThroughAll ? 360 : state.AmountOf(item, "Angle"), isReversed);
        FeatureFields[] sides =
            hasTwoSides && state.AmountOf(item, "Angle2") is { Number: not 0 } back
                ? [Side("_back", back, !isReversed), first]
                : [first];
        yield return sides;
        yield return Array.ConvertAll(sides, side => side.With(("unite", true)));

        FeatureFields Side(string suffix, Amount angle, bool isBackwards) =>
            state
                .Start(item, "revolve", suffix)
                .With([
                    .. profile.Fields,
                    axis,
                    ("op", OpOf(item)),
                    (
                        "angle",
                        angle.Is(360) ? null
                        : angle.Number < 0 ? -angle
                        : (Amount?)angle
                    ),
                    ("symmetric", isSymmetric && !angle.Is(360)),
                    ("reversed", isBackwards != angle.Number < 0 && !isSymmetric && !angle.Is(360)),
                ]);
    }

    public IEnumerable<FeatureFields[]> OfHelix(DocumentObject item)
    {
        const int PitchAndTurns = 1,
            HeightAndTurns = 2,
            Growth = 3;
        var profile = profiles.Of(item.Links("Profile"));
        var (axis, isOpposite) = AxisOf(item, profile, item.Link("ReferenceAxis"));
        var mode = item.Whole("Mode");
        var pitch =
            mode >= HeightAndTurns
                ? state.AmountOf(item, "Height") / state.AmountOf(item, "Turns")
                : state.AmountOf(item, "Pitch");
        var taper =
            mode == Growth
                ? Math.Atan2(item.Number("Growth"), pitch.Number) * 180 / Math.PI
                : state.AmountOf(item, "Angle");
        var helix = state
            .Start(item, "sweep")
            .With([
                .. profile.Fields,
                axis,
                ("op", OpOf(item)),
                ("pitch", pitch),
                mode >= PitchAndTurns
                    ? ("turns", state.AmountOf(item, "Turns"))
                    : ("height", state.AmountOf(item, "Height")),
                ("taper", taper.Is(0) ? null : taper),
                ("leftHanded", item.Flag("LeftHanded")),
                ("reversed", isOpposite != item.Flag("Reversed")),
            ]);
        yield return [item.Flag("Outside") ? helix.With(("op", "intersect")) : helix];
    }

    public IEnumerable<FeatureFields[]> OfPipe(DocumentObject item)
    {
        var sections = item.Links("Sections");
        var isOfPart = item.Type == "Part::Sweep";
        if (isOfPart ? sections.Count > 1 : item.Whole("Transformation") != 0 && sections.Count > 0)
            throw new InvalidInputException("we sweep only one section");
        var profile = profiles.Of(isOfPart ? sections : item.Links("Profile"));
        var path = profiles.Of(item.Links("Spine"));
        var entities = path.Fields.Find(field => field.Name == "regions").Value;
        var sweep = state
            .Start(item, "sweep")
            .With([.. profile.Fields, ("op", OpOf(item)), ("path", path.Sketch), ("pathOf", entities)]);
        if (item.Whole("Transition") == 0)
            yield return [sweep.With(("corners", "keep"))];
        yield return [sweep];
    }

    public IEnumerable<FeatureFields[]> OfLoft(DocumentObject item)
    {
        if (item.Flag("Closed"))
            throw new InvalidInputException("we make no closed loft");
        var sections = item.Links("Profile").Concat(item.Links("Sections")).GroupBy(link => link.Target);
        var sketches = sections.Select(links => profiles.Of([.. links]).Sketch).ToList();
        yield return
        [
            state.Start(item, "loft").With(("op", OpOf(item)), ("sketches", sketches), ("ruled", item.Flag("Ruled"))),
        ];
    }

    private static string? OpOf(DocumentObject item) =>
        item.Type == "PartDesign::Groove" || item.Type.Contains("Subtractive", StringComparison.Ordinal) ? "cut" : null;

    // The document has the axis in space. A line of the sketch that lies on it is what it follows best.
    private ((string, object?) Field, bool IsOpposite) AxisOf(
        DocumentObject item,
        ImportedProfile profile,
        ElementLink? link
    )
    {
        var (point, way) =
            item.Type == "Part::Revolution" && link is not null
                ? LinkedGeometry.LineOf(state.Document, link)
                : (item.Vector("Base"), item.Vector("Axis"));
        var isOwn =
            link is { Target.IsSketch: true }
            && state.Counterparts.GetValueOrDefault(link.Target)?.Id == profile.Sketch;
        var lines =
            !isOwn || link!.Element.EndsWith("_Axis", StringComparison.Ordinal) ? SketchConstraints.Axes
            : link.IsEdge ? profile.Figures.OrderBy(figure => figure.IsConstruction).ToArray()
            : [LinkedGeometry.ConstructionLine(link)];
        var line = Array.Find(lines, figure =>
            figure.Kind == "line"
            && figure.Points.All(end => (profile.Pose.Apply(end.At) - point).Cross(way.Unit).Length < 1e-6)
        );
        if (line is not null && (isOwn || link is not { Target.IsOfOrigin: false, Target.IsSketch: false }))
            return (("axis", line.Id), profile.Pose.Turn(line.To!.Value - line.From!.Value).Dot(way) < 0);
        var id = datums.RequireAxis(item, link, point, way);
        return (("about", id), state.Workshop.PoseOf(id).Z.Dot(way) < 0);
    }
}

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>Pads, Pockets and the Part workbench's extrusions.</summary>
internal sealed class ExtrusionImport(ImportState state, DatumImport datums, ProfileImport profiles)
{
    // In FreeCAD's order. For a Pocket, the second is through all.
    private enum Extent
    {
        Length,
        Last,
        First,
        Face,
        TwoLengths,
        Shape,
    }

    public IEnumerable<FeatureFields[]> OfPad(DocumentObject pad)
    {
        var links = pad.Links(pad.Has("Profile") ? "Profile" : "Sketch");
        yield return Sides(pad, profiles.Of(pad, links, mayBeFace: true));

        // Our face may have more pieces than FreeCAD's.
        if (!links[0].Target.IsSketch)
        {
            var outline = profiles.Of(pad, links);
            yield return Sides(pad, outline);
            yield return [.. Sides(pad, outline).Select(side => side.With(("reversed", side["reversed"] is not true)))];
        }
    }

    public IEnumerable<FeatureFields[]> OfPart(DocumentObject item)
    {
        var profile = profiles.Of(item, item.Links("Base"));
        var way = profile.Pose.Inverse.Turn(item.Vector("Dir"));
        var ahead = state.AmountOf(item, "LengthFwd");
        var behind = state.AmountOf(item, "LengthRev");
        if (ahead.Is(0) && behind.Is(0))
            ahead = way.Length;
        var isReversed = item.Flag("Reversed") != way.Z < 0;
        var share = Math.Abs(way.Unit.Z);
        var isSymmetric = item.Flag("Symmetric");
        var feature = state
            .Start(item, "extrude")
            .With([.. profile.Fields, ("along", Slant(way)), ("taper", Taper(item, "TaperAngle"))]);
        yield return
        [
            Spanning(feature, "height", share * ahead, isSymmetric ? 0 : share * behind, isReversed)
                .With(("symmetric", isSymmetric)),
        ];
    }

    private static Xyz? Slant(Xyz way) =>
        way.IsParallelTo(Xyz.UnitZ) ? null
        : Math.Abs(way.Unit.Z) > 1e-7 ? way / way.Z
        : throw new InvalidInputException("its direction lies in the plane of its profile");

    private static FeatureFields Spanning(
        FeatureFields feature,
        string length,
        Amount ahead,
        Amount behind,
        bool isReversed
    ) =>
        ahead.Number <= 0 && behind.Number > 0 ? Spanning(feature, length, behind, ahead, !isReversed)
        : ahead.Number < 0 ? Spanning(feature, length, -ahead, -behind, !isReversed)
        : feature.With((length, ahead), ("back", behind.Is(0) ? null : behind), ("reversed", isReversed));

    // FreeCAD's angle widens, and ours narrows.
    private Amount? Taper(DocumentObject item, string property) =>
        state.AmountOf(item, property) is var angle && angle.Is(0) ? (Amount?)null : -angle;

    // One feature does both sides, unless they end or lean in different ways.
    private FeatureFields[] Sides(DocumentObject pad, ImportedProfile profile)
    {
        var isCut = pad.Type == "PartDesign::Pocket";
        var usual = isCut ? -Xyz.UnitZ : Xyz.UnitZ;
        var hasDirection = pad.Flag("UseCustomVector") || pad.Link("ReferenceAxis") is { Element: not "N_Axis" };
        var way = hasDirection ? profile.Pose.Inverse.Turn(pad.Vector("Direction")).Unit : usual;
        var isReversed = pad.Flag("Reversed") != way.Dot(usual) < 0;
        var share = pad.Flag("AlongSketchNormal", usual: pad.Has("UseCustomVector") is false) ? 1 : Math.Abs(way.Z);
        var extent = (Extent)pad.Whole("Type");
        var hasTwoSides = extent == Extent.TwoLengths || pad.Whole("SideType") == 1;
        var isSymmetric =
            !hasTwoSides
            && (
                pad.Has("SideType")
                    ? pad.Whole("SideType") == 2
                    : pad.Flag("Midplane") && extent <= (isCut ? Extent.Last : Extent.Length)
            );
        var first = Side("", extent, isReversed).With(("symmetric", isSymmetric));
        if (!hasTwoSides)
            return [first];

        var other = extent == Extent.TwoLengths ? extent : (Extent)pad.Whole("Type2");
        var areLengths = extent is Extent.Length or Extent.TwoLengths && other is Extent.Length or Extent.TwoLengths;
        if (areLengths && Equals(Taper(pad, "TaperAngle"), Taper(pad, "TaperAngle2")))
            return
            [
                Spanning(
                    first,
                    isCut ? "depth" : "height",
                    share * state.AmountOf(pad, "Length"),
                    share * state.AmountOf(pad, "Length2"),
                    isReversed
                ),
            ];
        return [Side("2", other, !isReversed), first];

        FeatureFields Side(string number, Extent reach, bool isBackwards)
        {
            var side = state
                .Start(pad, isCut ? "pocket" : "extrude", number == "" ? "" : "_back")
                .With([.. profile.Fields, ("along", Slant(way)), ("reversed", isBackwards)]);
            if (reach is Extent.Length or Extent.TwoLengths)
                return Spanning(
                    side.With(("taper", Taper(pad, "TaperAngle" + number))),
                    isCut ? "depth" : "height",
                    share * state.AmountOf(pad, "Length" + number),
                    0,
                    isBackwards
                );
            if (isCut && reach == Extent.Last)
                return side;
            var past = state.AmountOf(pad, "Offset" + number);
            var heading = (isBackwards ? -1 : 1) * Math.Sign(way.Dot(usual)) * profile.Pose.Turn(way);
            return side.With(("upTo", Limit(pad, number, reach, profile, heading)), ("past", past.Is(0) ? null : past));
        }
    }

    private string Limit(DocumentObject pad, string number, Extent extent, ImportedProfile profile, Xyz heading)
    {
        if (extent == Extent.Last)
            return LastFace(pad, profile, heading);
        var links = pad.Links((extent == Extent.Shape ? "UpToShape" : "UpToFace") + number);
        if (
            extent == Extent.First
            || links is not [var link]
            || (link.Element == "" && link.Target.Shape is { SolidCount: > 0 })
        )
            return "next";
        if (datums.Attachments.NameOf(link) is { } flat)
            return flat;
        if (link.IsFace && new ElementNames(state).OfFace(link) is [var names, ..])
            return names[0];
        var (point, normal) = LinkedGeometry.PlaneOf(state.Document, link);
        if (!link.Target.IsOfOrigin)
            state.NoteFixed(pad, link, "we have no such face");
        var plane = state
            .Start(pad, "plane", "_limit")
            .With(PlacementFields.Of(Pose.Along(normal.Dot(point) * normal, normal)));
        state.Workshop.Add(plane);
        state.Workshop.Keep();
        return $"{plane.Id}/plane";
    }

    // The farthest that a line from the middle of the profile meets.
    private string LastFace(DocumentObject pad, ImportedProfile profile, Xyz heading)
    {
        var points = profile
            .Figures.Where(figure => !figure.IsConstruction)
            .SelectMany(figure => figure.Points)
            .Select(point => point.At)
            .ToList();
        var middle = points.Aggregate(default(Xyz), (sum, point) => sum + point / points.Count) + new Xyz(1e-4, 2e-4);
        var start = state.Workshop.Pose.Apply(profile.Pose.Apply(middle));
        var way = state.Workshop.Pose.Turn(heading);
        var met =
            from facet in state.Workshop.Survey().Facets
            let distance = (facet.A - start).Dot(facet.Area) / way.Dot(facet.Area)
            where distance > 0 && facet.IsOver(start + distance * way)
            orderby distance descending
            select facet.Names[0];
        return met.FirstOrDefault()
            ?? throw new InvalidInputException($"there is no last face ahead of {pad.Required("Profile")}");
    }
}

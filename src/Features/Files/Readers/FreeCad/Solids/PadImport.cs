namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// A Pad or a Pocket of some profile. One feature does both its sides, unless they end or lean in different ways.
/// </summary>
internal sealed class PadImport
{
    private readonly ImportState state;
    private readonly Attachments attachments;
    private readonly DocumentObject pad;
    private readonly ImportedProfile profile;

    // In the profile's coordinates, before any reversal.
    private readonly Xyz way;

    public PadImport(ImportState state, Attachments attachments, DocumentObject pad, ImportedProfile profile)
    {
        this.state = state;
        this.attachments = attachments;
        this.pad = pad;
        this.profile = profile;
        var hasDirection = pad.Flag("UseCustomVector") || pad.Link("ReferenceAxis") is { Element: not "N_Axis" };
        way = hasDirection ? profile.Pose.Inverse.Turn(pad.Vector("Direction")).Unit : Usual;
    }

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

    private bool IsCut => pad.Type == "PartDesign::Pocket";

    private Xyz Usual => IsCut ? -Xyz.UnitZ : Xyz.UnitZ;

    private string LengthField => IsCut ? "depth" : "height";

    /// <summary>
    /// FreeCAD goes up to a face that lies behind the profile too, and takes the first face as a whole plane.
    /// </summary>
    public IEnumerable<FeatureFields[]> Candidates()
    {
        var isReversed = pad.Flag("Reversed") != way.Dot(Usual) < 0;
        var usual = Sides(isReversed, namesFirst: false);
        if (Contacts() is { } arcs)
            yield return With(usual, ("overlap", arcs));
        yield return usual;
        yield return With(usual, ("unite", true));
        if (
            usual is [var only]
            && pad.Link("BaseFeature") is null
            && pad.Shape is { } stored
            && KeptLoops(stored) is { } kept
        )
            yield return [only.With(("regions", kept))];
        if (Array.Exists(usual, side => side["upTo"] is "next"))
            yield return Sides(isReversed, namesFirst: true);
        if (Array.Exists(usual, side => side["upTo"] is not null) || pad.Link("Profile") is { Target.IsSketch: false })
            yield return Sides(!isReversed, namesFirst: false);
    }

    private static FeatureFields[] With(FeatureFields[] sides, (string, object?) field) =>
        Array.ConvertAll(sides, side => side["sketch"] is null ? side : side.With(field));

    private List<string>? Contacts() =>
        pad.Link("BaseFeature") is { } before
        && state.Counterparts.GetValueOrDefault(before.Target)?.Surface is { } material
        && pad.Link("Profile") is { Target: { IsSketch: true, Shape: { } outline } }
            ? ArcContacts.Find(profile, outline, material, state.Workshop.Pose, IsCut)
            : null;

    // Unless a Body allows several solids, FreeCAD keeps just one of those that a profile makes.
    private List<string>? KeptLoops(StoredShape stored)
    {
        var toProfile = profile.Pose.Inverse;
        var images = stored
            .Edges.Where(edge => edge.HasCurve)
            .Select(edge => SketchFigure.Projected("", edge, toProfile))
            .ToList();
        var drawn = profile.Figures.FindAll(figure => figure is { IsConstruction: false, Kind: not "point" });
        var kept = drawn.FindAll(figure => images.Exists(image => image.IsImageOf(figure)));
        return kept.Count > 0 && kept.Count < drawn.Count ? kept.ConvertAll(figure => figure.Id) : null;
    }

    private FeatureFields[] Sides(bool isReversed, bool namesFirst)
    {
        var extent = (Extent)pad.Whole("Type");

        // FreeCAD 1.1 turns two lengths round like this when it opens an older document.
        if (extent == Extent.TwoLengths)
            return TwoLengths("2", "", !isReversed);
        var other = (Extent)pad.Whole("Type2");
        var hasTwoSides = pad.Whole("SideType") == 1;
        if (hasTwoSides && extent == Extent.Length && other == Extent.Length)
            return TwoLengths("", "2", isReversed);
        var first = Side("", "", extent, isReversed, namesFirst);
        if (hasTwoSides)
            return [Side("_back", "2", other, !isReversed, namesFirst), first];
        if (first["upTo"] is null)
            return
            [
                first.With(("symmetric", pad.Whole("SideType") == 2 || (!pad.Has("SideType") && pad.Flag("Midplane")))),
            ];
        if (pad.Whole("SideType") != 2)
            return [first];
        var ahead = first.With(("id", state.Start(pad, first.Kind, "_ahead").Id));
        return
        [
            ahead,
            state
                .Start(pad, "mirror")
                .With(("of", new[] { ahead.Id }), ("normal", Xyz.UnitZ), ("on", $"{profile.Sketch}/plane")),
        ];
    }

    private FeatureFields[] TwoLengths(string ahead, string behind, bool isReversed)
    {
        var first = Side("", ahead, Extent.Length, isReversed, false);
        var second = Side("_back", behind, Extent.Length, !isReversed, false);
        return Equals(first["taper"], second["taper"])
            ? [ExtrusionImport.Spanning(first, LengthField, LengthOf(ahead), LengthOf(behind), isReversed)]
            : [.. new[] { second, first }.Where(side => side[LengthField] is not Amount { Number: 0 })];
    }

    private Amount LengthOf(string number) => state.AmountOf(pad, "Length" + number);

    private FeatureFields Side(string suffix, string number, Extent extent, bool isReversed, bool namesFirst)
    {
        var side = state
            .Start(pad, IsCut ? "pocket" : "extrude", suffix)
            .With([
                .. profile.Fields,
                .. ExtrusionImport.Slant(way, isLengthSlanted: !pad.Flag("AlongSketchNormal")),
                ("reversed", isReversed),
            ]);
        var taper = ExtrusionImport.Taper(state, pad, "TaperAngle" + number);
        if (extent == Extent.Length)
            return ExtrusionImport.Spanning(side.With(("taper", taper)), LengthField, LengthOf(number), 0, isReversed);
        if (IsCut && extent == Extent.Last)
            return side;
        var past = state.AmountOf(pad, "Offset" + number);
        var link = pad.Links((extent == Extent.Shape ? "UpToShape" : "UpToFace") + number) is [var only] ? only : null;
        var isToFace =
            extent is Extent.Face or Extent.Shape
            && link is not null
            && (link.IsFace || link.Target.Shape is not { SolidCount: > 0 });
        var limit =
            isToFace ? NameOf(link!)
            : extent == Extent.Last ? FacesAhead(isReversed)[^1]
            : namesFirst || !past.Is(0) ? FacesAhead(isReversed)[0]
            : "next";
        return side.With(("upTo", limit), ("past", past.Is(0) ? null : past));
    }

    private string NameOf(ElementLink link)
    {
        if (attachments.NameOf(link) is { } flat)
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

    // Those that a line from the middle of the profile meets, in order. It starts a little aside, to miss all edges.
    private List<string> FacesAhead(bool isReversed)
    {
        var points = profile
            .Figures.Where(figure => !figure.IsConstruction)
            .SelectMany(figure => figure.Points)
            .ToList();
        var middle = points.Aggregate(new Xyz(1e-4, 2.3e-4), (sum, point) => sum + point.At / points.Count);
        var pose = profile.Pose.Then(state.Workshop.Pose);
        var start = pose.Apply(middle);
        var heading = (isReversed == way.Dot(Usual) < 0 ? 1 : -1) * pose.Turn(way);
        var met =
            from facet in state.Workshop.Survey().Facets
            let distance = (facet.A - start).Dot(facet.Area) / heading.Dot(facet.Area)
            where distance > 1e-6 && facet.IsOver(start + distance * heading)
            orderby distance
            select facet.Names[0];
        return met.ToList() is { Count: > 0 } faces
            ? faces
            : throw new InvalidInputException("no face lies ahead of its profile");
    }
}

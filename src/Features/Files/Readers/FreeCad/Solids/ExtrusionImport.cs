namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>Pads, Pockets and the Part workbench's extrusions.</summary>
internal sealed class ExtrusionImport(ImportState state, DatumImport datums, ProfileImport profiles)
{
    public IEnumerable<FeatureFields[]> OfPad(DocumentObject pad)
    {
        var links = pad.Links(pad.Has("Profile") ? "Profile" : "Sketch");
        var profile = profiles.Of(links, mayBeFace: true);
        foreach (var candidate in new PadImport(state, datums.Attachments, pad, profile).Candidates())
            yield return candidate;

        // Our face may have more pieces than FreeCAD's.
        if (profile.Fields is not [("face", _)])
            yield break;
        foreach (var candidate in new PadImport(state, datums.Attachments, pad, profiles.Of(links)).Candidates())
            yield return candidate;
    }

    public IEnumerable<FeatureFields[]> OfPart(DocumentObject item)
    {
        var profile = profiles.Of(item.Links("Base"));
        var way = profile.Pose.Inverse.Turn(item.Vector("Dir"));
        var ahead = state.AmountOf(item, "LengthFwd");
        var behind = state.AmountOf(item, "LengthRev");
        if (ahead.Is(0) && behind.Is(0))
            ahead = way.Length;
        var isReversed = item.Flag("Reversed") != way.Z < 0;
        var isSymmetric = item.Flag("Symmetric");
        var feature = state
            .Start(item, "extrude")
            .With([
                .. profile.Fields,
                .. Slant(way, isLengthSlanted: true),
                ("taper", Taper(state, item, "TaperAngle")),
            ]);
        yield return
        [
            Spanning(feature, "height", ahead, isSymmetric ? 0 : behind, isReversed).With(("symmetric", isSymmetric)),
        ];
    }

    public static (string, object?)[] Slant(Xyz way, bool isLengthSlanted) =>
        way.IsParallelTo(Xyz.UnitZ) ? []
        : Math.Abs(way.Unit.Z) > 1e-7 ? [("along", way / way.Z), ("slantLength", isLengthSlanted)]
        : throw new InvalidInputException("its direction lies in the plane of its profile");

    public static FeatureFields Spanning(
        FeatureFields feature,
        string length,
        Amount ahead,
        Amount behind,
        bool isReversed
    ) =>
        ahead.Number <= 0 && behind.Number > 0 ? Spanning(feature, length, behind, ahead, !isReversed)
        : ahead.Number < 0 ? Spanning(feature, length, -ahead, -behind, !isReversed)
        : feature.With((length, ahead), ("back", behind.Is(0) ? null : behind), ("reversed", isReversed));

    /// <summary>FreeCAD's angle widens, and ours narrows.</summary>
    public static Amount? Taper(ImportState state, DocumentObject item, string property) =>
        state.AmountOf(item, property) is var angle && angle.Is(0) ? (Amount?)null : -angle;
}

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Holes. The document has the sizes that a thread or a screw's standard gave, so no table is needed.
/// </summary>
internal sealed class HoleImport(ImportState state, ProfileImport profiles)
{
    private const int Counterbore = 1;
    private const int Countersink = 2;

    public IEnumerable<FeatureFields[]> Of(DocumentObject item)
    {
        if (item.Flag("Threaded") && (item.Flag("ModelThread") || item.Flag("ModelActualThread")))
            state.Warn(item, "has a modelled thread, which we do not cut");
        var hole = Plain(item);
        var head = item.Whole("HoleCutType");
        if (head == 0)
        {
            yield return [hole];
            yield break;
        }

        // The list of heads beyond the first three differs with the version and the thread.
        var diameter = state.AmountOf(item, "HoleCutDiameter");
        var depth = state.AmountOf(item, "HoleCutDepth");
        var angle = state.AmountOf(item, "HoleCutCountersinkAngle");
        if (head != Countersink && depth.Number > 0)
            yield return [hole.With(("boreDiameter", diameter), ("boreDepth", depth))];
        if (head != Counterbore)
            yield return [hole.With(("sinkDiameter", diameter), ("sinkAngle", angle))];
        if (head != Counterbore && depth.Number > 0)
        {
            var wider = hole.With(
                ("id", state.Start(item, "hole", "_head").Id),
                ("diameter", diameter),
                ("depth", depth),
                ("tipAngle", angle),
                ("taper", null)
            );
            yield return [wider, hole];
        }

        yield return [hole];
    }

    // The bits stand for points, circles and arcs.
    private static List<string>? CentresOf(DocumentObject item, ImportedProfile profile)
    {
        const int CirclesAndArcs = 6;
        string[] kinds = ["point", "circle", "arc"];
        var bits = item.Whole("BaseProfileType", CirclesAndArcs);
        var drawn = profile.Figures.FindAll(figure => !figure.IsConstruction);
        return With(bits).SequenceEqual(With(CirclesAndArcs)) ? null : With(bits);

        List<string> With(int mask) =>
            [
                .. drawn
                    .Where(figure => kinds.Where((_, i) => (mask >> i & 1) == 1).Contains(figure.Kind))
                    .Select(figure => figure.Id),
            ];
    }

    private FeatureFields Plain(DocumentObject item)
    {
        var profile = profiles.Of(item.Links("Profile"));
        var diameter = state.AmountOf(item, "Diameter");
        var hole = state
            .Start(item, "hole")
            .With([.. profile.Fields, ("diameter", diameter), ("reversed", item.Flag("Reversed"))]);
        hole["regions"] ??= CentresOf(item, profile);
        if (item.Flag("Tapered") && 90 - state.AmountOf(item, "TaperedAngle") is var taper && !taper.Is(0))
            hole["taper"] = taper;
        if (item.Whole("DepthType") != 0)
            return hole;
        var depth = state.AmountOf(item, "Depth");
        if (item.Whole("DrillPoint") == 0)
            return hole.With(("depth", depth));
        var tip = state.AmountOf(item, "DrillPointAngle");
        var point = diameter / 2 * (tip / 2).Cosine / (tip / 2).Sine;
        if (item.Flag("DrillForDepth"))
            return hole.With(("depth", depth - point), ("tipAngle", tip));

        // FreeCAD makes the point of a tapered hole as long as that of a straight one.
        if (hole["taper"] is Amount lean)
            tip = 2 * ((diameter / 2 - depth * lean.Sine / lean.Cosine) / point).Arctangent;
        return hole.With(("depth", depth), ("tipAngle", tip));
    }
}

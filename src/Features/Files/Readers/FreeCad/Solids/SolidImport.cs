namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Adds solids to the open group. A Body, a Boolean and anything else that is made of other objects becomes a group,
/// which has its placement.
/// </summary>
internal sealed class SolidImport
{
    private const int MostLevels = 200;

    private static readonly string[] BooleanOps = ["add", "cut", "intersect"];

    private readonly ImportState state;
    private readonly Trials trials;
    private readonly DatumImport datums;
    private readonly ExtrusionImport extrusions;
    private readonly TurnedImport turned;
    private readonly HoleImport holes;
    private readonly DressUpImport dressUps;
    private readonly PatternImport patterns;
    private readonly HashSet<DocumentObject> pending = [];

    public SolidImport(ImportState state, FrozenShapes? frozen)
    {
        this.state = state;
        trials = new Trials(state, frozen);
        datums = new DatumImport(state);
        var profiles = new ProfileImport(state, datums);
        extrusions = new ExtrusionImport(state, datums, profiles);
        turned = new TurnedImport(state, datums, profiles);
        holes = new HoleImport(state, profiles);
        dressUps = new DressUpImport(state, datums);
        patterns = new PatternImport(state, datums);
    }

    private Workshop Workshop => state.Workshop;

    public void Add(DocumentObject item, string op = "add")
    {
        if (pending.Contains(item) || Workshop.Depth > MostLevels)
            throw new InvalidInputException(
                $"{item} is made of itself, or of objects nested more than {MostLevels} deep"
            );
        pending.Add(item);
        if (state.Counterparts.GetValueOrDefault(item) is { Ids: [.., var id] } && Workshop.IsActive(id))
            AddCopy(item, id, op);
        else if (item.IsBody)
            AddGroup(item, op, PlacementOf(item), () => AddMembers(item));
        else if (PrimitiveImport.ShapeOf(item) is not null && !SolidTree.IsFeature(item))
            trials.Run(item, OfPrimitive(item, op), op: op);
        else
            AddComposite(item, op);
        Workshop.Keep();
        pending.Remove(item);
    }

    private void AddCopy(DocumentObject item, string original, string op)
    {
        try
        {
            Workshop.Add(state.Start(item, "copy", "_copy").With(("op", op), ("of", original)));
        }
        catch (InvalidInputException fault)
        {
            state.Warn(item, $"is left out where it is used again: {fault.Message}");
        }
    }

    private List<(string, object?)> PlacementOf(DocumentObject item) =>
        PlacementFields.Of(state, item, "Placement", Pose.Identity);

    private void AddComposite(DocumentObject item, string op)
    {
        var operands = SolidTree.OperandsOf(item);
        var around = Workshop.Pose;
        switch (item.Type)
        {
            case "Part::Cut"
            or "Part::Common"
            or "Part::MultiCommon"
            or "Part::Fuse"
            or "Part::MultiFuse"
            or "Part::Compound"
            or "Part::Compound2"
            or "Part::Refine":
                var rest =
                    item.Type == "Part::Cut" ? "cut"
                    : item.Type.EndsWith("Common", StringComparison.Ordinal) ? "intersect"
                    : "add";
                AddGroup(item, op, PlacementOf(item), () => AddAll(operands, rest));
                break;
            case "Part::Mirroring":
                var reflection = Pose.Reflection(item.Vector("Base"), item.Vector("Normal"));
                AddGroup(item, op, PlacementFields.Of(reflection.Then(item.Placement)), () => AddAll(operands, "add"));
                break;
            case "App::Link" when operands is [{ Type: not "App::Part" } linked] && item.Whole("ElementCount") == 0:
                var own = item.Flag("LinkTransform") ? Pose.Identity : linked.Placement.Inverse;
                AddGroup(item, op, PlacementFields.Of(own.Then(item.Placement)), () => Add(linked));
                break;
            case "Part::Fillet" or "Part::Chamfer" when operands is [var basis]:
                AddOnBase(item, op, basis, dressUps.OfPartBlend(item));
                break;
            case "Part::Thickness" when operands is [var basis]:
                AddOnBase(item, op, basis, dressUps.OfThickness(item));
                break;
            case var _ when SolidTree.IsOfProfile(item) && item.Placement.IsNear(Pose.Identity):
                trials.Run(
                    item,
                    OfProfile(item).Select(features => Array.ConvertAll(features, feature => feature.With(("op", op)))),
                    op: op
                );
                break;
            case var _ when SolidTree.IsOfProfile(item):
                AddGroup(item, op, PlacementOf(item), () => trials.Run(item, OfProfile(item), pose: around), "_group");
                break;
            case var _ when operands is [var basis, ..] && SolidTree.MayBeSolid(basis):
                AddOnBase(item, op, basis, []);
                break;
            default:
                trials.Run(item, [], op: op);
                break;
        }

        state.NoteUnusedExpressions(
            item,
            item.Type.Contains("Python", StringComparison.Ordinal)
                ? [.. item.Expressions.Keys.Select(path => path.Split('.')[0])]
                : []
        );
    }

    // The base keeps its history even if we cannot build what is done to it.
    private void AddOnBase(
        DocumentObject item,
        string op,
        DocumentObject basis,
        IEnumerable<FeatureFields[]> candidates
    )
    {
        var around = item.Placement.IsNear(Pose.Identity) ? null : Workshop.Pose;
        AddGroup(item, op, PlacementOf(item), AddBoth, "_group");

        void AddBoth()
        {
            Add(basis);
            trials.Run(item, candidates, basis, around);
        }
    }

    private void AddGroup(
        DocumentObject item,
        string op,
        List<(string, object?)> placement,
        Action addMembers,
        string suffix = ""
    )
    {
        var differing = trials.CountDiffering();
        var group = state.Start(item, "group", suffix).With([("op", op), .. placement]);
        Workshop.Open(group);
        addMembers();
        Workshop.Close();
        trials.Confirm(
            item,
            group.Id,
            isAlone: item.Type != "PartDesign::Boolean",
            isExplained: trials.CountDiffering() > differing
        );
    }

    // What comes after the tip is built too, since its references must be found, and is then cancelled.
    private void AddMembers(DocumentObject body)
    {
        var features = SolidTree.FeaturesOf(body);
        var tip = body.Link("Tip")?.Target is { } last ? features.IndexOf(last) : features.Count - 1;
        if (body.Link("BaseFeature")?.Target is { } basis && features is not [{ Type: "PartDesign::FeatureBase" }, ..])
            Add(basis);
        var kept = Workshop.Members.Count;
        foreach (var (i, feature) in features.Index())
        {
            AddFeature(feature, features[..i]);
            kept = i <= tip ? Workshop.Members.Count : kept;
        }

        foreach (
            var unused in body.Objects("Group")
                .Where(member =>
                    (member.IsSketch || member.IsDatumPlane || member.IsDatumLine)
                    && !state.Counterparts.ContainsKey(member)
                )
        )
            datums.Find(unused);
        if (tip < features.Count - 1)
            Workshop.Cancel(Workshop.Members.Skip(kept));
    }

    private void AddFeature(DocumentObject item, List<DocumentObject> earlier)
    {
        var before = earlier.LastOrDefault();
        if (item.Flag("Suppressed"))
            trials.RunSuppressed(item, CandidatesFor(item, earlier));
        else if (item.Type == "PartDesign::FeatureBase" && item.Link("BaseFeature")?.Target is { } basis)
            AddGroup(item, "add", PlacementFields.Of(basis.Placement.Inverse.Then(item.Placement)), () => Add(basis));
        else if (item.Type == "PartDesign::Boolean")
            AddBoolean(item, before);
        else
            trials.Run(item, CandidatesFor(item, earlier), before);
        state.NoteUnusedExpressions(item, IdleProperties(item));
    }

    // Those that have no effect as the feature stands.
    private static string[] IdleProperties(DocumentObject item) =>
        [
            "Length",
            "Length2",
            "Offset",
            "Offset2",
            "Angle",
            "Angle2",
            "Size2",
            "Depth",
            "HoleCutDepth",
            "HoleCutDiameter",
            "TaperAngle",
            "TaperAngle2",
            "Height",
            "Pitch",
            "Turns",
            item.Whole("MapMode") == 0 ? "AttachmentOffset" : "Placement",
        ];

    private void AddBoolean(DocumentObject item, DocumentObject? before)
    {
        var op = BooleanOps.ElementAtOrDefault(item.Whole("Type")) ?? "add";
        var operands = SolidTree.OperandsOf(item);

        // With nothing before it, it works on its first operand.
        var among = before is null || op == "intersect" ? op : "add";
        AddGroup(item, before is null ? "add" : op, PlacementOf(item), () => AddAll(operands, among));
    }

    private void AddAll(List<DocumentObject> operands, string op)
    {
        foreach (var (i, operand) in operands.Index())
            Add(operand, i == 0 ? "add" : op);
    }

    private IEnumerable<FeatureFields[]> CandidatesFor(DocumentObject item, List<DocumentObject> earlier) =>
        item.Type["PartDesign::".Length..] switch
        {
            "Pad" or "Pocket" => extrusions.OfPad(item),
            "Revolution" or "Groove" => turned.OfRevolution(item),
            "Hole" => holes.Of(item),
            "Fillet" => dressUps.OfFillet(item),
            "Chamfer" => dressUps.OfChamfer(item),
            "Thickness" => dressUps.OfThickness(item),
            "Draft" => dressUps.OfDraft(item),
            "Mirrored" or "LinearPattern" or "PolarPattern" or "MultiTransform" => patterns.Of(item, earlier),
            "AdditiveLoft" or "SubtractiveLoft" => turned.OfLoft(item),
            "AdditivePipe" or "SubtractivePipe" => turned.OfPipe(item),
            "AdditiveHelix" or "SubtractiveHelix" => turned.OfHelix(item),
            var name when PrimitiveImport.ShapeOf(item) is not null => OfPrimitive(
                item,
                name.StartsWith("Additive", StringComparison.Ordinal) ? "add" : "cut"
            ),
            _ => [],
        };

    private IEnumerable<FeatureFields[]> OfProfile(DocumentObject item) =>
        item.Type switch
        {
            "Part::Extrusion" => extrusions.OfPart(item),
            "Part::Revolution" => turned.OfRevolution(item),
            "Part::Loft" => turned.OfLoft(item),
            _ => turned.OfPipe(item),
        };

    private IEnumerable<FeatureFields[]> OfPrimitive(DocumentObject item, string op)
    {
        var placement = datums.Attachments.FieldsFor(item).Where(field => field.Value is not null);
        yield return [new PrimitiveImport(state, item).Read().With([("op", op), .. placement])];
    }
}

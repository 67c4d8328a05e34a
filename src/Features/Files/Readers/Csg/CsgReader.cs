using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.SealedGroups;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>
/// Turns OpenSCAD's tree into features, with the meaning that OpenSCAD gives it when it renders. Each id is a
/// word that is yet to be numbered.
/// </summary>
internal sealed class CsgReader
{
    private static readonly CsgSetting Origin = new(AffineMap.Identity);

    private readonly List<CsgNode> nodes;
    private readonly OpenScadVersion version;
    private readonly CsgWarnings warnings;
    private readonly CsgImports imports;
    private readonly CsgFigures figures;

    // A resize converts its children twice, which would double with each one around it.
    private readonly Dictionary<CsgNode, AffineMap> resizings = new(ReferenceEqualityComparer.Instance);

    private CsgReader(string name, List<CsgNode> nodes, ILocalFolder? folder, IReporter reporter)
    {
        this.nodes = nodes;
        version = OpenScadVersions.Of(nodes);
        warnings = new CsgWarnings(name, reporter);
        imports = new CsgImports(folder, warnings);
        figures = new CsgFigures(warnings, imports, version, Alone);
    }

    public static IReadOnlyList<FeatureTree> Read(InputFile file, IReporter reporter) =>
        CsgParser.Parse(file.Decode(reporter)) is { Count: > 0 } nodes
            ? new CsgReader(file.Name, nodes, file.Folder, reporter).Read(file.Name)
            : throw new InvalidInputException("there is nothing to read; expected nodes such as cube(...)");

    /// <summary>
    /// A <c>.scad</c> file. Lines in messages are those of the <c>.csg</c> that OpenSCAD makes of it.
    /// </summary>
    public static IReadOnlyList<FeatureTree> ReadSource(InputFile file, IReporter reporter)
    {
        var folder = file.Folder ?? throw new InvalidInputException(CsgImports.NotLocal);
        var made = file with { Content = folder.Compile(file) };
        return InvalidInputException.Within("as .csg", () =>
        {
            var nodes = CsgParser.Parse(made.Decode(reporter));
            return new CsgReader($"{file.Name} as .csg", nodes, folder, reporter).Read(file.Name);
        });
    }

    // The first node marked '!' replaces the whole file, and loses the transforms around it.
    private static CsgNode? FindRoot(List<CsgNode> nodes) =>
        nodes
            .Where(node => !node.Modifiers.Contains('*'))
            .Select(node => node.Modifiers.Contains('!') ? node : FindRoot(node.Children))
            .FirstOrDefault(node => node is not null);

    private static bool IsEmpty(FeatureTree tree) => tree.Definition.IsGroup && tree.Members.Count == 0;

    private static string? ColourOf(CsgNode node) =>
        node.Bind("c", "alpha")["c"]
            is Value.List { Items: [Value.Number red, Value.Number green, Value.Number blue, ..] }
        && red.Exact.Sign >= 0
            ? $"#{Channel(red):x2}{Channel(green):x2}{Channel(blue):x2}"
            : null;

    private static int Channel(Value.Number share) => (int)Math.Round(255 * Math.Clamp(share.Exact.ToDouble(), 0, 1));

    private IReadOnlyList<FeatureTree> Read(string name)
    {
        var root = new CsgNode(
            "group",
            1,
            "",
            [],
            FindRoot(nodes) is { } chosen ? [chosen with { Modifiers = "" }] : nodes
        );
        if (root.Dimension == 2)
            warnings.Warn($"{name} is 2D, so it comes in as a sheet; linear_extrude makes a solid of it");
        var whole = root.Dimension == 2 ? Gather(root, CsgExtrusions.Sheet(figures.Of(root))) : Convert(root, Origin);
        if (IsEmpty(whole))
            warnings.Warn($"{name} has no solid, so the design is empty");
        WarnOfFractions(root);
        warnings.Finish();
        return whole.Definition.IsOpenGroup ? whole.Members : [whole];
    }

    // Only a file with $fe is known to come from a version that rounds up.
    private void WarnOfFractions(CsgNode node)
    {
        var count = node.Arguments.Find(argument => argument.Name == "$fn").Value;
        var isCircular = node.Name is "circle" or "cylinder" or "sphere" or "offset" or "rotate_extrude";
        var isFraction = count is Value.Number { Exact.IsInteger: false } number && number.Exact > 3;
        if (isCircular && isFraction && !node.Has("$fe"))
        {
            warnings.WarnOfOne(
                "nodes have a fractional $fn",
                node,
                $"$fn = {count} is rounded down, as by OpenSCAD up to 2025.07; later versions may round it up"
            );
        }

        foreach (var child in node.Operands)
            WarnOfFractions(child);
    }

    private FeatureTree Convert(CsgNode node, CsgSetting setting) =>
        !warnings.Fits(node, setting.Dimension)
            ? Group(node, [])
            : node.Name switch
            {
                "group" or "union" or "render" => Combine(node, BooleanOp.Add, setting),
                "color" => Combine(node, BooleanOp.Add, setting with { Colour = setting.Colour ?? ColourOf(node) }),
                "difference" => Combine(node, BooleanOp.Cut, setting),
                "intersection" => Combine(node, BooleanOp.Intersect, setting),
                "multmatrix" => CsgTransforms.Matrix(node, setting.Dimension) is { } map
                    ? Combine(node, BooleanOp.Add, setting.After(map))
                    : LeaveOut(node, CsgTransforms.NoMatrix),
                "resize" => Combine(node, BooleanOp.Add, setting.After(Resizing(node, setting.Dimension))),
                "hull" => Seal(node, setting),
                "minkowski" when setting.Height is null => Seal(node, setting),
                "cube" or "square" => Primitive(node, CsgSolids.Cube(node, setting)),
                "cylinder" or "circle" => Primitive(node, CsgSolids.Cylinder(node, setting)),
                "sphere" => Primitive(node, CsgSolids.Sphere(node, setting)),
                "polyhedron" => Primitive(node, CsgSolids.Polyhedron(node, setting, warnings)),
                "linear_extrude" => Extrude(node, setting),
                "rotate_extrude" => Gather(
                    node,
                    CsgExtrusions.Revolutions(
                        node,
                        node.Bind("angle", "convexity", "start"),
                        figures.Within(node),
                        setting,
                        warnings
                    )
                ),
                _ when setting.Height is null => Group(node, imports.Read(node, setting)),
                _ => Gather(node, CsgExtrusions.Prisms(node.Name, figures.Of(node), setting)),
            };

    // An empty child is still an operand: it empties an intersection, and a difference that starts with it.
    private FeatureTree Combine(CsgNode node, BooleanOp op, CsgSetting setting)
    {
        var members = new List<FeatureTree>();
        foreach (var (i, child) in node.Operands.Index())
        {
            var member = Convert(child, setting);
            if (i > 0)
                member = member with { Definition = member.Definition with { Op = op } };
            if (!IsEmpty(member) || (member.Definition.Op == BooleanOp.Intersect && members.Count > 0))
                members.Add(member);
        }

        return Group(node, members);
    }

    // A sum must be taken before any transform around it, so those go on the group.
    private FeatureTree Seal(CsgNode node, CsgSetting setting)
    {
        List<FeatureTree> members =
        [
            .. node
                .Operands.Select(child => Convert(child, Origin with { Height = setting.Height }))
                .Where(tree => !IsEmpty(tree)),
        ];
        return members.Count == 0
            ? Group(node, [])
            : Tree(
                node,
                setting.Feature(node.Name, "group", (GroupFields.Combine, new Value.Text(node.Name))),
                members
            );
    }

    private FeatureTree Extrude(CsgNode node, CsgSetting setting)
    {
        var extrusion = new LinearExtrusion(node, version);
        if (extrusion.Height is not { Sign: > 0 } height)
            return LeaveOut(node, "it has no height");
        setting = setting.After(extrusion.Placement);
        return extrusion.IsPrism
            ? Combine(node, BooleanOp.Add, setting with { Height = height })
            : Gather(node, CsgExtrusions.Lofts(extrusion, figures.Within(node), setting, warnings));
    }

    private AffineMap Resizing(CsgNode node, int dimension) =>
        resizings.GetOrAdd(node, () =>
            dimension == 2
                ? figures.Resizing(node)
                : CsgTransforms.Resizing(node, node.Shaping(() => Sealing.Corners([Alone(node)])), dimension)
        );

    // A node's children as a design of their own, for what must be worked out while the file is read.
    private FeatureTree Alone(CsgNode node)
    {
        var whole = DesignTree.Unnamed([Combine(node, BooleanOp.Add, Origin)]);
        if (DefinitionRules.FaultsOf(whole.Features).FirstOrDefault() is { } fault)
            throw node.Fault(fault);
        FacetLimit.Require(whole);
        return whole.Features[0];
    }

    private FeatureTree Primitive(CsgNode node, Definition? solid) =>
        solid is null ? LeaveOut(node, "it has no volume") : Tree(node, solid, []);

    private FeatureTree Gather(CsgNode node, IEnumerable<Definition> solids) =>
        Group(node, node.Shaping(() => solids.Select(solid => Tree(node, solid, [])).ToList()));

    private FeatureTree LeaveOut(CsgNode node, string reason)
    {
        warnings.LeaveOut(node, reason);
        return Group(node, []);
    }

    private FeatureTree Group(CsgNode node, List<FeatureTree> members) =>
        members is [{ Definition.Op: BooleanOp.Add } only]
            ? only
            : Tree(
                node,
                Origin.Feature(node.Name is "union" or "difference" or "intersection" ? node.Name : "group", "group"),
                members
            );

    private FeatureTree Tree(CsgNode node, Definition definition, List<FeatureTree> members) =>
        new(definition, members) { Source = warnings.PlaceOf(node) };
}

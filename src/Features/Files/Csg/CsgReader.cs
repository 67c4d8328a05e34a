using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files.Csg;

/// <summary>Turns OpenSCAD's tree into features, with the meaning that OpenSCAD 2021.01 gives it when it renders.</summary>
internal sealed class CsgReader(string file, IReporter reporter)
{
    private const string Supported =
        "cube, cylinder, sphere, polyhedron, multmatrix, union, difference, intersection, group, color and render";

    private readonly Dictionary<string, int> counts = [];

    public static List<FeatureTree> Read(InputFile file, IReporter reporter)
    {
        var (nodes, reader) = (CsgParser.Parse(file.Decode(reporter)), new CsgReader(file.Name, reporter));
        if (nodes.Count == 0) throw new InvalidInputException("there is nothing to read; expected nodes such as cube(...)");
        var root = new CsgNode("group", 1, "", [], FindRoot(nodes) is { } chosen ? [chosen with { Modifiers = "" }] : nodes);
        var whole = reader.Convert(root, AffineMap.Identity);
        List<FeatureTree> features = [.. (whole.Definition.IsGroup ? whole.Members : [whole]).Select(reader.Number)];
        if (features.Count == 0) reporter.Warn($"{file.Name} has no solid, so the design is empty");
        return features;
    }

    // The first node marked '!' replaces the whole file, and loses the transforms around it.
    private static CsgNode? FindRoot(List<CsgNode> nodes) => nodes
        .Where(node => !node.Modifiers.Contains('*'))
        .Select(node => node.Modifiers.Contains('!') ? node : FindRoot(node.Children))
        .FirstOrDefault(node => node is not null);

    private static bool IsEmpty(FeatureTree tree) => tree.Definition.IsGroup && tree.Members.Count == 0;

    private FeatureTree Convert(CsgNode node, AffineMap map)
    {
        switch (node.Name)
        {
            case "group" or "union" or "color" or "render":
                return Combine(node, BooleanOp.Add, map);
            case "difference":
                return Combine(node, BooleanOp.Cut, map);
            case "intersection":
                return Combine(node, BooleanOp.Intersect, map);
            case "multmatrix":
                return MatrixOf(node) is { } inner
                    ? Combine(node, BooleanOp.Add, inner.Then(map))
                    : LeaveOut(node, "it flattens or is not finite");
        }

        if (!CsgSolids.Knows(node.Name))
            throw new InvalidInputException($"line {node.Line}: '{node.Name}' is not supported; only {Supported} are");
        if (node.Children.Count > 0) throw node.Fault("it cannot have children; is a ';' missing after it?");
        return CsgSolids.Read(node, map) is { } solid ? Tree(node, solid, []) : LeaveOut(node, "it has no volume");
    }

    // An empty child is still an operand: it empties an intersection, and a difference that starts with it.
    private FeatureTree Combine(CsgNode node, BooleanOp op, AffineMap map)
    {
        var members = new List<FeatureTree>();
        foreach (var (i, child) in node.Children.Where(child => !child.Modifiers.Any(modifier => modifier is '%' or '*')).Index())
        {
            var member = Convert(child, map);
            if (i > 0) member = member with { Definition = member.Definition with { Op = op } };
            if (!IsEmpty(member) || (member.Definition.Op == BooleanOp.Intersect && members.Count > 0)) members.Add(member);
        }

        return members is [{ Definition.Op: BooleanOp.Add } only] ? only : Group(node, members);
    }

    private FeatureTree LeaveOut(CsgNode node, string reason)
    {
        reporter.Warn($"{file}: line {node.Line}: {node.Name} is left out, as in OpenSCAD: {reason}");
        return Group(node, []);
    }

    private FeatureTree Group(CsgNode node, List<FeatureTree> members) =>
        Tree(node, new Definition(node.Name is "union" or "difference" or "intersection" ? node.Name : "group", FeatureKind.Named("group")),
            members);

    private FeatureTree Tree(CsgNode node, Definition definition, List<FeatureTree> members) =>
        new(definition, members) { Source = $"{file}: line {node.Line}" };

    // Until here an id is the node's name. Numbers are given last, so that nodes which came to nothing leave no gaps.
    private FeatureTree Number(FeatureTree tree)
    {
        var name = tree.Definition.Id;
        counts[name] = counts.GetValueOrDefault(name) + 1;
        return tree with { Definition = tree.Definition with { Id = name + counts[name] }, Members = [.. tree.Members.Select(Number)] };
    }

    // What is missing is taken from the identity, and the last entry divides all others.
    private static AffineMap? MatrixOf(CsgNode node)
    {
        if (node.Bind("m").GetValueOrDefault("m") is not Value.List rows) throw node.Fault("expected a matrix of 4 rows of 4 numbers");
        var entries = Enumerable.Range(0, 16).Select(i => Entry(i / 4, i % 4)).ToList();
        if (entries.Contains(Value.Null) || entries[15].AsNumber.Sign == 0) return null;
        var map = new AffineMap([.. entries.Take(12).Select(entry => entry.AsNumber / entries[15].AsNumber)]);
        return map.Handedness == 0 ? null : map;

        Value Entry(int row, int column)
        {
            var items = rows.Items.ElementAtOrDefault(row) ?? Value.Vector();
            var entry = items is Value.List list ? list.Items.ElementAtOrDefault(column) ?? Value.Of(row == column ? 1 : 0) : null;
            return entry is Value.Number || entry == Value.Null
                ? entry
                : throw node.Fault($"row {row + 1} must be numbers, not {items.Quote()}");
        }
    }
}

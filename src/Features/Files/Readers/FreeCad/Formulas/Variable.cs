using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// A number in a document that an expression can read or set: a cell, a property or a sketch's dimension.
/// </summary>
/// <param name="Path">A cell's address, <c>Length</c>, <c>Placement.Base.x</c>, or <c>Constraints[3]</c>.</param>
internal sealed record Variable(DocumentObject Owner, string Path)
{
    private const string Dimension = "Constraints[";
    private const int AngleConstraint = 9;

    private static readonly string[] Numeric =
    [
        "Float",
        "Integer",
        "Length",
        "Distance",
        "Angle",
        "Quantity",
        "Percent",
        "Bool",
        "Precision",
    ];

    /// <summary>Whether it is there only to be read by others, as a cell is, and no part of a feature.</summary>
    public bool IsFree => IsSheet(Owner) || HoldsVariables(Owner);

    /// <summary>What the user calls it within its object.</summary>
    public string Title =>
        Cell is { } cell ? (cell.Text("alias") is not "" and var alias ? alias : Path)
        : Constraint is { } constraint ? (constraint.Text("Name") is not "" and var name ? name : $"c{Index + 1}")
        : Path;

    /// <summary>What sets it, if anything does. All that a cell holds counts as an expression.</summary>
    public string? Expression =>
        Cell is { } cell
            ? cell.Text("content").TrimStart('=')
            : Owner.Expressions.GetValueOrDefault(Path)
                ?? Owner.Expressions.GetValueOrDefault($"Constraints.{Constraint.Text("Name")}")
                ?? Owner.Expressions.GetValueOrDefault($"Constraints.<<{Constraint.Text("Name")}>>");

    /// <summary>Whether it only reports a measure of a sketch.</summary>
    public bool IsMeasured => Constraint.Text("IsDriving") == "0";

    /// <summary>As it was saved, in millimetres or degrees. A cell's value is not.</summary>
    public double? Stored
    {
        get
        {
            if (Constraint is { } constraint)
                return constraint.Real("Value") * (constraint.Whole("Type") == AngleConstraint ? 180 / Math.PI : 1);
            var content = Owner.Content(Path.Split('.')[0]);
            return (content?.Name.LocalName, Path.Split('.')[1..]) switch
            {
                ("Float" or "Integer", [] or ["Value"]) => content.Real("value"),
                ("Bool", []) => Owner.Flag(Path) ? 1 : 0,
                ("PropertyVector", [("x" or "y" or "z") and var axis]) => content.Real(
                    $"value{axis.ToUpperInvariant()}"
                ),
                ("PropertyPlacement", ["Base", ("x" or "y" or "z") and var axis]) => content.Real($"P{axis}"),
                ("PropertyPlacement", ["Rotation", "Angle"]) => content.Real("A") * 180 / Math.PI,
                _ => null,
            };
        }
    }

    private XElement? Cell => Owner.Cells.GetValueOrDefault(Path);

    private int Index =>
        Path.StartsWith(Dimension, StringComparison.Ordinal) && int.TryParse(Path[Dimension.Length..^1], out var index)
            ? index
            : -1;

    private XElement? Constraint => Owner.Constraints.ElementAtOrDefault(Index);

    public static Variable OfConstraint(DocumentObject sketch, int index) => new(sketch, $"{Dimension}{index}]");

    /// <summary>The cells that have an alias, and the numbers of a VarSet.</summary>
    public static IEnumerable<Variable> NamedIn(DocumentObject owner) =>
        HoldsVariables(owner)
            ? owner
                .Properties.Where(property =>
                    property.Name != "Visibility" && Array.Exists(Numeric, property.Type.Contains)
                )
                .Select(property => new Variable(owner, property.Name))
                .Where(variable => variable.Stored is not null)
            : owner.Cells.Where(cell => cell.Value.Text("alias") != "").Select(cell => new Variable(owner, cell.Key));

    /// <summary>What a path in an expression of some object stands for.</summary>
    public static Variable Find(FreeCadDocument document, DocumentObject reader, string[] words)
    {
        var other = words[0] is ['<', '<', .. var label, '>', '>']
            ? document.FindLabelled(label)
            : document.Find(words[0]) ?? document.FindLabelled(words[0]);
        var found = (other is not null && words.Length > 1 ? In(other, words[1..]) : null) ?? In(reader, words);
        return found
            ?? throw new InvalidInputException($"{string.Join('.', words)} is no number that the document stores");
    }

    private static bool IsSheet(DocumentObject owner) => owner.Type == "Spreadsheet::Sheet";

    // Add-ons kept variables in objects of their own before there were VarSets.
    private static bool HoldsVariables(DocumentObject owner) =>
        owner.Type == "App::VarSet" || (owner.Type == "App::FeaturePython" && owner.Has("DynamicData"));

    private static Variable? In(DocumentObject owner, string[] words)
    {
        if (IsSheet(owner) && words is [var word, ..] and ([_] or [_, "Value"]))
        {
            var address = owner.Cells.ContainsKey(word)
                ? word
                : owner.Cells.FirstOrDefault(cell => cell.Value.Text("alias") == word).Key;
            return address is null ? null : new Variable(owner, address);
        }

        var variable = words switch
        {
            ["Constraints", ['[', ..] index] => new Variable(owner, $"Constraints{index}"),
            ["Constraints", var name] => OfConstraint(
                owner,
                owner.Constraints.FindIndex(entry => entry.Text("Name") == name.Trim('<', '>'))
            ),
            [var property, "Value"] => new Variable(owner, property),
            _ => new Variable(owner, string.Join('.', words)),
        };
        return variable.Stored is null ? null : variable;
    }
}

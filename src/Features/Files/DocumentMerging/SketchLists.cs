using System.Xml.Linq;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// One version of a sketch. FreeCAD knows its entities and constraints by their places in two lists, which shift, so
/// each gets a key that is the same in all three versions.
/// </summary>
internal sealed class SketchLists
{
    private static readonly string[] Operands = ["First", "Second", "Third"];

    /// <param name="side">Marks the keys of the entities that the ancestor lacks.</param>
    public SketchLists(XElement? sketch, SketchLists? ancestor, string side)
    {
        EntityList = sketch.Property("Geometry")?.Element("GeometryList");
        ConstraintList = sketch.Property("Constraints")?.Element("ConstraintList");
        var entities = EntityList?.Elements("Geometry").ToList() ?? [];
        var inherited = ancestor is null ? [] : Match(entities, ancestor.Entities);
        foreach (var (i, entity) in entities.Index())
            Entities.Add(inherited.GetValueOrDefault(i) ?? $"{side}{i + 1}", entity);
        var seen = new Dictionary<string, int>();
        foreach (var constraint in ConstraintList?.Elements("Constrain") ?? [])
        {
            var operands = Operands.Select(operand =>
                $"{KeyOfEntity(constraint.Whole(operand, -2000))}.{constraint.Text(operand + "Pos")}"
            );
            var key =
                $"{constraint.Text("Type")} {constraint.Text("InternalAlignmentType")} {string.Join(' ', operands)}";
            Constraints.Add($"{key} {seen[key] = seen.GetValueOrDefault(key) + 1}", constraint);
        }
    }

    public XElement? EntityList { get; }

    public XElement? ConstraintList { get; }

    public OrderedDictionary<string, XElement> Entities { get; } = [];

    public OrderedDictionary<string, XElement> Constraints { get; } = [];

    /// <summary>
    /// Makes one of its constraints name entities by their places in another list. False if one is not there.
    /// </summary>
    public bool Renumber(XElement constraint, List<string> keys)
    {
        var numbers = Operands
            .SelectMany(operand => constraint.Attributes(operand))
            .Concat(constraint.Attributes("ElementIds"))
            .ToList();
        var moved = numbers.ConvertAll(one => one.Value.Split(' ').Select(PlaceOf).ToList());
        foreach (var (number, places) in numbers.Zip(moved))
            number.Change(string.Join(' ', places));
        return moved.TrueForAll(places => !places.Contains(null));

        // Axes and outside edges have negative numbers.
        string? PlaceOf(string number) =>
            !int.TryParse(number, out var old) || old < 0 ? number
            : keys.IndexOf(KeyOfEntity(old)) is >= 0 and var place ? $"{place}"
            : null;
    }

    // Newer documents give each entity an id. In older ones, the lists keep their order, and entities their kinds.
    private static Dictionary<int, string> Match(List<XElement> entities, OrderedDictionary<string, XElement> old)
    {
        var keys = new Dictionary<int, string>();
        var olds = old.ToList();
        if (olds.Select(one => one.Value).Concat(entities).All(one => one.Attribute("id") is not null))
        {
            var byId = olds.DistinctBy(one => IdOf(one.Value)).ToDictionary(one => IdOf(one.Value), one => one.Key);
            return entities
                .Index()
                .Where(one => byId.ContainsKey(IdOf(one.Item)))
                .DistinctBy(one => IdOf(one.Item))
                .ToDictionary(one => one.Index, one => byId[IdOf(one.Item)]);
        }

        var next = 0;
        foreach (var (i, entity) in entities.Index())
        {
            var same = olds.FindIndex(next, one => new XmlContent(one.Value) == new XmlContent(entity));
            var hasMoved = same < 0 && next < olds.Count && olds[next].Value.Text("type") == entity.Text("type");
            if (same < 0 && !hasMoved)
                continue;
            next = Math.Max(same, next);
            keys[i] = olds[next++].Key;
        }

        return keys;

        static string IdOf(XElement entity) => $"{entity.Text("id")} {entity.Text("type")}";
    }

    private string KeyOfEntity(int number) =>
        number >= 0 && number < Entities.Count ? Entities.GetAt(number).Key : $"{number}";
}

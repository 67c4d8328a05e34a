using System.Text.RegularExpressions;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Scripts;

/// <summary>The names that a script has given to vertices and faces. An edge goes by its ends.</summary>
internal sealed partial class CellNames(Scene scene)
{
    private readonly OrderedDictionary<string, Cell> cells = [];

    public Scene Scene => scene;

    public Cell this[string name]
    {
        get
        {
            if (!cells.TryGetValue(name, out var cell))
                throw new InvalidInputException(
                    $"nothing is called {new Value.Text(name).Quote()}{Suggestion.For(name, cells.Keys)}"
                );
            if (!scene.Contains(cell))
                throw new InvalidInputException($"'{name}' has been killed");
            return cell;
        }
    }

    /// <summary>A name is free if its cell is gone, or has another name too since it was glued.</summary>
    public string RequireFree(string name)
    {
        if (name.Length is 0 or > NameRules.MostCharacters || name.Any(char.IsControl))
            throw new InvalidInputException(
                $"a name has from 1 to {NameRules.MostCharacters} characters, none of them a control character"
            );
        if (cells.TryGetValue(name, out var cell) && scene.Contains(cell) && Of(cell).Count == 1)
            throw new InvalidInputException($"the name '{name}' is taken");
        return name;
    }

    public void Give(string name, Cell cell) => cells[RequireFree(name)] = cell;

    public List<string> Of(Cell cell) => [.. cells.Where(entry => entry.Value == cell).Select(entry => entry.Key)];

    /// <summary>Hands the names of a cell on to the one that it was glued to.</summary>
    public void Pass(Cell gone, Cell kept) => Of(gone).ForEach(name => cells[name] = kept);

    /// <summary>Puts the script's names for the ids in a message from the kernel.</summary>
    public string Translate(string message) => Id().Replace(message, match => Describe(Cell.Parse(match.Value)));

    [GeneratedRegex(@"\b[vef][0-9]{1,8}\b")]
    private static partial Regex Id();

    private string Describe(Cell cell)
    {
        if (Of(cell) is [var name, ..])
            return $"{(cell.Kind == CellKind.Face ? "face" : "vertex")} '{name}'";
        if (cell.Kind != CellKind.Edge || !scene.Contains(cell))
            return cell.Kind switch
            {
                CellKind.Vertex => "a vertex with no name",
                CellKind.Edge => "the new edge",
                _ => "a face with no name",
            };
        var (start, end) = scene.EndsOf(new EdgeId(cell.Number));
        return $"the edge between {Describe(start)} and {Describe(end)}";
    }
}

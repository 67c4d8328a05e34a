using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Scripts;

/// <summary>Reads the arguments of one step, from first to last.</summary>
/// <param name="usage">The operator's name and parameters, for refusals.</param>
internal sealed class Arguments(CellNames names, IReadOnlyList<Value> step, string usage)
{
    private int next = 1;

    public CellNames Names => names;

    /// <summary>The kind of space that the operator's name has settled already, if it has.</summary>
    public bool? InVolume { get; set; }

    public bool HasMore => next < step.Count;

    public bool HasList => HasMore && step[next] is Value.List;

    public void RequireEnd()
    {
        if (HasMore)
            throw new InvalidInputException($"{step[next].Quote()} is one argument too many; expected {usage}");
    }

    /// <summary>What some arguments are, without moving on.</summary>
    public T Peek<T>(Func<Arguments, T> read)
    {
        var start = next;
        var value = read(this);
        next = start;
        return value;
    }

    public string Text() => Read("a name", value => (value as Value.Text)?.Content);

    public string NewName() => names.RequireFree(Text());

    /// <summary>The step's form has checked it.</summary>
    public Value Vector() => Read("a list of 3 numbers", value => value);

    public Point Point() => Vector().AsPoint();

    public VertexId Vertex() => VertexNamed(Text());

    public FaceId Face() => FaceNamed(Text());

    /// <summary>A vertex, or a vertex and the next one along the loop.</summary>
    public Corner Corner(FaceId face)
    {
        if (!HasList)
            return Vertex();
        var ends = Texts("a vertex, or a vertex and the next one along the loop", 2, 2).ConvertAll(VertexNamed);
        return new Corner(ends[0], Between(ends[0], ends[1], face, unless: default));
    }

    /// <summary>Its two ends and, to choose among edges with the same ends, a face on it.</summary>
    /// <param name="unless">An edge that is meant only if there is no other.</param>
    public EdgeId Edge(EdgeId unless = default)
    {
        var (first, second, face) = Ends();
        return Between(first, second, face, unless);
    }

    /// <summary>An edge as it is written.</summary>
    public (VertexId First, VertexId Second, FaceId Face) Ends()
    {
        var parts = Texts("an edge as [vertex, vertex] or [vertex, vertex, face]", 2, 3);
        return (VertexNamed(parts[0]), VertexNamed(parts[1]), parts.Count == 3 ? FaceNamed(parts[2]) : default);
    }

    public List<VertexId> Vertices() => Texts("a list of vertices", 1, int.MaxValue).ConvertAll(VertexNamed);

    public Cell Cell() => HasList ? Edge() : names[Text()];

    public List<T> Rest<T>(Func<T> read)
    {
        var all = new List<T>();
        while (HasMore)
            all.Add(read());
        return all;
    }

    public bool? Space() => InVolume ?? Choice("volume", "empty");

    /// <summary>True for the first word and false for the second; null if the arguments have ended.</summary>
    public bool? Choice(string first, string second)
    {
        if (!HasMore)
            return null;
        Value[] words = [new Value.Text(first), new Value.Text(second)];
        var chosen = Read($"{words[0]} or {words[1]}", value => words.Contains(value) ? value : null);
        return chosen == words[0];
    }

    private T Read<T>(string expected, Func<Value, T?> convert)
        where T : class
    {
        if (!HasMore)
            throw new InvalidInputException($"argument {next} is missing; expected {usage}");
        var value = convert(step[next])
            ?? throw new InvalidInputException(
                $"argument {next} must be {expected}, not {step[next].Quote()}; expected {usage}"
            );
        next++;
        return value;
    }

    private List<string> Texts(string expected, int least, int most) =>
        Read(expected, value =>
            value is Value.List { Items: var items }
            && items.Count >= least
            && items.Count <= most
            && items.All(item => item is Value.Text)
                ? items.Select(item => ((Value.Text)item).Content).ToList()
                : null
        );

    private VertexId VertexNamed(string name) =>
        names[name] is { Kind: CellKind.Vertex } cell
            ? new VertexId(cell.Number)
            : throw new InvalidInputException($"'{name}' is a face, not a vertex; expected {usage}");

    private FaceId FaceNamed(string name) =>
        names[name] is { Kind: CellKind.Face } cell
            ? new FaceId(cell.Number)
            : throw new InvalidInputException($"'{name}' is a vertex, not a face; expected {usage}");

    private EdgeId Between(VertexId one, VertexId other, FaceId face, EdgeId unless)
    {
        var scene = names.Scene;
        var edges = scene
            .EdgesBetween(one, other)
            .Where(edge => face == default || scene.FacesAround(edge).Contains(face));
        var found = edges.OrderBy(edge => edge == unless).FirstOrDefault();
        if (found != default)
            return found;
        var onFace = face == default ? "" : $" on {face}";
        throw new InvalidInputException(names.Translate($"there is no edge between {one} and {other}{onFace}"));
    }
}

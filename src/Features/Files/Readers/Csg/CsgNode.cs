namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>One statement of a <c>.csg</c> file.</summary>
/// <param name="Modifiers">Any of <c>%#!*</c>.</param>
/// <param name="Arguments">
/// A positional one has no name. <c>undef</c>, <c>inf</c> and <c>nan</c> are null values.
/// </param>
internal sealed record CsgNode(
    string Name,
    int Line,
    string Modifiers,
    List<(string? Name, Value Value)> Arguments,
    List<CsgNode> Children
)
{
    private static readonly string[] Flat = ["square", "circle", "polygon", "text", "offset", "projection", "fill"];

    private static readonly string[] Solid =
    [
        "cube",
        "cylinder",
        "sphere",
        "polyhedron",
        "linear_extrude",
        "rotate_extrude",
        "surface",
    ];

    private static readonly string[] Combining =
    [
        "group",
        "union",
        "color",
        "render",
        "difference",
        "intersection",
        "multmatrix",
        "resize",
        "hull",
        "minkowski",
    ];

    private int? dimension;

    /// <summary>The children that count.</summary>
    public IEnumerable<CsgNode> Operands =>
        Children.Where(child => !child.Modifiers.Any(modifier => modifier is '%' or '*'));

    /// <summary>2 or 3, or 0 for a node with no shape in it. One that combines others has that of the first.</summary>
    public int Dimension =>
        dimension ??= Name switch
        {
            "import" => IsDrawing(Bind(CsgImports.ImportNames).Text("file")) ? 2 : 3,
            _ when Flat.Contains(Name) => 2,
            _ when Solid.Contains(Name) => 3,
            _ when Combining.Contains(Name) => Operands
                .Select(child => child.Dimension)
                .FirstOrDefault(found => found > 0),
            _ => throw new InvalidInputException(
                $"line {Line}: '{Name}' is not a node of OpenSCAD that can be read{Suggestion.For(Name, [.. Flat, .. Solid, .. Combining, "import"])}"
            ),
        };

    public bool Has(string argument) => Arguments.Exists(given => given.Name == argument);

    /// <summary>
    /// The arguments by name. Any but the expected ones is refused, so that none is silently passed over.
    /// </summary>
    /// <param name="names">In the order in which they may be given by position.</param>
    public CsgArguments Bind(params string[] names)
    {
        var bound = new Dictionary<string, Value>();
        var position = 0;
        foreach (var (given, value) in Arguments)
        {
            var name = given ?? names.ElementAtOrDefault(position++) ?? throw Fault("it has too many arguments");
            if (!names.Contains(name) && !name.StartsWith('$'))
                throw Fault($"unknown argument '{name}'{Suggestion.OrList(name, names)}");
            bound[name] = value;
        }

        return new CsgArguments(this, bound);
    }

    /// <summary>As <see cref="Bind"/>, for a node that takes no children.</summary>
    public CsgArguments BindLeaf(params string[] names) =>
        Children.Count > 0 ? throw Fault("it cannot have children; is a ';' missing after it?") : Bind(names);

    /// <summary>Runs some geometry, and makes what it finds wrong a fault of this node.</summary>
    public T Shaping<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is ShapeException or Derivation.FeatureFailure)
        {
            throw Fault(fault.Message);
        }
    }

    public InvalidInputException Fault(string cause) => new($"line {Line}: {Name}: {cause}");

    private static bool IsDrawing(string file) => Path.GetExtension(file).ToLowerInvariant() is ".dxf" or ".svg";
}

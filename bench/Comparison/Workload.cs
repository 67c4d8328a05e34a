using System.Text;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.Values;
using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Numbers;

namespace FeatureHistory.Bench;

/// <summary>A model that <c>generate.py</c> wrote, read but not yet merged.</summary>
internal sealed class Workload : IReporter
{
    private const string ThinFeatures = """
        {"features": [
          {"kind": "sheet", "op": "split", "polygons": [[[-1, -1, 1], [2000, -1, 1], [-1, 2000, 1]]]},
          {"kind": "box", "op": "cut", "size": [0.1, 0.1, 0.1], "at": [0.1, 0.1, 0.1]},
          {"kind": "fill"}
        ]}
        """;

    private readonly List<FeatureTree> features;

    public Workload(string name)
    {
        Name = name;
        features = [.. InputFormats.Read(new InputFile(Path, File.ReadAllBytes(Path)), this).Features];
    }

    public string Name { get; }

    public string Path => $"{Name}.csg";

    /// <summary>The first boss, rib, pocket and hole, and so on in turn. The plate is not among them.</summary>
    public IEnumerable<Definition> EarlyFeatures =>
        Shapes(BooleanOp.Add)
            .Skip(1)
            .Zip(Shapes(BooleanOp.Cut))
            .SelectMany(pair => new[] { pair.First, pair.Second })
            .Take(40);

    public Definition Plate => Shapes(BooleanOp.Add).First();

    public Definition Last => Shapes(BooleanOp.Cut).Last();

    /// <summary>The fields that move a feature a little or, the second time, back.</summary>
    public static Value.Map Nudge(Definition feature, int time)
    {
        var (x, y, z) = feature[Placement.At].AsVector();
        return new([
            (
                "at",
                Value.Vector(
                    x + new Rational(time % 2 == 0 ? 37 : 0, 100),
                    y + new Rational(time % 2 == 0 ? 21 : 0, 100),
                    z
                )
            ),
        ]);
    }

    public static int Rework(Part part, Definition feature, int time) =>
        Run(part, ReworkFeatureHandler.Decide(part.Design, part.Design.Named(feature.Id), Nudge(feature, time)));

    /// <summary>
    /// All that a command does between deciding and appending, with the digest and all measures of its answer.
    /// </summary>
    /// <returns>How many operators ran.</returns>
    public static int Run(Part part, params IEnumerable<Edit> edits)
    {
        var draft = new Draft(part);
        foreach (var edit in edits)
            draft.Apply(edit);
        draft.TakeOutOutdated();
        draft.MergeMissing();
        var result = part.Model.Result;
        GC.KeepAlive((part.Model.Digest, result.Volume, result.Area, result.FindBounds(), result.CountSolids()));
        return draft.Operators.Count;
    }

    /// <summary>From nothing, faceting included.</summary>
    public Part Merge() => Merge(features);

    /// <summary>The same, followed by a sheet that divides the whole plate, a cavity in it, and a fill.</summary>
    public Part MergeWithThinFeatures()
    {
        var part = Merge([.. features, .. Read(ThinFeatures)]);
        return part.Design.Dependencies.Fills.All(part.Model.Contains)
            ? part
            : throw new InvalidDataException("The fill is empty.");
    }

    /// <summary>
    /// How long a shell of 0.5 mm takes on the merged part. Its result must be valid, closed and thinner than the part.
    /// </summary>
    public double Shell()
    {
        var part = Merge();
        var solid = part.Model.Result.Volume;
        var shell = Read("""{"features": [{"kind": "shell", "thickness": 0.5}]}""");
        var seconds = Timing.Seconds(() =>
            Run(part, Additions.Of(part.Design, shell, default).SelectMany(step => step.Edits))
        );
        if (part.Model.Validate() is [var fault, ..])
            throw new InvalidDataException(fault);
        var arcs = part
            .Model.Result.Triangulate()
            .SelectMany(t => new[] { (t.A, t.B), (t.B, t.C), (t.C, t.A) })
            .ToLookup(arc => arc);
        var isClosed = arcs.All(arc => arc.Count() == arcs[(arc.Key.Item2, arc.Key.Item1)].Count());
        return isClosed && part.Model.Result.Volume < solid
            ? seconds
            : throw new InvalidDataException("The shell is open, or has failed.");
    }

    public void Progress(string activity, long done, long total) { }

    public void Warn(string message) => throw new InvalidDataException(message);

    private IEnumerable<Definition> Shapes(BooleanOp op) =>
        FeatureTree
            .Flatten(features)
            .Select(tree => tree.Definition)
            .Where(feature => !feature.IsGroup && feature.Op == op);

    private List<FeatureTree> Read(string json) =>
        [.. InputFormats.Read(new InputFile("more.json", Encoding.UTF8.GetBytes(json)), this).Features];

    private static Part Merge(List<FeatureTree> trees)
    {
        OwnShapes.Forget();
        var part = Part.Empty();
        Run(part, Additions.Of(part.Design, trees, default).SelectMany(step => step.Edits));
        return part;
    }
}

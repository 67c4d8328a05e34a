using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Files;

namespace FeatureHistory.Bench;

/// <summary>A model from <c>workloads/</c>, read but not yet merged.</summary>
internal sealed class Workload : IReporter
{
    private readonly List<FeatureTree> features;

    public Workload(string name)
    {
        Name = name;
        features = InputFormats.Read(new InputFile(Path, File.ReadAllBytes(Path)), this);
    }

    public string Name { get; }

    public string Path => $"workloads/{Name}.csg";

    /// <summary>All that a command does between deciding and appending, with the digest and the measures.</summary>
    /// <returns>How many operators ran.</returns>
    public static int Run(Part part, params IEnumerable<Edit> edits)
    {
        var draft = new Draft(part);
        foreach (var edit in edits) draft.Apply(edit);
        draft.TakeOut(draft.FindOutdated());
        draft.MergeMissing();
        GC.KeepAlive((part.Model.Digest, part.Model.Result.Volume, part.Model.Result.Area));
        return draft.Operators.Count;
    }

    /// <summary>From nothing, faceting included.</summary>
    public Part Merge()
    {
        var part = Part.Empty();
        Run(part, Additions.Of(part.Design, features, default).SelectMany(step => step.Edits));
        return part;
    }

    public void Progress(string activity, long done, long total)
    {
    }

    public void Warn(string message) => throw new InvalidDataException(message);
}

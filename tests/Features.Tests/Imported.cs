using System.Text;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Updating;

namespace FeatureHistory.Features.Tests;

/// <summary>A file that is read, checked and merged, with no log.</summary>
internal sealed class Imported : IReporter
{
    public Imported(string name, byte[] content, ILocalFolder folder = null, string body = null)
    {
        Tree = InputFormats.Read(new InputFile(name, content, folder) { Body = body }, this);
        var faults = Tree
            .Parameters.Entries.Select(given => Parameters.FaultOf(given.Name, given.Value))
            .OfType<string>();
        if (faults.Concat(DefinitionRules.FaultsOf(Tree.Features)).FirstOrDefault() is { } fault)
            throw new InvalidInputException(fault);
        FacetLimit.Require(Tree);
        var draft = new Draft(Part);
        foreach (var edit in Tree.Edits())
            draft.Apply(edit);
        draft.MergeMissing();
        foreach (var (feature, tree) in Part.Design.Features.Zip(FeatureTree.Flatten(Tree.Features)))
            if (!tree.MayFail)
                draft.RequireSound(feature.Key);
        draft.Report(this);
    }

    public DesignTree Tree { get; }

    public Part Part { get; } = Part.Empty();

    public List<string> Warnings { get; } = [];

    public double Volume => Math.Round(Part.Model.Result.Volume, 8);

    /// <summary>Volume, solids, sheet area and wire length.</summary>
    public string Measures =>
        Part.Model.Result is var result
            ? $"{Volume} {result.CountSolids()} {Math.Round(result.SheetArea, 8)} {Math.Round(result.WireLength, 8)}"
            : null;

    public string Digest => Part.Model.Digest;

    public string Bounds =>
        Part.Model.Result.FindBounds() is var (low, high)
            ? $"{string.Join(' ', low)} to {string.Join(' ', high)}"
            : "empty";

    public string Ids => string.Join(' ', Part.Design.Features.Select(feature => feature.Id));

    public static Imported Csg(string text) => new("part.csg", Encoding.UTF8.GetBytes(text));

    public static Imported FromJson(string text) => new("part.json", Encoding.UTF8.GetBytes(text));

    /// <summary>Features with apostrophes for quotes.</summary>
    public static Imported Listed(string features) => FromJson($"{{'features': [{features}]}}".Replace('\'', '"'));

    public static string Refusal(Func<object> read) => Assert.Throws<InvalidInputException>(read).Message;

    /// <summary>Makes some edits as a command would, and returns how many operators that took.</summary>
    public int Edit(params IEnumerable<Edit> edits)
    {
        var draft = new Draft(Part);
        foreach (var edit in edits)
            draft.Apply(edit);
        draft.TakeOutOutdated();
        draft.MergeMissing();
        return draft.Operators.Count;
    }

    public int Toggle(string id) =>
        Edit(
            Part.Design.Named(id) is var feature && feature.IsCancelled
                ? new FeatureRestored(feature.Key, id)
                : new FeatureCancelled(feature.Key, id)
        );

    public int Rework(string id, string changes) =>
        Edit(
            ReworkFeatureHandler
                .Decide(Part.Design, Part.Design.Named(id), (Value.Map)ValueJson.Parse(changes.Replace('\'', '"')))
                .SelectMany(edit => OwnParameters.Divert(Part.Design, (FeatureReworked)edit))
        );

    public string ErrorOf(string id) => Part.Design.ErrorOf(Part.Design.Named(id).Key);

    public void Progress(string activity, long done, long total) { }

    public void Warn(string message) => Warnings.Add(message);
}

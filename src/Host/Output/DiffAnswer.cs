using System.Text.Json.Nodes;
using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Values;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Host.Output;

internal sealed class DiffAnswer(Comparison comparison, byte[]? content) : Answer
{
    public override byte[]? Content => content;

    public static JsonNode? NodeOf(Value? value) => value is null ? null : JsonNode.Parse(value.ToString());

    public override JsonObject ToJson() =>
        new JsonObject().With(
            ("design", comparison.To.Name.IsFile ? null : comparison.To.Name.Design),
            ("from", Side(comparison.From)),
            ("to", Side(comparison.To)),
            ("changes", ArrayOf(comparison.Edits.SelectMany(ChangesOf))),
            ("added", StateAnswer.Describe(Measures.Of(comparison.Material.Added.Model.Result))),
            ("removed", StateAnswer.Describe(Measures.Of(comparison.Material.Removed.Model.Result)))
        );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title(TitleOf(comparison));
        foreach (var line in ChangesIn(comparison))
            terminal.Line("  " + line);
        terminal.Facts(AmountsOf(comparison));
    }

    /// <summary>The same as a web page, with the part to turn.</summary>
    public static byte[] PageOf(Comparison found, IReporter reporter)
    {
        var lines = AmountsOf(found).Select(fact => $"{fact.Name}: {fact.Value}").Concat(ChangesIn(found));
        return DifferencePage.Write(TitleOf(found), lines, Scenery.Of(found.After, found.Material, reporter));
    }

    private static string TitleOf(Comparison found)
    {
        var (from, to, _, _, _) = found;
        return $"From {from.Name.At(from.Revision)}{(from.Name.IsFile ? "" : ",")} to {to.Name.At(to.Revision)}";
    }

    private static IEnumerable<string> ChangesIn(Comparison found) =>
        found.Edits.Select(edit => edit.Describe()).DefaultIfEmpty("no feature differs");

    private static (string Name, string Value)[] AmountsOf(Comparison found)
    {
        return [("Added", Amount(found.Material.Added)), ("Removed", Amount(found.Material.Removed))];

        static string Amount(Part part) =>
            $"{Terminal.Number(part.Model.Result.Volume)} mm³ in {Count(part.Model.Result.CountSolids(), "solid")}";
    }

    private static JsonObject Side(ComparedPoint point)
    {
        var json = point.Name.IsFile
            ? Heading(point.Name)
            : new JsonObject { ["branch"] = point.Name.Label, ["revision"] = point.Revision };
        return json.With(("digest", point.Digest));
    }

    public static IEnumerable<JsonObject> ChangesOf(Edit edit) =>
        edit switch
        {
            ParameterSet set =>
            [
                Change(edit, "set").With(("before", NodeOf(set.Before)), ("after", NodeOf(set.After))),
            ],
            FeatureAdded added => [Change(edit, Touch.Added).With(("after", NodeOf(added.Feature.ToValue())))],
            FeatureRemoved removed => [Change(edit, Touch.Removed).With(("before", NodeOf(removed.Feature.ToValue())))],
            FeatureReworked rework => ChangeWords
                .Differences(rework.Before, rework.After)
                .Select(field =>
                    Change(edit, "reworked")
                        .With(("field", field.Name), ("before", NodeOf(field.Here)), ("after", NodeOf(field.There)))
                ),
            _ => [Change(edit, edit is FeatureMoved ? "moved" : Touch.Of(edit).Single().Field)],
        };

    private static JsonObject Change(Edit edit, string kind) =>
        new() { [edit is ParameterSet ? "parameter" : "feature"] = edit.Id, ["change"] = kind };
}

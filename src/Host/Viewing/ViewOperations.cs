using System.Text.Json.Nodes;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Previews;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Projected.Pictures;
using FeatureHistory.Projections.Queries;
using static FeatureHistory.Host.Operations.Common;

namespace FeatureHistory.Host.Viewing;

/// <summary>
/// What the workbench asks for besides the API. Page and host ship together, so these routes are theirs alone.
/// </summary>
internal static class ViewOperations
{
    // A longer one, such as a mesh's points, is not edited in a form.
    private const int LongestField = 20_000;

    private static readonly Parameter Since = new("since", Syntax.Option, "The picture that the page has.");
    private static readonly Parameter Merged = new("merged", Syntax.Flag, "Draw the merged object.");
    private static readonly Parameter Other = new("branch", Syntax.Option, "The branch of the newer side.");
    private static readonly Parameter From = new("from", Syntax.Option, "The older side.");

    public static Operation[] All { get; } =
    [
        View("picture", [Since, Merged], call =>
            call.SendAsync(new DrawDesign(call.Design, call[At], call[Since], call.Has(Merged)), drawn =>
                Only(Whole(drawn))
            )
        ),
        View("features/{id}", [Id, Since], call =>
            call.SendAsync(new DrawDesign(call.Design, call[At], call[Since], GhostsOf: call[Id]), drawn =>
                Only(OneFeature(drawn, call[Id]!))
            )
        ),
        View("comparison", [Other, From], call =>
            call.SendAsync(new CompareDesign(call.Design, call[Other], call[From], call[At]), found =>
                Only(Difference(found))
            )
        ) with
        {
            Cost = Cost.Replay,
        },
    ];

    private static Operation View(string route, Parameter[] parameters, Func<Call, Task<Answer>> run) =>
        new(
            route,
            $"GET workbench/{{design}}/{route}",
            Role.Viewer,
            "View",
            "",
            [Common.Design, At, .. parameters],
            run
        )
        {
            Cost = Cost.Part,
        };

    private static RenderedAnswer Only(JsonObject json) => new(json, null, null);

    private static JsonObject Whole(Drawn drawn)
    {
        var state = drawn.State;
        var parameters = drawn.State.Part.Design.Parameters;
        return new JsonObject().With(
            ("branch", state.Name.Label),
            ("revision", state.Revision),
            ("step", state.Step),
            ("digest", state.Part.Model.Digest),
            ("operator", drawn.Last is { } last ? EventTypes.NameOf(last) : null),
            ("result", StateAnswer.Describe(Measures.Of(state.Part.Model.Result))),
            (
                "counts",
                new JsonObject().With(
                    ("vertices", state.Part.Model.Counts.Vertices),
                    ("edges", state.Part.Model.Counts.Edges),
                    ("faces", state.Part.Model.Counts.Faces),
                    ("volumes", state.Part.Model.Counts.Volumes)
                )
            ),
            (
                "parameters",
                new JsonArray([
                    .. parameters.Given.Select(given =>
                        new JsonObject().With(
                            ("name", given.Key),
                            ("json", $"{given.Value}"),
                            ("value", parameters.ValueOf(given.Key).ToDouble())
                        )
                    ),
                ])
            ),
            ("picture", PictureJson.Of(drawn.Picture, drawn.Held))
        );
    }

    // Each field is JSON in a string, since a page would round the numbers in reading them.
    private static JsonObject OneFeature(Drawn drawn, string id)
    {
        var design = drawn.State.Part.Design;
        var feature = design.Named(id);
        var isSketch = feature.Definition.Kind is SketchKind;
        var isSolved = isSketch && design.IsActive(feature.Key) && feature.Outcome?.Solution is not null;
        var fields = new JsonObject();
        foreach (var (name, value) in feature.Definition.ToValue().Entries)
        {
            var json = ValueJson.Write(value);
            fields[name] = json.Length <= LongestField || isSketch ? json : null;
        }

        return new JsonObject
        {
            ["key"] = feature.Key,
            ["revision"] = drawn.State.Revision,
            ["fields"] = fields,
            ["sketch"] = isSolved ? PreviewOperations.Describe(Probe.Of(design, feature)) : null,
            ["picture"] = PictureJson.Of(drawn.Picture, drawn.Held),
        };
    }

    private static JsonObject Difference(Comparison comparison) =>
        new DiffAnswer(comparison, null).ToJson().With(("picture", PictureJson.Of(comparison.Material)));
}

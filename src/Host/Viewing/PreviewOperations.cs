using System.Text.Json.Nodes;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Sketches;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Previews;
using FeatureHistory.Projections.Projected.Overviews;
using static FeatureHistory.Host.Operations.Common;

namespace FeatureHistory.Host.Viewing;

/// <summary>What the workbench asks while a form or a sketch is open. None of it is stored.</summary>
internal static class PreviewOperations
{
    private const int SegmentsOfCourse = 96;

    private static readonly Parameter Fields = new("fields", Syntax.Words, "The body.");
    private static readonly Parameter Before = new("before", Syntax.Option, "It comes before this feature.");

    public static Operation[] All { get; } =
    [
        Route("POST", "preview/features", [], call =>
            PreviewAsync(call, new AddFeature(call.Design, call.By, FeatureIn(call), new Place()))
        ),
        Route("PATCH", "preview/features/{id}", [Id], call =>
            PreviewAsync(call, new ReworkFeature(call.Design, call.By, call[Id]!, ChangesIn(call)))
        ),
        Route("POST", "probe", [Before], call =>
            call.SendAsync(
                new ProbeFeature(call.Design, FeatureIn(call), new Place(call[Before])),
                probe => new RenderedAnswer(Describe(probe), null, null)
            )
        ),
    ];

    /// <summary>The measures that the part would have, and a picture of the material that would come and go.</summary>
    public static JsonObject Describe(Preview preview) =>
        new JsonObject().With(
            ("revision", preview.After.Revision),
            ("result", MeasuresOf(preview.After.Part)),
            ("added", MeasuresOf(preview.Material.Added)),
            ("removed", MeasuresOf(preview.Material.Removed)),
            ("picture", PictureJson.Of(preview.Material))
        );

    /// <summary>The frame is 3 rows of 4 numbers.</summary>
    public static JsonObject Describe(Probe probe)
    {
        var frame = Enumerable.Range(0, 12).Select(i => (JsonNode)probe.Frame[i / 4, i % 4].ToDouble());
        var json = new JsonObject { ["frame"] = new JsonArray([.. frame]) };
        if (probe.Sketch is not { } sketch)
            return json;
        var courses = new JsonObject();
        foreach (var curve in sketch.Entities.Where(entity => entity.Kind is EntityKind.Ellipse or EntityKind.Spline))
            courses[curve.Id] = CourseOf(curve);
        return json.With(SketchAnswer.EntriesOf(sketch)).With(("courses", courses));
    }

    // The page draws lines and arcs by itself.
    private static JsonArray CourseOf(Entity curve)
    {
        var points = FacetedCurve.Of(curve, new Fineness(_ => SegmentsOfCourse, null)).Points.Select(Xy.Of);
        return new JsonArray([.. points.Select(point => new JsonArray(point.X, point.Y))]);
    }

    private static Operation Route(string method, string route, Parameter[] parameters, Func<Call, Task<Answer>> run) =>
        new(
            route,
            $"{method} workbench/{{design}}/{route}",
            Role.Editor,
            "View",
            "",
            [Common.Design, .. parameters],
            run
        )
        {
            Cost = Cost.Preview,
        };

    private static Task<Answer> PreviewAsync(Call call, Command command) =>
        call.SendAsync(new PreviewCommand(command), preview => new RenderedAnswer(Describe(preview), null, null));

    private static JsonObject MeasuresOf(Part part) => StateAnswer.Describe(Measures.Of(part.Model.Result));

    private static FeatureTree FeatureIn(Call call) => FeatureReader.ReadTree(call.Body(Fields), "the feature");

    private static Value.Map ChangesIn(Call call) =>
        call.Body(Fields) as Value.Map
        ?? throw new InvalidInputException("the body must be an object that holds the fields to change");
}

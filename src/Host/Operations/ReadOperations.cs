using System.Text;
using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Queries;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations that look at designs as they are, or were at one point.</summary>
internal static class ReadOperations
{
    private static readonly Parameter Of = new("of", Syntax.Option, "Only the faces of this feature or group.", "id");

    private static readonly Parameter Density = new("density", Syntax.Option, "Of the material, in g/cm³.", "number");

    private static readonly Parameter OneFeature = new("id", Syntax.OptionalWord, "A feature's id.");

    private static readonly Parameter Archived = new("archived", Syntax.Flag, "List the archived ones instead.");

    public static Parameter Near { get; } = new("near", Syntax.Option, "Only the face nearest to this point.", "x,y,z");

    public static Operation[] All { get; } =
    [
        new("list", "GET designs", null, "Designs", "List the designs.", [Archived], ListAsync),
        new(
            "show",
            "GET designs/{design}",
            Role.Viewer,
            "State",
            "Show a design's features and measures, now or at any point.",
            [Common.Design, Common.At, Common.OneBody],
            call =>
                call[Common.OneBody] is { } body
                    ? call.SendAsync(new ShowDesign(call.Design, call[Common.At], body), StateAnswer.Of)
                    : call.SendAsync(new SurveyDesign(call.Design, call[Common.At]), found => new StateAnswer(found))
        )
        {
            TakesFile = true,
        },
        Inspect(
            "show",
            "/features/{id}",
            "Feature",
            "With an id, show that feature in full.",
            [OneFeature],
            (call, state) => new FeatureAnswer(state, state.Part.Design.Named(call[OneFeature]!))
        ) with
        {
            ChosenBy = OneFeature,
        },
        Inspect(
            "faces",
            "/faces",
            "Faces",
            "List the result's faces, with the features that made them and their attributes.",
            [Near, Of],
            Faces
        ),
        Inspect(
            "contacts",
            "/features/{id}/contacts",
            "Contacts",
            "List the features that meet, use or are used by one.",
            [Common.Id],
            (call, state) => new ContactsAnswer(state, state.Part.Design.Named(call[Common.Id]!))
        ),
        Inspect(
            "sketch",
            "/features/{id}/sketch",
            "Sketch",
            "Show a sketch as it is solved: its entities, its dimensions and the freedom that is left.",
            [Common.Id, Common.Output("a picture, as .svg"), Common.Format],
            Sketch
        ),
        Inspect(
            "measure",
            "/measures",
            "Measures",
            "Give the centre of mass, the inertia and, with a density, the mass.",
            [Density, Common.OneBody],
            Measure
        ),
        new("schema", "GET schema", null, "Schema", "Print the JSON Schema of the design file.", [], _ =>
            Task.FromResult<Answer>(new SchemaAnswer())
        ),
    ];

    public static Point? PointNear(Call call) => PointIn(call, Near);

    public static Point? PointIn(Call call, Parameter parameter)
    {
        if (call[parameter] is not { } text)
            return null;
        var parts = text.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries);
        if (parts is not [var x, var y, var z] || !parts.All(Decimals.IsNumber))
            throw new InvalidInputException($"{call.Spell(parameter)} must be a point such as 10,2.5,0, not '{text}'");
        return Point.At(Decimals.Parse(x), Decimals.Parse(y), Decimals.Parse(z));
    }

    private static Task<Answer> ListAsync(Call call) =>
        call.SendAsync(
            new ListDesigns(
                design => call.Caller.Has(Role.Viewer, design),
                call.Has(Archived) ? Shelf.ArchivedDesigns : Shelf.InUse
            ),
            designs => new ListAnswer(designs, call.Has(Archived) ? "No design is archived." : null)
        );

    private static Operation Inspect(
        string name,
        string route,
        string schema,
        string description,
        Parameter[] parameters,
        Func<Call, DesignState, Answer> answer
    ) =>
        new(
            name,
            "GET designs/{design}" + route,
            Role.Viewer,
            schema,
            description,
            [Common.Design, .. parameters, Common.At],
            call =>
                call.SendAsync(
                    new ShowDesign(
                        call.Design,
                        call[Common.At],
                        parameters.Contains(Common.OneBody) ? call[Common.OneBody] : null
                    ),
                    state => answer(call, state)
                )
        )
        {
            Cost = Cost.Part,
            TakesFile = true,
        };

    private static FacesAnswer Faces(Call call, DesignState state)
    {
        var faces = NamedFace.AllOf(state.Part);
        var design = state.Part.Design;
        if (call[Of] is { } id)
        {
            var ids = design.Within(design.Named(id).Key).Select(feature => feature.Id).ToHashSet();
            faces = faces.FindAll(face => face.Names.Any(name => ids.Contains(name.Split('/')[0])));
        }

        if (PointNear(call) is not { } point)
            return new FacesAnswer(state, faces, null);
        var nearest = faces.MinBy(face => face.DistanceTo(point));
        return new FacesAnswer(state, nearest is null ? [] : [nearest], point);
    }

    private static SketchAnswer Sketch(Call call, DesignState state)
    {
        if (call.FileName is { } name && !name.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            throw new InvalidInputException($"{name}: this kind of file cannot be written; expected .svg");
        var report = SketchReport.Of(state.Part.Design, call[Common.Id]!);
        return new SketchAnswer(
            state,
            report,
            call.FileName is null ? null : Encoding.UTF8.GetBytes(SvgSketch.Write(report))
        );
    }

    private static MeasureAnswer Measure(Call call, DesignState state)
    {
        if (call[Density] is not { } text)
            return new MeasureAnswer(state, null);
        double? density = Decimals.IsNumber(text) ? Decimals.Parse(text).ToDouble() : null;
        if (density is not (> 0 and < 1e6))
            throw new InvalidInputException(
                $"{call.Spell(Density)} must be a number above 0 and below a million, not '{text}'"
            );
        return new MeasureAnswer(state, density);
    }
}

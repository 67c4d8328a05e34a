using System.CommandLine;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Queries;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Host.Cli;

/// <summary>The commands that ask about the part itself, now or at any point.</summary>
internal static class InspectCommands
{
    private static readonly Option<string> Near =
        new("--near") { Description = "Only the face nearest to this point.", HelpName = "x,y,z" };

    private static readonly Option<string> Of = new("--of") { Description = "Only the faces of this feature or group.", HelpName = "id" };

    private static readonly Option<string> Density = new("--density") { Description = "Of the material, in g/cm³.", HelpName = "number" };

    public static Command[] Create() =>
    [
        Inspect("faces", "List the result's faces, with the features that made them and their attributes.", [Near, Of], Faces),
        Inspect("contacts", "List the features that meet, use or are used by one.", [Symbols.Id], (session, state) =>
            new ContactsAnswer(state, state.Part.Design.Named(session.Parsed.GetRequiredValue(Symbols.Id)))),
        Inspect("measure", "Give the centre of mass, the inertia and, with a density, the mass.", [Density], Measure),
        Session.Command("schema", "Print the JSON Schema of the design file.", [], _ => Task.FromResult<Answer>(new SchemaAnswer())),
    ];

    private static Command Inspect(string name, string description, Symbol[] symbols, Func<Session, DesignState, Answer> answer) =>
        Session.Command(name, description, [Symbols.Design, .. symbols, Symbols.At], async session =>
            answer(session, await session.SendAsync(new ShowDesign(session.Design, session.Parsed.GetValue(Symbols.At)))));

    private static FacesAnswer Faces(Session session, DesignState state)
    {
        var (faces, design) = (NamedFace.AllOf(state.Part), state.Part.Design);
        if (session.Parsed.GetValue(Of) is { } id)
        {
            var ids = design.Within(design.Named(id).Key).Select(feature => feature.Id).ToHashSet();
            faces = faces.FindAll(face => face.Names.Any(name => ids.Contains(name.Split('/')[0])));
        }

        if (session.Parsed.GetValue(Near) is not { } text) return new FacesAnswer(state, faces, null);
        var point = text.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries) is [var x, var y, var z] parts
            && parts.All(Decimals.IsNumber)
            ? Point.At(Decimals.Parse(x), Decimals.Parse(y), Decimals.Parse(z))
            : throw new InvalidInputException($"--near must be a point such as 10,2.5,0, not '{text}'");
        return new FacesAnswer(state, faces.MinBy(face => face.DistanceTo(point)) is { } nearest ? [nearest] : [], point);
    }

    private static MeasureAnswer Measure(Session session, DesignState state) => session.Parsed.GetValue(Density) switch
    {
        null => new MeasureAnswer(state, null),
        var text when Decimals.IsNumber(text) && Decimals.Parse(text).ToDouble() is > 0 and < 1e6 and var density =>
            new MeasureAnswer(state, density),
        var text => throw new InvalidInputException($"--density must be a number above 0 and below a million, not '{text}'"),
    };
}

using System.Text.Json.Nodes;
using FeatureHistory.Features.TrueShapes;

namespace FeatureHistory.Host.Output;

/// <param name="density">In g/cm³. With it, inertia is in g·mm², and without it in mm⁵.</param>
internal sealed class MeasureAnswer(DesignState state, double? density) : Answer
{
    private readonly Topology.Extraction.Result result = state.Part.Model.Result;
    private readonly Topology.Extraction.Moments? moments = state.Part.Model.Result.FindMoments();
    private readonly (double Volume, double Area)? trueShape = TrueShape.Measure(state.Part);

    private double? Mass => density / 1000 * result.Volume;

    private IEnumerable<IEnumerable<double>>? Inertia =>
        moments?.Inertia.Select(row => row.Select(entry => entry * (density / 1000 ?? 1)));

    public override JsonObject ToJson()
    {
        var json = Heading(state.Name, state.Revision)
            .With(("volume", result.Volume), ("area", result.Area), ("mass", Mass));
        json["centre"] = moments is null ? null : Row(moments.Centre);
        json["inertia"] = Inertia is null ? null : ArrayOf(Inertia.Select(Row));
        json["true"] = trueShape is var (volume, area)
            ? new JsonObject().With(("volume", volume), ("area", area), ("mass", density / 1000 * volume))
            : null;
        return json;

        static JsonArray Row(IEnumerable<double> numbers) => ArrayOf(numbers.Select(number => (JsonNode)number));
    }

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title(state.Name.At(state.Revision));
        List<(string, string)> facts =
        [
            ("Volume", Both(result.Volume, trueShape?.Volume, "mm³")),
            ("Area", Both(result.Area, trueShape?.Area, "mm²")),
        ];
        if (Mass is { } mass)
            facts.Add(("Mass", Both(mass, density / 1000 * trueShape?.Volume, "g")));
        if (moments is not null)
        {
            var largest = Inertia!.Max(row => row.Max());
            facts.Add(("Centre", Row(moments.Centre, Math.Cbrt(result.Volume))));
            var rows = Inertia!.Select(row => Row(row, largest)).ToList();
            var unit = density is null ? "mm⁵" : "g·mm²";
            facts.Add(("Inertia", $"{rows[0]} {unit}"));
            facts.AddRange(rows.Skip(1).Select(row => ("", row)));
        }

        terminal.Facts([.. facts]);

        static string Both(double ofFacets, double? ofTrueShape, string unit) =>
            $"{Terminal.Number(ofFacets)} {unit}"
            + (ofTrueShape is { } other && other != ofFacets ? $"; of the true shape, {Terminal.Number(other)}" : "");

        // What is all but nothing beside the rest is rounding.
        static string Row(IEnumerable<double> numbers, double scale) =>
            $"[{string.Join(", ", numbers.Select(number => Math.Abs(number) < 1e-10 * scale ? "0" : $"{number:G7}"))}]";
    }
}

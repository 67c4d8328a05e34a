using System.Text.Json.Nodes;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Host.Output;

/// <summary>
/// A design at one point: the answer to <c>show</c> and, on the command line, to every command that changes it.
/// </summary>
/// <param name="appended">What that command stored.</param>
internal sealed class StateAnswer(Survey survey, Appended? appended = null) : Answer
{
    private const int MostIndented = 20;
    private const int MostFailures = 10;

    private readonly Overview overview = survey.Overview;

    private List<ParameterRow> OwnParameters =>
        [.. overview.Parameters.Where(row => row.Name != Parameters.DeviationKey)];

    private double? Deviation => overview.Parameters.FirstOrDefault(row => row.Name == Parameters.DeviationKey)?.Value;

    // What the command did to the volume. Less than the last digit that is shown is rounding.
    private string Gain =>
        (overview.Result.Volume - appended?.FormerVolume) switch
        {
            null => "",
            var gain when Math.Abs(gain.Value) <= 1e-12 * overview.Result.Volume => ", as before",
            var gain => $", {Terminal.Number(Math.Abs(gain.Value))} {(gain > 0 ? "more" : "less")} than before",
        };

    private string Title =>
        survey.Name.At(overview.Revision)
        + appended switch
        {
            { Revisions: 0 } => ": nothing to change, so nothing was stored",
            { Revisions: 1 } => $": {appended.Summary} ({Count(appended.Operators, "operator")})",
            { } => $": {Count(overview.Features.Count, "feature")} ({Count(appended.Operators, "operator")})",
            _ => survey.Step is { } step ? $", after {Count(step, "operator")}" : "",
        };

    public static StateAnswer Of(DesignState state) =>
        new(new Survey(state.Name, Overview.Of(state), state.Step), state.Appended);

    public static JsonObject Describe(Measures result) =>
        new()
        {
            ["volume"] = result.Volume,
            ["area"] = result.Area,
            ["bounds"] = result.Bounds is [var x0, var y0, var z0, var x1, var y1, var z1]
                ? new JsonArray(new JsonArray(x0, y0, z0), new JsonArray(x1, y1, z1))
                : null,
            ["solids"] = result.Solids,
            ["sheetArea"] = result.SheetArea,
            ["wireLength"] = result.WireLength,
        };

    /// <summary>The answer to a change over HTTP. It leaves out all that grows with the part.</summary>
    public static JsonObject InBrief(DesignState state) =>
        Opening(state.Name, state.Revision, null, state.Part.Model.Digest, state.Appended)
            .With(("result", Describe(Measures.Of(state.Part.Model.Result))));

    public override JsonObject ToJson()
    {
        var (revision, digest, _, features, result, counts, skin) = overview;
        var parameters = OwnParameters;
        return Opening(survey.Name, revision, survey.Step, digest, appended)
            .With(
                ("deviation", Deviation),
                (
                    "parameters",
                    parameters.Count == 0
                        ? null
                        : new JsonObject(parameters.Select(row => KeyValuePair.Create(row.Name, (JsonNode?)row.Value)))
                ),
                ("features", ArrayOf(features.Select(ToJson))),
                ("result", Describe(result)),
                (
                    "merged",
                    new JsonObject
                    {
                        ["vertices"] = counts.Vertices,
                        ["edges"] = counts.Edges,
                        ["faces"] = counts.Faces,
                        ["rings"] = counts.Rings,
                        ["volumes"] = counts.Volumes,
                        ["volumeHoles"] = counts.VolumeHoles,
                        ["volumeCavities"] = counts.VolumeCavities,
                        ["complexes"] = counts.Complexes,
                        ["complexHoles"] = counts.ComplexHoles,
                        ["complexCavities"] = counts.ComplexCavities,
                    }
                ),
                (
                    "thinWall",
                    new JsonObject
                    {
                        ["components"] = skin.Components,
                        ["genus"] = skin.Genus,
                        ["volumes"] = skin.Volumes,
                        ["sStar"] = skin.SStar,
                        ["gStar"] = skin.GStar,
                    }
                )
            );
    }

    public override void WriteTo(Terminal terminal)
    {
        var (_, digest, _, features, result, counts, skin) = overview;
        var parameters = OwnParameters;
        terminal.Title(Title);
        if (appended is null)
        {
            terminal.Line();
            terminal.Table(["Feature", "Kind", "Op", "State", "Fields"], features.Select(ToRow));
            terminal.Line();
        }

        if (appended is null && parameters.Count > 0)
        {
            terminal.Table(
                ["Parameter", ">Value", "Formula"],
                parameters.Select(row => new[] { row.Name, $"{row.Value:G10}", row.Formula })
            );
            terminal.Line();
        }

        terminal.Facts([
            ("Volume", $"{Terminal.Number(result.Volume)} mm³ in {Count(result.Solids, "solid")}{Gain}"),
            ("Area", $"{Terminal.Number(result.Area)} mm²"),
            .. IfAny(result.SheetArea, "Sheets", "mm²"),
            .. IfAny(result.WireLength, "Wires", "mm"),
            .. Deviation is { } most && appended is null
                ? [("Facets", $"within {most:G6} mm")]
                : Array.Empty<(string, string)>(),
            ("Bounds", result.Bounds.Count > 0 ? $"{Corner(0)} to {Corner(3)}" : "none: the result is empty"),
            .. appended is null ? Counts() : Failures(),
            ("Digest", digest),
        ]);

        (string, string)[] Counts() =>
            [
                (
                    "Skin",
                    $"s = {skin.Components}, g_nm = {skin.Genus}, m = {skin.Volumes}, s* = {skin.SStar}, g* = {skin.GStar}"
                ),
                (
                    "Merged",
                    $"{counts.Vertices:N0} vertices, {counts.Edges:N0} edges, {counts.Faces:N0} faces, "
                        + Count(counts.Volumes, "volume")
                ),
            ];

        (string, string)[] Failures() =>
            features.Where(row => row.Error is not null).Select(row => row.Id).ToList() is { Count: > 0 } ids
                ? [("Failed", string.Join(", ", ids.Take(MostFailures)) + (ids.Count > MostFailures ? ", ..." : ""))]
                : [];

        static (string, string)[] IfAny(double size, string name, string unit) =>
            size == 0 ? [] : [(name, $"{Terminal.Number(size)} {unit}")];

        string Corner(int i) => $"[{result.Bounds[i]:G8}, {result.Bounds[i + 1]:G8}, {result.Bounds[i + 2]:G8}]";
    }

    private static JsonObject Opening(DesignName name, int revision, int? step, string digest, Appended? appended) =>
        Heading(name, revision)
            .With(
                ("step", step),
                ("digest", digest),
                ("operators", appended?.Operators),
                ("unchanged", appended?.Revisions == 0 ? true : null)
            );

    private static JsonObject ToJson(FeatureRow row) =>
        new JsonObject().With(
            ("id", row.Id),
            ("kind", row.Kind),
            ("op", row.Op),
            ("effect", row.Effect == row.Op ? null : row.Effect),
            ("state", row.State),
            ("error", row.Error),
            ("warnings", row.Warnings is null ? null : new JsonArray([.. row.Warnings.Select(text => (JsonNode)text)])),
            ("attributes", row.Attributes is null ? null : JsonNode.Parse(row.Attributes)),
            ("group", row.Group)
        );

    private static string[] ToRow(FeatureRow row) =>
        [
            string.Concat(Enumerable.Repeat("· ", Math.Min(row.Depth, MostIndented))) + row.Id,
            row.Kind,
            row.Effect,
            row.State,
            row.Error ?? (row.Warnings is null ? row.Fields : $"warning: {string.Join("; ", row.Warnings)}"),
        ];
}

using System.Text.Json.Nodes;
using FeatureHistory.Features.Definitions;

namespace FeatureHistory.Host.Output;

/// <summary>A design at one point: the answer to <c>show</c>, and to every command that changes it.</summary>
internal sealed class StateAnswer(DesignState state) : Answer
{
    private const int MostIndented = 20;

    private readonly Design design = state.Part.Design;
    private readonly Topology.Model model = state.Part.Model;

    private string Title => $"{state.Name}, revision {state.Revision}" + state switch
    {
        { Appended.Revisions: 0 } => ": nothing to change, so nothing was stored",
        { Appended: { Revisions: 1 } one } => $": {one.Summary} ({Count(one.Operators, "operator")})",
        { Appended: { } many } => $": {Count(design.Features.Count(), "feature")} ({Count(many.Operators, "operator")})",
        { Step: { } step } => $", after {Count(step, "operator")}",
        _ => "",
    };

    public static JsonObject Measures(Topology.Extraction.Result result) => new()
    {
        ["volume"] = result.Volume,
        ["area"] = result.Area,
        ["bounds"] = result.FindBounds() is var (low, high)
            ? new JsonArray(new JsonArray(low[0], low[1], low[2]), new JsonArray(high[0], high[1], high[2]))
            : null,
        ["solids"] = result.CountSolids(),
        ["sheetArea"] = result.SheetArea,
        ["wireLength"] = result.WireLength,
    };

    public override JsonObject ToJson()
    {
        var (counts, skin) = (model.Counts, model.Result.SurveySkin());
        return Opening().With(
            ("parameters", design.Parameters.Given.Count == 0 ? null : new JsonObject(
                design.Parameters.Given.Keys
                    .Select(name => KeyValuePair.Create(name, (JsonNode?)design.Parameters.ValueOf(name).ToDouble())))),
            ("features", ArrayOf(design.Features.Select(ToJson))),
            ("result", Measures(model.Result)),
            ("merged", new JsonObject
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
            }),
            ("thinWall", new JsonObject
            {
                ["components"] = skin.Components,
                ["genus"] = skin.Genus,
                ["volumes"] = skin.Volumes,
                ["sStar"] = skin.SStar,
                ["gStar"] = skin.GStar,
            }));
    }

    // The answer to a change leaves out what grows with the part.
    public override JsonObject ToHttpJson() => state.Appended is null ? ToJson() : Opening().With(("result", Measures(model.Result)));

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title(Title);
        if (state.Appended is null)
        {
            terminal.Line();
            terminal.Table(["Feature", "Kind", "Op", "State", "Fields"], design.Features.Select(ToRow));
            terminal.Line();
            if (design.Parameters.Given.Count > 0) WriteParameters(terminal);
        }

        var (result, counts, skin) = (model.Result, model.Counts, model.Result.SurveySkin());
        var bounds = result.FindBounds() is var (low, high) ? $"{Corner(low)} to {Corner(high)}" : "none: the result is empty";
        terminal.Facts([
            ("Volume", $"{Terminal.Number(result.Volume)} mm³ in {Count(result.CountSolids(), "solid")}"),
            ("Area", $"{Terminal.Number(result.Area)} mm²"),
            .. IfAny(result.SheetArea, "Sheets", "mm²"),
            .. IfAny(result.WireLength, "Wires", "mm"),
            ("Bounds", bounds),
            ("Skin", $"s = {skin.Components}, g_nm = {skin.Genus}, m = {skin.Volumes}, s* = {skin.SStar}, g* = {skin.GStar}"),
            ("Merged",
                $"{counts.Vertices:N0} vertices, {counts.Edges:N0} edges, {counts.Faces:N0} faces, {Count(counts.Volumes, "volume")}"),
            ("Digest", model.Digest),
        ]);

        static (string, string)[] IfAny(double size, string name, string unit) =>
            size == 0 ? [] : [(name, $"{Terminal.Number(size)} {unit}")];

        static string Corner(double[] point) => $"[{string.Join(", ", point.Select(coordinate => $"{coordinate:G8}"))}]";
    }

    private JsonObject Opening() => Heading(state.Name).With(
        ("revision", state.Revision), ("step", state.Step), ("digest", model.Digest), ("operators", state.Appended?.Operators),
        ("unchanged", state.Appended?.Revisions == 0 ? true : null));

    private void WriteParameters(Terminal terminal)
    {
        terminal.Table(["Parameter", ">Value", "Formula"], design.Parameters.Given.Select(given => new[]
        {
            given.Key, $"{design.Parameters.ValueOf(given.Key).ToDouble():G10}", (given.Value as Features.Values.Value.Text)?.Content ?? "",
        }));
        terminal.Line();
    }

    private string StateOf(Feature feature) =>
        design.IsActive(feature.Key) ? "active" : design.ErrorOf(feature.Key) is null ? "cancelled" : "failed";

    private JsonObject ToJson(Feature feature) => new JsonObject().With(
        ("id", feature.Id),
        ("kind", feature.Definition.Kind.Name),
        ("op", Ops.NameOf(feature.Definition.Op)),
        ("state", StateOf(feature)),
        ("error", design.ErrorOf(feature.Key)),
        ("attributes", Attributes.Of(design, feature) is { Entries.Count: > 0 } given ? JsonNode.Parse(given.ToString()) : null),
        ("group", design.Lineage(feature.Key).ElementAtOrDefault(1)?.Id));

    private string[] ToRow(Feature feature) =>
    [
        string.Concat(Enumerable.Repeat("· ", Math.Min(design.Lineage(feature.Key).Count() - 1, MostIndented))) + feature.Id,
        feature.Definition.Kind.Name,
        Ops.NameOf(feature.Definition.Op),
        StateOf(feature),
        design.ErrorOf(feature.Key) ?? string.Join(
            ' ', feature.Definition.ToValue().Entries.Skip(3).Select(field => $"{field.Name}={field.Value.Quote().Replace(" ", "")}")),
    ];
}

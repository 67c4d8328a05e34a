using FeatureHistory.Features.TrueShapes;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>The names and colours of a STEP file's faces and solids.</summary>
/// <param name="skin">It knows what the tags stand for. Without it, nothing has a name or a colour.</param>
internal sealed class StepLabels(StepData data, Export export, FacetedSkin? skin)
{
    private readonly Design design = export.Part.Design;
    private readonly FaceNames names = new(export.Part.Design);
    private readonly Dictionary<int, string?> colours = [];
    private readonly Dictionary<string, string> styles = [];
    private readonly List<string> styled = [];

    /// <param name="fields">Those after the name.</param>
    public string AddFace(int tag, string fields)
    {
        var face = data.Add($"ADVANCED_FACE({StepData.Text(skin?.NameOf(tag) ?? "")},{fields})");
        if (colours.GetOrAdd(tag, () => ColourOf(tag)) is { } colour)
            styled.Add(data.Add($"STYLED_ITEM('color',({styles.GetOrAdd(colour, () => Style(colour))}),{face})"));
        return face;
    }

    /// <summary>That of the outermost group that made all its faces, which is its body, or else the design's.</summary>
    public string NameOfSolid(IEnumerable<int> tags)
    {
        if (skin is null)
            return "";
        var makers = tags.Select(tag => skin.OriginOf(tag)?.Primitive).OfType<int>().Distinct();
        var bodies = makers.Select(key => design.Lineage(key).Last()).DistinctBy(body => body.Key).ToList();
        return bodies is [var only] ? only.Id : export.Name;
    }

    public void Finish(string context)
    {
        if (styled.Count > 0)
            data.Add($"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{StepData.List(styled)},{context})");
    }

    private string? ColourOf(int tag) =>
        skin?.OriginOf(tag) is { } origin
            ? (design.AttributesOf(design[origin.Primitive], names.Of(origin))["colour"] as Value.Text)?.Content
            : null;

    private string Style(string colour)
    {
        var shade = Colours.Of(colour, export.Reporter);
        var channels = ((byte[])[shade.R, shade.G, shade.B]).Select(channel => StepData.Real(channel / 255.0));
        var rgb = data.Add($"COLOUR_RGB('',{string.Join(',', channels)})");
        var fill = data.Add($"FILL_AREA_STYLE('',({data.Add($"FILL_AREA_STYLE_COLOUR('',{rgb})")}))");
        var side = data.Add($"SURFACE_SIDE_STYLE('',({data.Add($"SURFACE_STYLE_FILL_AREA({fill})")}))");
        return data.Add($"PRESENTATION_STYLE_ASSIGNMENT(({data.Add($"SURFACE_STYLE_USAGE(.BOTH.,{side})")}))");
    }
}

using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

/// <summary>What a command has to say, in its two forms. Scripts depend on the names in the JSON.</summary>
internal abstract class Answer
{
    /// <summary>The file that was asked for, if one was.</summary>
    public virtual byte[]? Content => null;

    protected static JavaScriptEncoder Encoder => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    public abstract JsonObject ToJson();

    public abstract void WriteTo(Terminal terminal);

    public string ToText(int width = Terminal.WidthInPipe) => ToText(new TextLook(width, IsStyled: false));

    public string ToText(TextLook look)
    {
        using var text = new StringWriter();
        WriteTo(new Terminal(text, look));
        return text.ToString();
    }

    public virtual void WriteJson(Stream output)
    {
        using (var writer = new Utf8JsonWriter(output, new() { Indented = true, Encoder = Encoder }))
            ToJson().WriteTo(writer);
        output.WriteByte((byte)'\n');
    }

    public void Print(bool asJson)
    {
        if (asJson)
        {
            using var output = CommandContext.Current.OpenOutput();
            WriteJson(output);
        }
        else
        {
            WriteTo(new Terminal());
        }
    }

    protected static JsonObject Heading(DesignName name) =>
        name.IsFile ? new() { ["source"] = name.Design } : new() { ["design"] = name.Design, ["branch"] = name.Label };

    protected static JsonObject Heading(DesignName name, int revision) =>
        Heading(name).With(("revision", name.IsFile ? null : revision));

    protected static JsonArray ArrayOf(IEnumerable<JsonNode?> items) => new([.. items]);

    protected static JsonArray ArrayOf(IEnumerable<string> texts) => ArrayOf(texts.Select(text => (JsonNode)text));

    protected static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}

internal static class JsonObjects
{
    /// <summary>Adds fields at the end, but none that is null.</summary>
    public static JsonObject With(this JsonObject json, params ReadOnlySpan<(string Name, JsonNode? Value)> fields)
    {
        foreach (var (name, value) in fields)
            if (value is not null)
                json[name] = value;
        return json;
    }
}

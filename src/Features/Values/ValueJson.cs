using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FeatureHistory.Features.Values;

/// <summary>Values from and to JSON. Comments and trailing commas are allowed on the way in.</summary>
internal static class ValueJson
{
    // A group takes two levels, and the fields of its innermost member a few more.
    private const int MostLevels = 2 * Limits.MostLevelsOfGroups + 16;

    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = MostLevels,
    };

    /// <exception cref="InvalidInputException">It names the line.</exception>
    public static Value Parse(string text)
    {
        Limits.RequireFewValues(text, '{');
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, Lenient);
        try
        {
            if (string.IsNullOrWhiteSpace(text) || !reader.Read())
                throw new InvalidInputException("there is nothing to read; expected JSON");
            var value = Read(ref reader);
            reader.Read();
            return value;
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException(
                $"line {fault.LineNumber + 1}: not valid JSON: {fault.Message.Split(" LineNumber")[0]}"
            );
        }
        catch (Exception fault) when (fault is InvalidInputException or InvalidOperationException)
        {
            throw new InvalidInputException(
                $"line {bytes.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n') + 1}: {fault.Message}"
            );
        }
    }

    /// <summary>Reads the value that starts at the reader's token.</summary>
    public static Value Read(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Number:
                var digits = reader.HasValueSequence
                    ? Encoding.UTF8.GetString(reader.ValueSequence)
                    : Encoding.UTF8.GetString(reader.ValueSpan);
                return Value.Of(Decimals.Parse(digits));
            case JsonTokenType.String:
                return new Value.Text(reader.GetString()!);
            case JsonTokenType.True or JsonTokenType.False:
                return new Value.Flag(reader.GetBoolean());
            case JsonTokenType.StartArray:
                var items = new List<Value>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(Read(ref reader));
                return Value.Of(items);
            case JsonTokenType.StartObject:
                return ReadMap(ref reader);
            default:
                return Value.Null;
        }
    }

    /// <summary>On one line.</summary>
    public static string Write(Value value) =>
        value switch
        {
            Value.Number number => Decimals.Format(Decimals.Writable(number.Exact)),
            Value.Text text => Write(text.Content),
            Value.Flag flag => flag.IsSet ? "true" : "false",
            Value.List list => $"[{string.Join(", ", list.Items.Select(Write))}]",
            Value.Map map =>
                $"{{ {string.Join(", ", map.Entries.Select(entry => $"{Write(entry.Name)}: {Write(entry.Value)}"))} }}",
            _ => "null",
        };

    private static string Write(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static Value.Map ReadMap(ref Utf8JsonReader reader)
    {
        var entries = new OrderedDictionary<string, Value>(StringComparer.OrdinalIgnoreCase);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var name = reader.GetString()!;
            if (entries.ContainsKey(name))
                throw new InvalidInputException($"'{name}' is given twice");
            reader.Read();
            entries.Add(name, Read(ref reader));
        }

        return new Value.Map([.. entries.Select(entry => (entry.Key, entry.Value))]);
    }
}

using System.Buffers.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Projections.Json;

/// <summary>A value that is stored as one string.</summary>
internal abstract class TextConverter<T> : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.GetString() ?? "");

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        Span<byte> text = stackalloc byte[32];
        if (Format(value, text) is > 0 and var length)
            writer.WriteStringValue(text[..length]);
        else
            writer.WriteNullValue();
    }

    protected static int Put(Cell cell, Span<byte> text)
    {
        text[0] = "vefr"u8[(int)cell.Kind];
        Utf8Formatter.TryFormat(cell.Number, text[1..], out var digits);
        return 1 + digits;
    }

    protected static int Put(ReadOnlySpan<byte> words, Span<byte> text, int at)
    {
        words.CopyTo(text[at..]);
        return at + words.Length;
    }

    protected static int NumberOf(ReadOnlySpan<char> text, CellKind kind) =>
        Cell.Parse(text) is var cell && cell.Kind == kind
            ? cell.Number
            : throw new JsonException($"{cell} is no {kind}.");

    protected abstract T Parse(string text);

    /// <summary>Returns the length, or 0 for null.</summary>
    protected abstract int Format(T value, Span<byte> text);
}

/// <summary><c>"v7"</c>, or null for none.</summary>
internal sealed class IdConverter<T>(CellKind kind, Func<int, T> create) : TextConverter<T>
    where T : IId
{
    protected override T Parse(string text) => create(text == "" ? 0 : NumberOf(text, kind));

    protected override int Format(T value, Span<byte> text) =>
        value.Value == 0 ? 0 : Put(new Cell(kind, value.Value), text);
}

internal sealed class CellConverter : TextConverter<Cell>
{
    protected override Cell Parse(string text) => Cell.Parse(text);

    protected override int Format(Cell value, Span<byte> text) => Put(value, text);
}

/// <summary><c>"f7 front"</c> or <c>"f7 back"</c>.</summary>
internal sealed class SideConverter : TextConverter<Side>
{
    protected override Side Parse(string text) =>
        text.Split(' ') is [var face, ("front" or "back") and var side]
            ? new Side(new FaceId(NumberOf(face, CellKind.Face)), side == "front")
            : throw new JsonException($"'{text}' is no side of a face.");

    protected override int Format(Side value, Span<byte> text) =>
        Put(value.IsFront ? " front"u8 : " back"u8, text, Put(value.Face, text));
}

/// <summary><c>"e7 in f2"</c>: the model's cell, then the primitive's.</summary>
internal sealed class MarkConverter : TextConverter<Mark>
{
    protected override Mark Parse(string text) =>
        text.Split(" in ") is [var cell, var part]
            ? new Mark(Cell.Parse(cell), Cell.Parse(part))
            : throw new JsonException($"'{text}' is no mark.");

    protected override int Format(Mark value, Span<byte> text)
    {
        var at = Put(" in "u8, text, Put(value.Cell, text));
        return at + Put(value.Part, text[at..]);
    }
}

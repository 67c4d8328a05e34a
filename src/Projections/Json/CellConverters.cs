using System.Text.Json;
using System.Text.Json.Serialization;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Projections.Json;

/// <summary>A value that is stored as one string.</summary>
internal abstract class TextConverter<T> : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.GetString() ?? "");

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Format(value));

    protected static int NumberOf(ReadOnlySpan<char> text, CellKind kind) =>
        Cell.Parse(text) is var cell && cell.Kind == kind ? cell.Number : throw new JsonException($"{cell} is no {kind}.");

    protected abstract T Parse(string text);

    protected abstract string? Format(T value);
}

/// <summary><c>"v7"</c>, or null for none.</summary>
internal sealed class IdConverter<T>(CellKind kind, Func<int, T> create) : TextConverter<T>
    where T : IId
{
    protected override T Parse(string text) => create(text == "" ? 0 : NumberOf(text, kind));

    protected override string? Format(T value) => value.Value == 0 ? null : new Cell(kind, value.Value).ToString();
}

internal sealed class CellConverter : TextConverter<Cell>
{
    protected override Cell Parse(string text) => Cell.Parse(text);

    protected override string Format(Cell value) => value.ToString();
}

/// <summary><c>"f7 front"</c> or <c>"f7 back"</c>.</summary>
internal sealed class SideConverter : TextConverter<Side>
{
    protected override Side Parse(string text) => text.Split(' ') is [var face, ("front" or "back") and var side]
        ? new Side(new FaceId(NumberOf(face, CellKind.Face)), side == "front")
        : throw new JsonException($"'{text}' is no side of a face.");

    protected override string Format(Side value) => $"{value.Face} {(value.IsFront ? "front" : "back")}";
}

/// <summary><c>"e7 in f2"</c>: the model's cell, then the primitive's.</summary>
internal sealed class MarkConverter : TextConverter<Mark>
{
    protected override Mark Parse(string text) =>
        text.Split(" in ") is [var cell, var part]
            ? new Mark(Cell.Parse(cell), Cell.Parse(part))
            : throw new JsonException($"'{text}' is no mark.");

    protected override string Format(Mark value) => $"{value.Cell} in {value.Part}";
}

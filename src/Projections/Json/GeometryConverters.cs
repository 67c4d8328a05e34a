using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FeatureHistory.Topology.Geometry;
using BigInteger = System.Numerics.BigInteger;

namespace FeatureHistory.Projections.Json;

/// <summary>Four integers of any length. PostgreSQL keeps JSON numbers exact, so SQL can compute with them.</summary>
internal abstract class QuadrupleConverter<T> : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = Create(Next(ref reader), Next(ref reader), Next(ref reader), Next(ref reader));
        return reader.Read() && reader.TokenType == JsonTokenType.EndArray
            ? value
            : throw new JsonException("Expected four integers.");
    }

    protected static void Write(Utf8JsonWriter writer, params ReadOnlySpan<BigInteger> numbers)
    {
        writer.WriteStartArray();
        foreach (var number in numbers)
        {
            if (number.GetBitLength() < 64)
                writer.WriteNumberValue((long)number);
            else
                writer.WriteRawValue(number.ToString(CultureInfo.InvariantCulture), skipInputValidation: true);
        }

        writer.WriteEndArray();
    }

    protected abstract T Create(BigInteger a, BigInteger b, BigInteger c, BigInteger d);

    private static BigInteger Next(ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.Number)
            throw new JsonException("Expected four integers.");
        if (reader.TryGetInt64(out var small))
            return small;
        var digits = reader.HasValueSequence
            ? Encoding.UTF8.GetString(reader.ValueSequence)
            : Encoding.UTF8.GetString(reader.ValueSpan);
        return BigInteger.Parse(digits, CultureInfo.InvariantCulture);
    }
}

/// <summary>[x, y, z, w] for the point (x/w, y/w, z/w).</summary>
internal sealed class PointConverter : QuadrupleConverter<Point>
{
    public override void Write(Utf8JsonWriter writer, Point value, JsonSerializerOptions options) =>
        Write(writer, value.X, value.Y, value.Z, value.W);

    protected override Point Create(BigInteger a, BigInteger b, BigInteger c, BigInteger d) => new(a, b, c, d);
}

/// <summary>[a, b, c, d] for the plane ax + by + cz + d = 0.</summary>
internal sealed class PlaneConverter : QuadrupleConverter<Plane>
{
    public override void Write(Utf8JsonWriter writer, Plane value, JsonSerializerOptions options) =>
        Write(writer, value.A, value.B, value.C, value.D);

    protected override Plane Create(BigInteger a, BigInteger b, BigInteger c, BigInteger d) => new(a, b, c, d);
}

using System.Buffers;

namespace FeatureHistory.Topology.Snapshots;

/// <summary>Writes the numbers of <see cref="SnapshotFormat"/>.</summary>
internal sealed class ByteWriter
{
    private readonly ArrayBufferWriter<byte> buffer = new();

    public ReadOnlySpan<byte> Written => buffer.WrittenSpan;

    public void Write(int number)
    {
        var bytes = buffer.GetSpan(5);
        var used = 0;
        var rest = (uint)number;
        for (; rest >= 0x80; rest >>= 7)
            bytes[used++] = (byte)(rest | 0x80);
        bytes[used] = (byte)rest;
        buffer.Advance(used + 1);
    }

    public void Write(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        foreach (var number in (ReadOnlySpan<BigInteger>)[a, b, c, d])
        {
            var length = number.GetByteCount();
            Write(length);
            number.TryWriteBytes(buffer.GetSpan(length), out _);
            buffer.Advance(length);
        }
    }
}

/// <summary>Reads what <see cref="ByteWriter"/> wrote.</summary>
internal sealed class ByteReader(byte[] bytes, int at)
{
    // Neighbours often share a coordinate or a denominator, and then one array of digits.
    private readonly (int At, int Length, BigInteger Value)[] recent = new (int, int, BigInteger)[4096];

    public int Number()
    {
        var number = 0;
        for (var shift = 0; at < bytes.Length && shift < 32; shift += 7)
        {
            number |= (bytes[at] & 0x7F) << shift;
            if (bytes[at++] < 0x80)
                return number;
        }

        throw new FormatException();
    }

    /// <summary>A number of things that each take a byte or more.</summary>
    public int Length()
    {
        var length = Number();
        if (length < 0 || length > bytes.Length - at)
            throw new FormatException();
        return length;
    }

    public BigInteger Integer()
    {
        var length = Length();
        var digits = bytes.AsSpan(at, length);
        at += length;
        if (length <= 4)
            return new BigInteger(digits);
        var hash = default(HashCode);
        hash.AddBytes(digits);
        ref var known = ref recent[hash.ToHashCode() & (recent.Length - 1)];
        if (!digits.SequenceEqual(bytes.AsSpan(known.At, known.Length)))
            known = (at - length, length, new BigInteger(digits));
        return known.Value;
    }
}

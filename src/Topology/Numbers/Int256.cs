using System.Buffers.Binary;

namespace FeatureHistory.Topology.Numbers;

/// <summary>
/// An accumulator that allocates nothing. It wraps around, so a sum is right whenever its final value fits.
/// </summary>
internal readonly record struct Int256(Int128 High, UInt128 Low)
{
    public static Int256 Product(Int128 a, Int128 b) => new(Int128.BigMul(a, b, out var low), (UInt128)low);

    public static Int256 operator +(Int256 a, Int256 b)
    {
        var low = a.Low + b.Low;
        return new Int256(a.High + b.High + (low < a.Low ? 1 : 0), low);
    }

    public static Int256 operator -(Int256 a, Int256 b) =>
        new(a.High - b.High - (a.Low < b.Low ? 1 : 0), a.Low - b.Low);

    public BigInteger ToBigInteger()
    {
        Span<byte> bytes = stackalloc byte[32];
        BinaryPrimitives.WriteUInt128LittleEndian(bytes, Low);
        BinaryPrimitives.WriteInt128LittleEndian(bytes[16..], High);
        return new BigInteger(bytes);
    }
}

using System.Buffers.Binary;

namespace FeatureHistory.Topology.Numbers;

/// <summary>
/// The 128-bit hash that digests are summed from. It guards against accidents, not against forgery. Stored digests
/// depend on every constant here.
/// </summary>
internal static class Hash
{
    public static UInt128 Of(UInt128 first, UInt128 second) => Scramble(Scramble(first) + second);

    public static UInt128 Of(in BigInteger a, in BigInteger b, in BigInteger c, in BigInteger d) =>
        Absorb(Absorb(Absorb(Absorb(UInt128.One, a), b), c), d);

    private static UInt128 Absorb(UInt128 state, in BigInteger value)
    {
        var length = value.GetByteCount();
        var padded = (length + 15) & ~15;
        var bytes = padded <= 512 ? stackalloc byte[padded] : new byte[padded];
        value.TryWriteBytes(bytes, out _);
        state += (uint)length;
        for (var at = 0; at < padded; at += 16)
            state = Scramble(state ^ BinaryPrimitives.ReadUInt128LittleEndian(bytes[at..]));
        return state;
    }

    // A Feistel network, so a bijection: no two inputs collide.
    private static UInt128 Scramble(UInt128 value)
    {
        var high = (ulong)(value >> 64);
        var low = (ulong)value;
        high ^= Avalanche(low + 0x243F6A8885A308D3);
        low ^= Avalanche(high + 0x13198A2E03707344);
        high ^= Avalanche(low + 0xA4093822299F31D0);
        return new UInt128(high, low);
    }

    private static ulong Avalanche(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}

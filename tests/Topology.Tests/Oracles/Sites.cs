using System.Collections;

namespace FeatureHistory.Topology.Tests.Oracles;

/// <summary>
/// An immutable set of the cubes, squares, segments and points of a small grid, a bit for each. In doubled coordinates,
/// from −1 to 10, each is one site, with as many odd coordinates as it has dimensions.
/// </summary>
internal sealed class Sites
{
    /// <summary>The site at (−1, −1, −1), which no box reaches.</summary>
    public const int FarCorner = 0;

    private const int Extent = 12;
    private const int Total = Extent * Extent * Extent;

    private static readonly int[] Strides = [1, Extent, Extent * Extent];
    private static readonly int[] Everywhere = [.. Enumerable.Range(0, Total)];
    private static readonly int[] Dimensions = ForEach(site => Strides.Count(stride => At(site, stride) % 2 != 0));
    private static readonly int[][] Beside = ForEach(site => NeighboursOf(site).ToArray());
    private static readonly int[][] Above = ForEach(site => Array.FindAll(Beside[site], near => IsAbove(near, site)));
    private static readonly int[][] Below = ForEach(site => Array.FindAll(Beside[site], near => IsAbove(site, near)));
    private static readonly Sites[] ByDimension =
    [
        .. Enumerable.Range(0, 4).Select(dimension => All.Where(site => Dimensions[site] == dimension)),
    ];

    private readonly BitArray bits;

    private Sites(BitArray bits) => this.bits = bits;

    public static Sites None => new(new BitArray(Total));

    public static Sites All => new(new BitArray(Total, true));

    public int Count => Members.Count;

    private List<int> Members => field ??= ListMembers();

    public static Sites operator |(Sites a, Sites b) => new(new BitArray(a.bits).Or(b.bits));

    public static Sites operator &(Sites a, Sites b) => new(new BitArray(a.bits).And(b.bits));

    public static Sites operator ^(Sites a, Sites b) => new(new BitArray(a.bits).Xor(b.bits));

    public static Sites operator -(Sites a, Sites b) => new(new BitArray(b.bits).Not().And(a.bits));

    /// <summary>Between two corners in plain coordinates.</summary>
    public static Sites Box(int[] low, int[] high)
    {
        var box = new BitArray(Total);
        for (var x = 2 * low[0]; x <= 2 * high[0]; x++)
        for (var y = 2 * low[1]; y <= 2 * high[1]; y++)
        for (var z = 2 * low[2]; z <= 2 * high[2]; z++)
            box[(x + 1) * Strides[0] + (y + 1) * Strides[1] + (z + 1) * Strides[2]] = true;
        return new Sites(box);
    }

    public Sites Where(Func<int, bool> holds)
    {
        var chosen = new BitArray(Total);
        foreach (var site in Members)
            chosen[site] = holds(site);
        return new Sites(chosen);
    }

    public Sites OfDimension(int dimension) => this & ByDimension[dimension];

    /// <summary>How many of its sites have one dimension more than a site, and are bounded by it.</summary>
    public int CountAbove(int site)
    {
        var count = 0;
        foreach (var near in Above[site])
            if (bits[near])
                count++;
        return count;
    }

    /// <summary>With all that bounds its sites.</summary>
    public Sites Closure() => Spread([.. Members], Below, within: All);

    public Sites PieceAt(int site) => Spread([site], Beside, within: this);

    public int CountPieces()
    {
        var pieces = 0;
        for (var left = this; left.Count > 0; left -= left.PieceAt(left.Members[0]))
            pieces++;
        return pieces;
    }

    private static T[] ForEach<T>(Func<int, T> find) => [.. Everywhere.Select(find)];

    private static int At(int site, int stride) => site / stride % Extent - 1;

    private static bool IsAbove(int site, int other) => Dimensions[site] > Dimensions[other];

    private static IEnumerable<int> NeighboursOf(int site)
    {
        foreach (var stride in Strides)
        {
            if (At(site, stride) > -1)
                yield return site - stride;
            if (At(site, stride) < Extent - 2)
                yield return site + stride;
        }
    }

    private static Sites Spread(List<int> found, int[][] steps, Sites within)
    {
        var reached = new BitArray(Total);
        foreach (var site in found)
            reached[site] = true;
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var next in steps[found[i]])
            {
                if (reached[next] || !within.bits[next])
                    continue;
                reached[next] = true;
                found.Add(next);
            }
        }

        return new Sites(reached);
    }

    private List<int> ListMembers()
    {
        var members = new List<int>();
        for (var site = 0; site < Total; site++)
            if (bits[site])
                members.Add(site);
        return members;
    }
}

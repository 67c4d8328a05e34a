using Site = (int X, int Y, int Z);

namespace FeatureHistory.Topology.Tests.Oracles;

/// <summary>
/// A closed set of the unit cubes, squares, segments and points of a grid, in doubled coordinates, with the squares
/// that are sheets. Its operations follow the manual's words, on whole sets, and share no code with the kernel.
/// </summary>
internal sealed class GridSet
{
    private const int Extent = 12;

    private static readonly Site[] Steps = [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)];

    private readonly HashSet<Site> sites,
        sheets;

    private GridSet(IEnumerable<Site> chosen, IEnumerable<Site> sheets)
    {
        sites = Closure(chosen);
        this.sheets = [.. sheets.Where(sites.Contains), .. Tops(2)];
    }

    public static GridSet Empty { get; } = new([], []);

    public int Volume => Tops(3).Count();

    public int Area => Surface.Count();

    public int SheetArea => Tops(2).Count();

    public int WireLength => Tops(1).Count();

    public int Solids =>
        Pieces(
            sites.Where(site =>
                Dimension(site) == 3 || (Dimension(site) == 2 && Up(site) == 2 && !sheets.Contains(site))
            )
        );

    private IEnumerable<Site> Surface => sites.Where(site => Dimension(site) == 2 && Up(site) == 1);

    /// <summary>A box that may be flat in any direction.</summary>
    public static GridSet Box(int[] low, int[] high) =>
        new(
            from x in Span(low[0], high[0])
            from y in Span(low[1], high[1])
            from z in Span(low[2], high[2])
            select (x, y, z),
            []
        );

    public GridSet Combine(BooleanOp op, GridSet other) =>
        op switch
        {
            BooleanOp.Add => new(sites.Union(other.sites), sheets.Union(other.sheets)),
            BooleanOp.Cut => new(sites.Except(other.sites), sheets.Except(other.sites).Union(other.sheets)),
            BooleanOp.Xor => new(Either(sites, other.sites), Either(sheets, other.sheets)),
            BooleanOp.Touch => new(sites.Intersect(other.sites), sheets.Union(other.sheets)),
            BooleanOp.Split => new(sites, sheets.Union(other.sheets.Union(other.Surface).Where(site => Up(site) == 2))),
            _ => new(
                AllTops().Intersect(other.Interior()).Union(other.AllTops().Intersect(Interior())),
                sheets.Union(other.sheets)
            ),
        };

    public GridSet ClosedSpaces() => new(Beyond(sites).Except(Piece(Beyond(sites), (-1, -1, -1))), []);

    /// <summary>Components, genus and volumes. The genus is what the Euler characteristic leaves over.</summary>
    public (int, int, int) Skin()
    {
        var skin = Closure(Surface.Union(sheets));
        var components = Pieces(skin);
        var volumes = Pieces(Beyond(skin)) - 1;
        return (components, components + volumes - skin.Sum(site => Dimension(site) % 2 == 0 ? 1 : -1), volumes);
    }

    private static IEnumerable<int> Span(int low, int high) => Enumerable.Range(2 * low, 2 * (high - low) + 1);

    private static IEnumerable<Site> Either(HashSet<Site> a, HashSet<Site> b) => a.Except(b).Union(b.Except(a));

    private static int Dimension(Site site) => (site.X & 1) + (site.Y & 1) + (site.Z & 1);

    private static IEnumerable<Site> Beside(Site site) =>
        Steps.Select(step => (site.X + step.X, site.Y + step.Y, site.Z + step.Z));

    private static HashSet<Site> Beyond(HashSet<Site> taken) =>
        [
            .. (
                from x in Enumerable.Range(-1, Extent)
                from y in Enumerable.Range(-1, Extent)
                from z in Enumerable.Range(-1, Extent)
                select (x, y, z)
            ).Except(taken),
        ];

    private static HashSet<Site> Closure(IEnumerable<Site> chosen)
    {
        var closed = chosen.ToHashSet();
        for (var dimension = 3; dimension > 0; dimension--)
            closed.UnionWith([
                .. closed
                    .Where(site => Dimension(site) == dimension)
                    .SelectMany(Beside)
                    .Where(site => Dimension(site) < dimension),
            ]);
        return closed;
    }

    private static List<Site> Piece(HashSet<Site> left, Site first)
    {
        List<Site> piece = left.Remove(first) ? [first] : [];
        for (var i = 0; i < piece.Count; i++)
            piece.AddRange(Beside(piece[i]).Where(left.Remove));
        return piece;
    }

    private static int Pieces(IEnumerable<Site> all)
    {
        var left = all.ToHashSet();
        return left.ToList().Count(first => Piece(left, first).Count > 0);
    }

    private IEnumerable<Site> Above(Site site) =>
        Beside(site).Where(other => Dimension(other) > Dimension(site) && sites.Contains(other));

    private int Up(Site site) => Above(site).Count();

    private IEnumerable<Site> AllTops() => sites.Where(site => Up(site) == 0);

    private IEnumerable<Site> Tops(int dimension) => AllTops().Where(site => Dimension(site) == dimension);

    private IEnumerable<Site> Interior() =>
        sites.Except(Closure(sites.Where(site => Above(site).ToList() is [var only] && Up(only) == 0)));
}

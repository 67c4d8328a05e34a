namespace FeatureHistory.Topology.Tests.Oracles;

/// <summary>
/// A closed set of the unit cubes, squares, segments and points of a grid, with the squares that are sheets. Its
/// operations follow the manual's words, on whole sets, and share no code with the kernel.
/// </summary>
internal sealed class GridSet
{
    private readonly Sites sites;
    private readonly Sites sheets;

    private GridSet(Sites chosen, Sites sheets)
    {
        sites = chosen.Closure();
        this.sheets = (sheets & sites) | Tops(2);
    }

    public static GridSet Empty { get; } = new(Sites.None, Sites.None);

    public int Volume => Tops(3).Count;

    public int Area => Surface.Count;

    public int SheetArea => Tops(2).Count;

    public int WireLength => Tops(1).Count;

    public int Solids => (Tops(3) | (SquaresWith(cubes: 2) - sheets)).CountPieces();

    private Sites Surface => SquaresWith(cubes: 1);

    /// <summary>A box that may be flat in any direction.</summary>
    public static GridSet Box(int[] low, int[] high) => new(Sites.Box(low, high), Sites.None);

    public GridSet Combine(BooleanOp op, GridSet other) =>
        op switch
        {
            BooleanOp.Add => new(sites | other.sites, sheets | other.sheets),
            BooleanOp.Cut => new(sites - other.sites, (sheets - other.sites) | other.sheets),
            BooleanOp.Xor => new(sites ^ other.sites, sheets ^ other.sheets),
            BooleanOp.Touch => new(sites & other.sites, sheets | other.sheets),
            BooleanOp.Split => new(sites, sheets | ((other.sheets | other.Surface) & SquaresWith(cubes: 2))),
            _ => new((AllTops() & other.Interior()) | (other.AllTops() & Interior()), sheets | other.sheets),
        };

    public GridSet ClosedSpaces()
    {
        var beyond = Sites.All - sites;
        return new(beyond - beyond.PieceAt(Sites.FarCorner), Sites.None);
    }

    /// <summary>Components, genus and volumes. The genus is what the Euler characteristic leaves over.</summary>
    public (int, int, int) Skin()
    {
        var skin = (Surface | sheets).Closure();
        var components = skin.CountPieces();
        var volumes = (Sites.All - skin).CountPieces() - 1;
        var euler = skin.OfDimension(0).Count - skin.OfDimension(1).Count + skin.OfDimension(2).Count;
        return (components, components + volumes - euler, volumes);
    }

    private Sites SquaresWith(int cubes) => sites.OfDimension(2).Where(site => sites.CountAbove(site) == cubes);

    private Sites AllTops() => sites.Where(site => sites.CountAbove(site) == 0);

    private Sites Tops(int dimension) => sites.OfDimension(dimension).Where(site => sites.CountAbove(site) == 0);

    // The boundary consists of the sites that bound just one other, which itself bounds none.
    private Sites Interior()
    {
        var tops = AllTops();
        return sites - sites.Where(site => sites.CountAbove(site) == 1 && tops.CountAbove(site) == 1).Closure();
    }
}

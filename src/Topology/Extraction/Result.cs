using System.Globalization;
using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Queries;

namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// Masuda's resultant object: the cells that the expression selects, with their boundaries. The properties, the
/// digest, the bounds and the count of solids follow the cells that changed; the other methods walk the whole result.
/// </summary>
public sealed class Result
{
    private readonly Store store;
    private readonly Expression expression;
    private readonly MaterialCells material;
    private readonly ThinCells thin;
    private readonly ResultBounds bounds;
    private readonly SolidCount solidCount;

    // The faces and regions that have changed since the solids were last counted.
    private readonly IndexMap uncounted = new();

    internal Result(Store store, Expression expression)
    {
        this.store = store;
        this.expression = expression;
        material = new MaterialCells(store, expression);
        thin = new ThinCells(store, expression);
        bounds = new ResultBounds(store, cell =>
            thin.Contains(cell) || (cell.Kind == CellKind.Face && IsOnSurface(cell.Face))
        );
        solidCount = new SolidCount(store, material.Regions, thin.Contains);
    }

    public double Volume => Measure.ToVolume(Current.material.Total.Volume);

    /// <summary>Of the boundary of the material.</summary>
    public double Area => Measure.ToArea(Current.material.Total.Area);

    /// <summary>Of the faces with material on neither side.</summary>
    public double SheetArea => Measure.ToArea(Current.thin.Area);

    /// <summary>Of the edges on no face and in no material.</summary>
    public double WireLength => Measure.ToLength(Current.thin.Length);

    internal string Digest =>
        (store.WireframeHash + Current.material.Total.Hash + thin.Hash).ToString("x32", CultureInfo.InvariantCulture);

    internal IEnumerable<Cell> ThinCells => Current.thin.Cells;

    // Masuda's extracting operation, for what changed since it last ran.
    private Result Current
    {
        get
        {
            var primitives = expression.TakeChanged();
            material.CatchUp(primitives);
            thin.CatchUp(primitives);
            foreach (var index in store.ChangedForResult.Keys)
            {
                bounds.Note(Cell.At(index));
                if (Cell.At(index).Kind >= CellKind.Face)
                    uncounted.Add(index);
            }

            store.ChangedForResult.Clear();
            return this;
        }
    }

    /// <summary>
    /// The pieces of material. Those that meet only in edges or vertices, or that a sheet divides, count apart.
    /// </summary>
    public int CountSolids()
    {
        var count = Current.solidCount.CatchUp(uncounted.Keys);
        uncounted.Clear();
        return count;
    }

    /// <summary>
    /// Its faces, with coplanar neighbours joined where their tags are equal. Sheets within material are left out.
    /// </summary>
    /// <param name="tagOf">Takes the faces of primitives that a piece lies in.</param>
    public Skin FindSkin(Func<IReadOnlyList<Origin>, int> tagOf)
    {
        var solids = Solids();
        var regions = material.Regions;
        var sheets = ThinFaces()
            .Where(face => !regions.Contains(store[face].Front))
            .Select(face => new Side(face, true));
        return Skin.Of(store, Surface().Concat(sheets), face =>
            (tagOf(OriginsOf(face)), SolidAt(store[face].Front) ?? SolidAt(store[face].Back))
        );

        int? SolidAt(RegionId region) => regions.Contains(region) ? solids.Find(region.Value) : null;
    }

    /// <summary>
    /// Shpitalni and Lipson's counts for the skin: the boundary of the material, and the sheets outside and within it.
    /// </summary>
    public ThinWall SurveySkin() =>
        ThinWall.Of(new Surfaces(store, [.. Surface().Select(side => side.Face), .. ThinFaces()]), []);

    /// <summary>The least and the greatest x, y and z; null if the result is empty.</summary>
    public (double[] Low, double[] High)? FindBounds()
    {
        var all = Current.bounds.Find();
        return all == Extent.Empty ? null : ([all.X0, all.Y0, all.Z0], [all.X1, all.Y1, all.Z1]);
    }

    /// <summary>
    /// The boundary of the material. Triangles that meet share whole edges, and equal corners are the same object.
    /// </summary>
    public IEnumerable<Triangle> Triangulate() => Surface().SelectMany(Triangulate);

    /// <summary>The faces of the material's boundary, and then the sheets outside and within it.</summary>
    public IEnumerable<ResultFace> FindFaces() =>
        Surface()
            .Concat(ThinFaces().Select(face => new Side(face, true)))
            .Select(side => new ResultFace(
                side.Face,
                OriginsOf(side.Face),
                Measure.ToArea(Measure.Area(store[side.Face])),
                Triangulate(side)
            ));

    /// <summary>Of the material, with density 1; null if there is none.</summary>
    public Moments? FindMoments() => Moments.Of([.. Triangulate()]);

    internal IEnumerable<Triangle> Triangulate(Side side) => Triangulate(store, side);

    internal static IEnumerable<Triangle> Triangulate(Store store, Side side)
    {
        var loops = store.LoopsOf(side.Face).ToList().Select(store.PointsOf);
        foreach (var triangle in Triangulation.Of(store[side.Face].Plane, loops))
            yield return side.IsFront ? triangle : new Triangle(triangle.A, triangle.C, triangle.B);
    }

    // The outward sides of the faces that have material on just one side.
    internal IEnumerable<Side> Surface()
    {
        var regions = Current.material.Regions;
        return store.AllFaces.Where(IsOnSurface).Select(face => new Side(face, regions.Contains(store[face].Back)));
    }

    internal bool Shows(Cell cell) =>
        Current.thin.Contains(cell)
        || cell.Kind switch
        {
            CellKind.Region => material.Regions.Contains(cell.Region),
            CellKind.Face => IsOnSurface(cell.Face),
            _ => false,
        };

    private Origin[] OriginsOf(FaceId face) =>
        Array.FindAll(store[face].Label.Origins.ToArray(), origin => origin.Part.Kind == CellKind.Face);

    private DisjointSets Solids()
    {
        var solids = new DisjointSets();
        var regions = Current.material.Regions;
        foreach (var region in regions)
        {
            solids.Find(region.Value);
            foreach (var side in store[region].Sides)
            {
                var beyond = store.RegionAt(side.Mate);
                if (regions.Contains(beyond))
                    solids.Join(region.Value, beyond.Value);
            }
        }

        return solids;
    }

    private bool IsOnSurface(FaceId face) =>
        material.Regions.Contains(store[face].Front) != material.Regions.Contains(store[face].Back);

    private IEnumerable<FaceId> ThinFaces() =>
        Current
            .thin.Cells.Where(cell => cell.Kind == CellKind.Face)
            .Select(cell => cell.Face)
            .OrderBy(face => face.Value);
}

/// <summary>One face of the result.</summary>
/// <param name="Origins">The faces of primitives that it lies in.</param>
/// <param name="Triangles">Worked out when they are asked for, which must be before the model changes.</param>
public sealed record ResultFace(FaceId Id, IReadOnlyList<Origin> Origins, double Area, IEnumerable<Triangle> Triangles);

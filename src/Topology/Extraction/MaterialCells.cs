namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// The volumes that the expression selects, and what each face adds to the digest, the volume and the area.
/// </summary>
internal sealed class MaterialCells(Store store, Expression expression)
{
    // From here on, as after a load, they are measured on all cores.
    private const int ManyFaces = 8192;

    private readonly HashSet<RegionId> selected = [];
    private readonly Dictionary<RegionId, Content> contents = [];
    private readonly Table<Share> shares = new();

    private enum Content
    {
        Empty,
        Hidden,
        Material,
    }

    public IReadOnlySet<RegionId> Regions => selected;

    public Share Total { get; private set; }

    /// <summary>Looks again at the cells that changed, and at the volumes of the primitives whose terms did.</summary>
    public void CatchUp(List<int> primitives)
    {
        var changed = store.ChangedForResult;
        foreach (var volume in primitives.SelectMany(store.Provenance.VolumesOf))
            changed.Add(volume.Index);
        // Evaluating a region adds its faces to the list.
        var known = changed.Keys.Length;
        for (var i = 0; i < known; i++)
            if (Cell.At(changed.Keys[i]) is { Kind: CellKind.Region } cell)
                Evaluate(cell.Region);
        var faces = new List<FaceId>();
        foreach (var index in changed.Keys)
            if (Cell.At(index) is { Kind: CellKind.Face } cell && Renew(cell.Face))
                faces.Add(cell.Face);
        Total += faces.Count < ManyFaces ? Tally(faces) : TallyOnAllCores(faces);
    }

    private void Evaluate(RegionId region)
    {
        var exists = store.Contains(region);
        var content =
            !exists || !store[region].Shape.IsVolume ? Content.Empty
            : expression.Selects(store[region].Label) ? Content.Material
            : Content.Hidden;
        if (content == contents.GetValueOrDefault(region))
            return;
        if (content == Content.Empty)
            contents.Remove(region);
        else
            contents[region] = content;
        if (content == Content.Material)
            selected.Add(region);
        else
            selected.Remove(region);
        if (!exists)
            return;
        foreach (var side in store[region].Sides)
            store.ChangedForResult.Add(((Cell)side.Face).Index);
    }

    // Takes a face's old share out, and says whether it is to have a new one.
    private bool Renew(FaceId face)
    {
        if (shares.Contains(face.Value))
        {
            Total -= shares[face.Value];
            shares.Remove(face.Value);
        }

        if (store.Contains(face))
            shares.Add(face.Value, default);
        return store.Contains(face);
    }

    // It writes only the shares of these faces.
    private Share Tally(IEnumerable<FaceId> faces)
    {
        var sum = default(Share);
        foreach (var face in faces)
        {
            var share = ShareOf(store[face]);
            shares[face.Value] = share;
            sum += share;
        }

        return sum;
    }

    private Share TallyOnAllCores(List<FaceId> faces)
    {
        var chunks = faces.Chunk(ManyFaces / 4).ToArray();
        return chunks.AsParallel().Select(Tally).Aggregate(default(Share), (sum, share) => sum + share);
    }

    private Share ShareOf(in FaceRecord face)
    {
        var front = contents.GetValueOrDefault(face.Front);
        var back = contents.GetValueOrDefault(face.Back);
        var hash = Hash.Of(Hash.Of(face.Plane.Hash, face.BoundarySum.Hash), (uint)(3 * (int)front + (int)back));
        var materialInFront = front == Content.Material;
        var materialBehind = back == Content.Material;
        if (materialInFront == materialBehind)
            return new Share(hash, 0, 0);
        var volume = Measure.Volume(face);
        return new Share(hash, materialBehind ? -volume : volume, Measure.Area(face));
    }

    /// <summary>What one face adds, in the units of <see cref="Measure"/>.</summary>
    internal readonly record struct Share(UInt128 Hash, BigInteger Volume, BigInteger Area)
    {
        // Most faces are hidden, and adding their zeros would copy the sums.
        public static Share operator +(Share a, Share b)
        {
            if (b.Area.IsZero && b.Volume.IsZero)
                return a with { Hash = a.Hash + b.Hash };
            return new Share(a.Hash + b.Hash, a.Volume + b.Volume, a.Area + b.Area);
        }

        public static Share operator -(Share a, Share b) => a + new Share(UInt128.Zero - b.Hash, -b.Volume, -b.Area);
    }
}

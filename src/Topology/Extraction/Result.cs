using System.Globalization;
using FeatureHistory.Topology.Connectivity;
using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// Masuda's resultant object: the volumes that the expression selects, with their boundaries. <see cref="Volume"/>,
/// <see cref="Area"/> and the digest follow the cells that changed; the methods walk the whole result.
/// </summary>
public sealed class Result
{
    private const int AreaBits = 2 * Anchor.FractionBits, FactorBits = 52;

    private readonly Store store;
    private readonly Expression expression;
    private readonly HashSet<RegionId> selected = [];
    private readonly Dictionary<RegionId, Content> contents = [];
    private readonly Table<Share> shares = new();
    private Share total;

    internal Result(Store store, Expression expression) => (this.store, this.expression) = (store, expression);

    private enum Content
    {
        Empty,
        Hidden,
        Material,
    }

    public double Volume => Rounding.ToDouble(Total().SixVolumes, (BigInteger)6 << AreaBits);

    /// <summary>Of the boundary of the material.</summary>
    public double Area => Rounding.ToDouble(Total().TwoAreas, (BigInteger)2 << (AreaBits + FactorBits));

    internal string Digest => (store.WireframeHash + Total().Hash).ToString("x32", CultureInfo.InvariantCulture);

    /// <summary>The pieces of material. Those that meet only in edges or vertices count apart.</summary>
    public int CountSolids()
    {
        CatchUp();
        var solids = new DisjointSets();
        foreach (var region in selected)
            foreach (var beyond in store[region].Sides.Select(side => store.RegionAt(side.Mate)))
                solids.Join(region.Value, (selected.Contains(beyond) ? beyond : region).Value);
        return solids.Count;
    }

    /// <summary>The least and the greatest x, y and z; null if the result is empty.</summary>
    public (double[] Low, double[] High)? FindBounds()
    {
        double[] low = [double.MaxValue, double.MaxValue, double.MaxValue], high = [double.MinValue, double.MinValue, double.MinValue];
        foreach (var point in Skin().SelectMany(side => store.PointsOf(store[side.Face].Outer)))
            for (var axis = 0; axis < 3; axis++)
                (low[axis], high[axis]) = (Math.Min(low[axis], point[axis]), Math.Max(high[axis], point[axis]));
        return selected.Count == 0 ? null : (low, high);
    }

    /// <summary>The boundary of the material. Triangles that meet share whole edges, and equal corners are the same object.</summary>
    public IEnumerable<Triangle> Triangulate() => Skin().SelectMany(side => Triangulation
        .Of(store[side.Face].Plane, store.LoopsOf(side.Face).ToList().Select(store.PointsOf))
        .Select(triangle => side.IsFront ? triangle : new Triangle(triangle.A, triangle.C, triangle.B)));

    /// <summary>Masuda's extracting operation, for what changed since it last ran.</summary>
    private void CatchUp()
    {
        var changed = store.ChangedForResult;
        foreach (var volume in expression.TakeChanged().SelectMany(store.Provenance.VolumesOf)) changed.Add(volume.Index);
        for (var (i, known) = (0, changed.Keys.Length); i < known; i++)
            if (Cell.At(changed.Keys[i]) is { Kind: CellKind.Region } cell) Evaluate(cell.Region);
        foreach (var index in changed.Keys)
            if (Cell.At(index) is { Kind: CellKind.Face } cell) Tally(cell.Face);
        changed.Clear();
    }

    private Share Total()
    {
        CatchUp();
        return total;
    }

    // The outward sides of the faces that have material on just one side.
    private IEnumerable<Side> Skin()
    {
        CatchUp();
        return store.AllFaces
            .Where(face => selected.Contains(store[face].Front) != selected.Contains(store[face].Back))
            .Select(face => new Side(face, selected.Contains(store[face].Back)));
    }

    private void Evaluate(RegionId region)
    {
        var exists = store.Contains(region);
        var content = !exists || !store[region].Shape.IsVolume
            ? Content.Empty
            : expression.Selects(store[region].Label) ? Content.Material : Content.Hidden;
        if (content == contents.GetValueOrDefault(region)) return;
        if (content == Content.Empty) contents.Remove(region);
        else contents[region] = content;
        if (content == Content.Material) selected.Add(region);
        else selected.Remove(region);
        if (!exists) return;
        foreach (var side in store[region].Sides) store.ChangedForResult.Add(((Cell)side.Face).Index);
    }

    private void Tally(FaceId face)
    {
        if (shares.Contains(face.Value))
        {
            total -= shares[face.Value];
            shares.Remove(face.Value);
        }

        if (!store.Contains(face)) return;
        shares.Add(face.Value, ShareOf(store[face]));
        total += shares[face.Value];
    }

    private Share ShareOf(in FaceRecord face)
    {
        var (plane, front, back) = (face.Plane, contents.GetValueOrDefault(face.Front), contents.GetValueOrDefault(face.Back));
        var hash = Hash.Of(Hash.Of(plane.Hash, face.Outline.Hash), (uint)(3 * (int)front + (int)back));
        if (front == Content.Material == (back == Content.Material)) return new Share(hash, 0, 0);

        // The face adds the cone from the origin to it. Its tilt stretches the projected area by a factor from 1 to √3.
        var projected = face.Outline.TwiceArea.ToBigInteger();
        var cone = projected * plane.D / BigInteger.Abs(plane.Normal[plane.Axis]);
        var stretch = Math.Sqrt(1 + plane.Slope(plane.U) * plane.Slope(plane.U) + plane.Slope(plane.V) * plane.Slope(plane.V));
        return new Share(hash, back == Content.Material ? -cone : cone, projected * (long)Math.ScaleB(stretch, FactorBits));
    }

    /// <summary>What one face adds. All are integers, so the totals do not depend on the order of the edits.</summary>
    private readonly record struct Share(UInt128 Hash, BigInteger SixVolumes, BigInteger TwoAreas)
    {
        public static Share operator +(Share a, Share b) => new(a.Hash + b.Hash, a.SixVolumes + b.SixVolumes, a.TwoAreas + b.TwoAreas);

        public static Share operator -(Share a, Share b) => new(a.Hash - b.Hash, a.SixVolumes - b.SixVolumes, a.TwoAreas - b.TwoAreas);
    }
}

namespace FeatureHistory.Topology.Snapshots;

/// <summary>Writes a store in <see cref="SnapshotFormat"/>. Every cycle starts at its least member, so the bytes are canonical.</summary>
internal sealed class SnapshotWriter(Store store, BinaryWriter output)
{
    private readonly Dictionary<Plane, int> planes = [];

    public static byte[] Write(Store store)
    {
        using var bytes = new MemoryStream();
        using var output = new BinaryWriter(bytes);
        foreach (var number in (int[])[SnapshotFormat.Version, store.Vertices.Ceiling, store.Edges.Ceiling, store.Faces.Ceiling,
            store.Regions.Ceiling])
            output.Write(number);
        new SnapshotWriter(store, output).WriteCells();
        return bytes.ToArray();
    }

    private void WriteCells()
    {
        Write(store.Regions.Count);
        foreach (var id in store.AllRegions)
        {
            var shape = store[id].Shape;
            Write(id, shape.IsVolume ? 1 : 0, shape.Shells, shape.Holes);
        }

        Write(store.Vertices.Count);
        foreach (var id in store.AllVertices)
        {
            var point = store[id].Point;
            Write(id, store[id].Region.Value);
            Write(point.X, point.Y, point.Z, point.W);
        }

        Write(store.Edges.Count);
        foreach (var id in store.AllEdges) Write(id, store[id].Start.Value, store[id].End.Value, store[id].Region.Value);
        Write(store.Faces.Count);
        foreach (var id in store.AllFaces) WriteFace(id);
        foreach (var id in store.AllEdges)
            WriteCycle(store.CoedgesAround(id).ToList().ConvertAll(coedge => store.SideAhead(coedge).Index));
    }

    private void WriteFace(FaceId id)
    {
        var plane = store[id].Plane;
        var isNew = planes.TryAdd(plane, planes.Count);
        Write(id, store[id].Front.Value, store[id].Back.Value, store[id].Loops, planes[plane]);
        if (isNew) Write(plane.A, plane.B, plane.C, plane.D);
        var loops = store.LoopsOf(id).ToList().ConvertAll(loop => (
            Lone: store[loop].Vertex.Value,
            Uses: store.CoedgesAlong(loop).ToList().ConvertAll(coedge => 2 * store[coedge].Edge.Value + (store[coedge].Forward ? 1 : 0))));
        if (loops.Count > 2) loops = [loops[0], .. loops.Skip(1).OrderBy(loop => (loop.Lone, loop.Uses.DefaultIfEmpty().Min()))];
        foreach (var (lone, uses) in loops)
        {
            Write(lone);
            WriteCycle(uses);
        }
    }

    private void WriteCycle(List<int> members)
    {
        Write(members.Count);
        var least = members.Count == 0 ? 0 : members.IndexOf(members.Min());
        for (var i = 0; i < members.Count; i++) Write(members[(least + i) % members.Count]);
    }

    private void Write(Cell cell, params ReadOnlySpan<int> fields)
    {
        Write(cell.Number);
        Write(store.LabelOf(cell).Origins.Length);
        foreach (var (primitive, part) in store.LabelOf(cell).Origins)
        {
            Write(primitive);
            Write(part.Index);
        }

        foreach (var field in fields) Write(field);
    }

    private void Write(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        foreach (var number in (ReadOnlySpan<BigInteger>)[a, b, c, d])
        {
            var bytes = number.ToByteArray();
            Write(bytes.Length);
            output.Write(bytes);
        }
    }

    private void Write(int number) => output.Write7BitEncodedInt(number);
}

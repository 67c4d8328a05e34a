using System.Buffers.Binary;

namespace FeatureHistory.Topology.Snapshots;

/// <summary>
/// Writes a store in <see cref="SnapshotFormat"/>. Every cycle starts at its least member, so the bytes are canonical.
/// </summary>
internal sealed class SnapshotWriter(Store store)
{
    private readonly ByteWriter output = new();
    private readonly OrderedDictionary<Plane, int> planes = [];

    // Coedges are numbered from 1 as they are written, which are the ids that they get when read.
    private readonly int[] numbers = new int[store.Coedges.Ceiling];
    private readonly List<int> cycle = [];
    private int coedges;
    private int lastId;

    public static byte[] Write(Store store)
    {
        var structure = new SnapshotWriter(store);
        var geometry = new ByteWriter();
        var header = new byte[SnapshotFormat.HeaderLength + 4];
        structure.WriteCells();
        geometry.Write(store.Vertices.Count);
        foreach (var point in store.AllVertices.Select(id => store[id].Point))
            geometry.Write(point.X, point.Y, point.Z, point.W);
        geometry.Write(structure.planes.Count);
        foreach (var plane in structure.planes.Keys)
            geometry.Write(plane.A, plane.B, plane.C, plane.D);
        int[] fields =
        [
            SnapshotFormat.Version,
            store.Vertices.Ceiling,
            store.Edges.Ceiling,
            store.Faces.Ceiling,
            store.Regions.Ceiling,
            geometry.Written.Length,
        ];
        foreach (var (i, field) in fields.Index())
            BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4 * i), field);
        return [.. header, .. geometry.Written, .. structure.output.Written];
    }

    private void WriteCells()
    {
        Begin(store.Regions.Count);
        foreach (var id in store.AllRegions)
            Write(id, store[id].Shape.IsVolume ? 1 : 0, store[id].Shape.Shells, store[id].Shape.Holes);
        Begin(store.Vertices.Count);
        foreach (var id in store.AllVertices)
            Write(id, store[id].Region.Value);
        Begin(store.Edges.Count);
        foreach (var id in store.AllEdges)
            Write(id, store[id].Start.Value, store[id].End.Value, store[id].Region.Value);
        Begin(store.Faces.Count);
        foreach (var id in store.AllFaces)
            WriteFace(id);
        foreach (var id in store.AllEdges)
        {
            cycle.Clear();
            foreach (var coedge in store.CoedgesAround(id))
                cycle.Add(numbers[coedge.Value]);
            var least = cycle.Count == 0 ? 0 : cycle.IndexOf(cycle.Min());
            output.Write(cycle.Count);
            for (var i = 0; i < cycle.Count; i++)
                output.Write(cycle[(least + i) % cycle.Count] - (i == 0 ? 0 : cycle[least]));
        }
    }

    private void WriteFace(FaceId id)
    {
        ref var face = ref store[id];
        planes.TryAdd(face.Plane, planes.Count, out var plane);
        Write(id, face.Front.Value, face.Back.Value, face.Loops, plane);
        WriteLoop(face.Outer);
        if (face.Loops == 1)
            return;
        var rings = store.LoopsOf(id).ToList().Skip(1);
        foreach (var ring in rings.OrderBy(loop => (store[loop].Vertex.Value, LeastUse(loop))))
            WriteLoop(ring);
    }

    private void WriteLoop(LoopId loop)
    {
        var least = LeastUse(loop);
        var coedge = store[loop].First;
        output.Write(store[loop].Vertex.Value);
        output.Write(store[loop].Coedges);
        while (coedge != default && UseOf(coedge) != least)
            coedge = store[coedge].Next;
        for (var i = 0; i < store[loop].Coedges; i++)
        {
            output.Write(i == 0 ? least : UseOf(coedge) - least);
            coedges++;
            numbers[coedge.Value] = coedges;
            coedge = store[coedge].Next;
        }
    }

    private int UseOf(CoedgeId coedge) => 2 * store[coedge].Edge.Value + (store[coedge].Forward ? 1 : 0);

    private int LeastUse(LoopId loop)
    {
        var least = int.MaxValue;
        foreach (var coedge in store.CoedgesAlong(loop))
            least = Math.Min(least, UseOf(coedge));
        return least;
    }

    private void Begin(int count)
    {
        output.Write(count);
        lastId = 0;
    }

    private void Write(Cell cell, params ReadOnlySpan<int> fields)
    {
        output.Write(cell.Number - lastId);
        lastId = cell.Number;
        output.Write(store.LabelOf(cell).Origins.Length);
        foreach (var (primitive, part) in store.LabelOf(cell).Origins)
        {
            output.Write(primitive);
            output.Write(part.Index);
        }

        foreach (var field in fields)
            output.Write(field);
    }
}

using System.Buffers.Binary;

namespace FeatureHistory.Topology.Snapshots;

/// <summary>
/// Fills an empty store from <see cref="SnapshotFormat"/>. One thread links the cells while another makes the points
/// and planes; the sums that need both come last.
/// </summary>
internal sealed class SnapshotReader(Store store, ByteReader input)
{
    private readonly List<(FaceId Face, int Plane)> faces = [];

    // The pieces of a cell tend to be read close together, and share their label again.
    private readonly Label[] recent = new Label[4096];
    private Origin[] origins = new Origin[16];
    private int lastId;

    public static void Read(byte[] snapshot, Store store)
    {
        try
        {
            if (Field(0) != SnapshotFormat.Version)
                throw new InvalidDataException($"The snapshot has version {Field(0)}, not {SnapshotFormat.Version}.");
            store.Vertices.RaiseCeiling(Field(1));
            store.Edges.RaiseCeiling(Field(2));
            store.Faces.RaiseCeiling(Field(3));
            store.Regions.RaiseCeiling(Field(4));
            var geometry = Task.Run(() => ReadGeometry(new ByteReader(snapshot, SnapshotFormat.HeaderLength + 4)));
            var reader = new SnapshotReader(
                store,
                new ByteReader(snapshot, SnapshotFormat.HeaderLength + 4 + Field(5))
            );
            reader.ReadCells();
            reader.Place(geometry.GetAwaiter().GetResult());
        }
        catch (Exception fault)
            when (fault is FormatException or ArgumentException or IndexOutOfRangeException or ArithmeticException)
        {
            throw new InvalidDataException("The snapshot is damaged.", fault);
        }

        int Field(int number) => BinaryPrimitives.ReadInt32LittleEndian(snapshot.AsSpan(4 * number));
    }

    private static Places ReadGeometry(ByteReader bytes)
    {
        var points = new Point[bytes.Length()];
        var summaries = GC.AllocateUninitializedArray<PointSummary>(points.Length);
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = new Point(bytes.Integer(), bytes.Integer(), bytes.Integer(), bytes.Integer(), common: 1);
            summaries[i] = new PointSummary(points[i]);
        }
        var planes = new Plane[bytes.Length()];
        for (var i = 0; i < planes.Length; i++)
            planes[i] = new Plane(bytes.Integer(), bytes.Integer(), bytes.Integer(), bytes.Integer(), common: 1);
        return new Places(points, summaries, planes);
    }

    private static int Known<T>(Table<T> table, int id)
        where T : struct => table.Contains(id) ? id : throw new FormatException();

    private void ReadCells()
    {
        store.RemoveRegion(RegionId.Outside);
        for (var count = Begin(); count > 0; count--)
        {
            var id = new RegionId(Fresh(store.Regions));
            var label = ReadLabel();
            store.AddRegion(id, new RegionShape(input.Number() == 1, input.Number(), input.Number()), label);
        }

        for (var count = Begin(); count > 0; count--)
        {
            var id = new VertexId(Fresh(store.Vertices));
            store.Vertices.Add(id.Value, default);
            store.Relabel(id, ReadLabel());
            store.Place(id, RegionOrNone());
        }

        for (var count = Begin(); count > 0; count--)
            ReadEdge();
        for (var count = Begin(); count > 0; count--)
            ReadFace();
        foreach (var edge in store.AllEdges)
            ReadRadialCycle(edge);
    }

    // The first coedge has the least number, and the others are given by their distance from it.
    private void ReadRadialCycle(EdgeId edge)
    {
        var least = 0;
        for (var count = input.Length(); count > 0; count--)
        {
            var coedge = new CoedgeId(Known(store.Coedges, least + input.Number()));
            if (store[coedge].Edge != edge)
                throw new FormatException();
            store.AddToRadialCycle(coedge);
            if (least == 0)
                least = coedge.Value;
        }
    }

    private void ReadEdge()
    {
        var id = new EdgeId(Fresh(store.Edges));
        var label = ReadLabel();
        var start = new VertexId(Known(store.Vertices, input.Number()));
        var end = new VertexId(Known(store.Vertices, input.Number()));
        store.Edges.Add(
            id.Value,
            new EdgeRecord
            {
                Start = start,
                End = end,
                NextAtStart = store[start].FirstEdge,
                NextAtEnd = store[end].FirstEdge,
            }
        );
        store[start].FirstEdge = id;
        store[end].FirstEdge = id;
        store.Relabel(id, label);
        store.Place(id, RegionOrNone());
    }

    private void ReadFace()
    {
        var id = new FaceId(Fresh(store.Faces));
        var label = ReadLabel();
        var front = RegionOrNone();
        var back = RegionOrNone();
        var loops = input.Length();
        faces.Add((id, input.Number()));
        store.AddFace(id, null!, label, front, back);
        for (var i = 0; i < loops; i++)
            ReadLoop(id);
    }

    // A use is twice an edge's id, plus 1 if it runs forwards. As around an edge, the first is the least.
    private void ReadLoop(FaceId face)
    {
        var loop = store.AddLoop(face);
        var lone = input.Number();
        if (lone != 0)
            store.SetLoneVertex(loop, new VertexId(Known(store.Vertices, lone)));
        var count = input.Length();
        store[loop].Coedges = count;
        store[face].Coedges += count;

        var least = 0;
        var previous = default(CoedgeId);
        for (var i = 0; i < count; i++)
        {
            var use = least + input.Number();
            var record = new CoedgeRecord
            {
                Edge = new EdgeId(Known(store.Edges, use / 2)),
                Forward = use % 2 == 1,
                Loop = loop,
            };
            var coedge = new CoedgeId(store.Coedges.Add(record));
            if (i == 0)
            {
                store[loop].First = coedge;
                least = use;
            }
            else
            {
                store.Link(previous, coedge);
            }

            previous = coedge;
        }

        if (count > 0)
            store.Link(previous, store[loop].First);
    }

    private void Place(Places geometry)
    {
        foreach (var (i, id) in store.AllVertices.Index())
        {
            store[id].Point = geometry.Points[i];
            store[id].Summary = geometry.Summaries[i];
            store.WireframeHash += geometry.Summaries[i].Hash;
        }

        // Each thread writes only the records of its own faces.
        var half = Task.Run(() => SumBoundaries(faces[..(faces.Count * 3 / 5)], geometry.Planes));
        SumBoundaries(faces[(faces.Count * 3 / 5)..], geometry.Planes);
        foreach (var id in store.AllEdges)
            store.WireframeHash += store.HashOf(id);
        half.GetAwaiter().GetResult();
    }

    private void SumBoundaries(List<(FaceId Face, int Plane)> some, Plane[] planes)
    {
        foreach (var (id, plane) in some)
        {
            store[id].Plane = planes[plane];
            foreach (var loop in store.LoopsOf(id))
            foreach (var coedge in store.CoedgesAlong(loop))
                store[id].BoundarySum += store.BoundarySumOf(coedge);
        }
    }

    private Label ReadLabel()
    {
        var length = input.Length();
        var hash = 0;
        if (length > origins.Length)
            origins = new Origin[length];
        for (var i = 0; i < length; i++)
        {
            origins[i] = new Origin(input.Number(), Cell.At(input.Number()));
            hash = 31 * hash + 613 * origins[i].Primitive + origins[i].Part.Index;
        }

        ref var known = ref recent[hash & (recent.Length - 1)];
        if (!known.Origins.SequenceEqual(origins.AsSpan(0, length)))
            known = new Label(origins[..length]);
        return known;
    }

    // Starts on the next kind of cell, and returns how many there are of it.
    private int Begin()
    {
        lastId = 0;
        return input.Length();
    }

    private int Fresh<T>(Table<T> table)
        where T : struct
    {
        var step = input.Number();
        if (step <= 0 || step >= table.Ceiling - lastId)
            throw new FormatException();
        lastId += step;
        return lastId;
    }

    private RegionId RegionOrNone()
    {
        var id = input.Number();
        return id == 0 ? default : new RegionId(Known(store.Regions, id));
    }

    private sealed record Places(Point[] Points, PointSummary[] Summaries, Plane[] Planes);
}

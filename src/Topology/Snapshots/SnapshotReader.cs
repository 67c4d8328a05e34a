using System.Runtime.InteropServices;

namespace FeatureHistory.Topology.Snapshots;

/// <summary>Fills an empty store from <see cref="SnapshotFormat"/>.</summary>
internal sealed class SnapshotReader(Store store, BinaryReader input)
{
    private readonly List<Plane> planes = [];
    private readonly Dictionary<Sequence<Origin>, Label> labels = [];

    // The coedges of each edge, until their radial order is read.
    private readonly Dictionary<(int Edge, int Side), CoedgeId> coedges = [];

    public static void Read(byte[] snapshot, Store store)
    {
        using var input = new BinaryReader(new MemoryStream(snapshot));
        try
        {
            if (input.ReadInt32() is not SnapshotFormat.Version and var version)
                throw new InvalidDataException($"The snapshot has version {version}, not {SnapshotFormat.Version}.");
            store.Vertices.RaiseCeiling(input.ReadInt32());
            store.Edges.RaiseCeiling(input.ReadInt32());
            store.Faces.RaiseCeiling(input.ReadInt32());
            store.Regions.RaiseCeiling(input.ReadInt32());
            new SnapshotReader(store, input).ReadCells();
        }
        catch (Exception fault)
            when (fault is IOException or FormatException or ArgumentException or KeyNotFoundException or ArithmeticException)
        {
            throw new InvalidDataException("The snapshot is damaged.", fault);
        }
    }

    private void ReadCells()
    {
        store.RemoveRegion(RegionId.Outside);
        for (var count = Number(); count > 0; count--)
        {
            var (id, label) = (new RegionId(Fresh(store.Regions)), ReadLabel());
            store.AddRegion(id, new RegionShape(Number() == 1, Number(), Number()), label);
        }

        for (var count = Number(); count > 0; count--)
        {
            var (id, label, region) = (new VertexId(Fresh(store.Vertices)), ReadLabel(), RegionOrNone());
            store.AddVertex(id, new Point(Integer(), Integer(), Integer(), Integer()), label);
            store.Place(id, region);
        }

        for (var count = Number(); count > 0; count--)
        {
            var (id, label) = (new EdgeId(Fresh(store.Edges)), ReadLabel());
            store.AddEdge(id, new VertexId(Known(store.Vertices, Number())), new VertexId(Known(store.Vertices, Number())), label);
            store.Place(id, RegionOrNone());
        }

        for (var count = Number(); count > 0; count--) ReadFace();
        foreach (var edge in store.AllEdges)
            for (var count = Number(); count > 0; count--)
                store.AddToRadialCycle(coedges[(edge.Value, Number())]);
    }

    private void ReadFace()
    {
        var (id, label, front, back, loops, plane) =
            (new FaceId(Fresh(store.Faces)), ReadLabel(), RegionOrNone(), RegionOrNone(), Number(), Number());
        if (plane == planes.Count) planes.Add(new Plane(Integer(), Integer(), Integer(), Integer()));
        store.AddFace(id, planes[plane], label, front, back);
        for (; loops > 0; loops--)
        {
            var (loop, previous) = (store.AddLoop(id), default(CoedgeId));
            if (Number() is not 0 and var lone) store.SetLoneVertex(loop, new VertexId(Known(store.Vertices, lone)));
            for (var count = Number(); count > 0; count--)
            {
                var (edge, forward) = Math.DivRem(Number(), 2);
                var coedge = coedges[(edge, new Side(id, forward == 1).Index)] = store.AddCoedge(
                    new EdgeId(Known(store.Edges, edge)), forward == 1, loop);
                if (previous != default) store.Link(previous, coedge);
                previous = coedge;
            }

            if (previous != default) store.Link(previous, store[loop].First);
        }
    }

    private Label ReadLabel()
    {
        var origins = new Origin[Length()];
        for (var i = 0; i < origins.Length; i++) origins[i] = new Origin(Number(), Cell.At(Number()));
        ref var label = ref CollectionsMarshal.GetValueRefOrAddDefault(labels, new Sequence<Origin>(origins), out var known);
        return known ? label : label = new Label(origins);
    }

    private static int Known<T>(Table<T> table, int id)
        where T : struct => table.Contains(id) ? id : throw new FormatException();

    private int Fresh<T>(Table<T> table)
        where T : struct => Number() is var id && id > 0 && id < table.Ceiling && !table.Contains(id) ? id : throw new FormatException();

    private RegionId RegionOrNone() => Number() is not 0 and var id ? new RegionId(Known(store.Regions, id)) : default;

    private BigInteger Integer() => new(input.ReadBytes(Length()));

    private int Length() =>
        Number() is var length && length >= 0 && length <= input.BaseStream.Length ? length : throw new FormatException();

    private int Number() => input.Read7BitEncodedInt();
}

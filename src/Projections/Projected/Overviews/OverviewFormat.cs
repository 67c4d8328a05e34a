using FeatureHistory.Topology.Queries;

namespace FeatureHistory.Projections.Projected.Overviews;

/// <summary>
/// An overview as bytes. It is not JSON, since setting up a serializer takes a new process longer than reading these.
/// </summary>
internal static class OverviewFormat
{
    public const int Version = 3;

    public static void Write(this BinaryWriter writer, Overview overview)
    {
        var (revision, digest, parameters, features, result, counts, skin) = overview;
        writer.Write(revision);
        writer.Write(digest);
        WriteAll(parameters, row =>
        {
            writer.Write(row.Name);
            writer.Write(row.Value);
            writer.Write(row.Formula);
        });
        WriteAll(features, row =>
        {
            writer.Write(row.Depth);
            string?[] texts =
            [
                row.Id,
                row.Kind,
                row.Op,
                row.Effect,
                row.State,
                row.Fields,
                row.Error,
                row.Group,
                row.Attributes,
            ];
            foreach (var text in texts)
                writer.Write(text ?? "");
            WriteAll(row.Warnings ?? [], writer.Write);
        });
        WriteAll([result.Volume, result.Area, result.SheetArea, result.WireLength, .. result.Bounds], writer.Write);
        int[] numbers =
        [
            result.Solids,
            counts.Vertices,
            counts.Edges,
            counts.Faces,
            counts.Rings,
            counts.Volumes,
            counts.VolumeHoles,
            counts.VolumeCavities,
            counts.Complexes,
            counts.ComplexHoles,
            counts.ComplexCavities,
            skin.Vertices,
            skin.Edges,
            skin.Faces,
            skin.Rings,
            skin.Components,
            skin.Genus,
            skin.Volumes,
        ];
        WriteAll(numbers, writer.Write);

        void WriteAll<T>(IReadOnlyList<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            foreach (var item in items)
                write(item);
        }
    }

    public static Overview Read(BinaryReader reader)
    {
        var revision = reader.ReadInt32();
        var digest = Text();
        var parameters = ReadAll(() => new ParameterRow(Text(), reader.ReadDouble(), Text()));
        var features = ReadAll(() =>
            new FeatureRow(
                Depth: reader.ReadInt32(),
                Id: Text(),
                Kind: Text(),
                Op: Text(),
                Effect: Text(),
                State: Text(),
                Fields: Text(),
                Error: Optional(),
                Group: Optional(),
                Attributes: Optional(),
                Warnings: ReadAll(Text) is { Length: > 0 } warnings ? [.. warnings] : null
            )
        );
        var sizes = ReadAll(reader.ReadDouble);
        var n = ReadAll(reader.ReadInt32);
        return new Overview(
            revision,
            digest,
            [.. parameters],
            [.. features],
            new Measures(sizes[0], sizes[1], [.. sizes[4..]], n[0], sizes[2], sizes[3]),
            new Counts(n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9], n[10]),
            new ThinWall(n[11], n[12], n[13], n[14], n[15], n[16], n[17])
        );

        string Text() => reader.ReadString();

        string? Optional() => Text() is { Length: > 0 } text ? text : null;

        T[] ReadAll<T>(Func<T> read)
        {
            var items = new T[reader.ReadInt32()];
            for (var i = 0; i < items.Length; i++)
                items[i] = read();
            return items;
        }
    }
}

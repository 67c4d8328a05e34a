using JasperFx;
using JasperFx.Events;
using Marten;

// The least that a Marten program can do: append as many small events as its argument says. With 0 it makes its tables.
const int Batch = 4000;
var count = int.Parse(args[0], System.Globalization.CultureInfo.InvariantCulture);
await using var store = DocumentStore.For(options =>
{
    options.Connection(Environment.GetEnvironmentVariable("FH_CONNECTION")!);
    options.DatabaseSchemaName = "bare";
    options.AutoCreateSchemaObjects = AutoCreate.None;
    options.Events.StreamIdentity = StreamIdentity.AsString;
    options.Events.AppendMode = EventAppendMode.Quick;
    options.Events.AddEventType<Stepped>();
});
if (count == 0)
    await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);

var stream = $"{Guid.NewGuid():N}";
foreach (var batch in Enumerable.Range(0, count).Select(object (i) => new Stepped(i, i + 1, i + 2)).Chunk(Batch))
{
    await using var session = store.LightweightSession();
    session.Events.Append(stream, batch);
    await session.SaveChangesAsync();
}

internal sealed record Stepped(int Vertex, int Edge, int Face);

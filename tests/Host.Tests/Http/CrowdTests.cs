using System.Collections.Concurrent;

namespace FeatureHistory.Host.Tests.Http;

[Collection(nameof(LongTests))]
public class CrowdTests(Postgres postgres) : ServerTest(postgres)
{
    private const int Clients = 16,
        Edits = 1000,
        Boxes = 24;

    [Fact]
    public async Task Sixteen_clients_on_two_hosts_make_a_thousand_edits_that_are_each_logged_once()
    {
        var start = (
            await Import([Base, .. Enumerable.Range(0, Boxes).Select(i => Box($"b{i}", new Random(i)))])
        ).Revision;
        string[] hosts = [await Serve(), await Serve()];
        var acknowledged = new ConcurrentBag<(int Revision, string Message, string Digest)>();
        var wanted = Edits;
        var clients = await Task.WhenAll(
            Enumerable.Range(0, Clients).Select(i => Join(hosts[i % 2], "editor", $"client{i}"))
        );

        await Task.WhenAll(
            clients.Select(
                (client, number) =>
                    Task.Run(async () =>
                    {
                        var random = new Random(number);
                        var tries = 0;
                        while (Interlocked.Decrement(ref wanted) >= 0)
                        while (!await TryEdit(client, random, $"{number}-{++tries}"))
                            await Look(client);
                    })
            )
        );

        var log = await Send(new ReadLog(Name, After: start));
        Assert.Equal(Edits, log.Count);
        Assert.Equal(acknowledged.Order(), log.Select(entry => (entry.Revision, entry.Message, entry.Digest)));
        var digests = await Task.WhenAll(
            clients.Select(async client => $"{(await client.Send($"GET {Api}")).Done["digest"]}")
        );
        Assert.Equal([(await Verify()).Digest], digests.Distinct());

        async Task<bool> TryEdit(Client client, Random random, string key)
        {
            var feature = $"{Api}/features/b{random.Next(Boxes)}";
            var (route, body) = random.Next(20) switch
            {
                0 => ($"POST {Api}/features?", Box($"n{key}", random)),
                < 3 => ($"POST {feature}/cancel?", null),
                < 7 => ($"POST {feature}/restore?", null),
                < 9 => ($"POST {feature}/reorder?after=b{random.Next(Boxes)}&", null),
                < 11 => ($"POST {Api}/undo?", null),
                _ => ($"PATCH {feature}?", $"{{'at': {Place(random)}}}"),
            };

            // Some are sent to both hosts at once. One may be refused, or find nothing to change, before the other goes
            // through.
            var replies = await Task.WhenAll(
                hosts
                    .Where(host => host == client.Url || random.Next(5) == 0)
                    .Select(host =>
                        (client with { Url = host }).Send($"{route}message={key}", body, ("Idempotency-Key", key))
                    )
            );
            Assert.All(replies, reply => Assert.True(reply.Status is 200 or 400 or 409, reply.Text));
            foreach (var answer in replies.Where(reply => reply.Status == 200).Select(reply => reply.Json))
            {
                if ((bool?)answer["unchanged"] == true)
                    continue;
                Assert.Single(
                    replies
                        .Where(reply => reply.Status == 200 && reply.Json["unchanged"] is null)
                        .DistinctBy(reply => reply.Text)
                );
                acknowledged.Add(((int)answer["revision"], key, $"{answer["digest"]}"));
                return true;
            }

            return false;
        }

        // A reader sees a whole revision, whatever the writers are doing.
        async Task Look(Client client)
        {
            var state = (await client.Send($"GET {Api}")).Done;
            Assert.Equal(
                $"{(await client.Send($"GET {Api}/revisions/{state["revision"]}?limit=1")).Done["digest"]}",
                $"{state["digest"]}"
            );
        }
    }

    private static string Place(Random random) => $"[{random.Next(38)}, {random.Next(28)}, {random.Next(8, 11)}]";

    private static string Box(string id, Random random) =>
        $"{{'id': '{id}', 'kind': 'box', 'size': [3, 3, 3], 'at': {Place(random)}, 'op': '{(random.Next(2) == 0 ? "add" : "cut")}'}}";
}

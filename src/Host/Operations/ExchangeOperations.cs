using System.Text.Json;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Upkeep.Exchange;

namespace FeatureHistory.Host.Operations;

/// <summary>A server's side of <c>push</c> and <c>pull</c>. These routes are for <c>fh</c> alone.</summary>
internal static class ExchangeOperations
{
    public static Operation Held { get; } =
        Exchange("GET", "holdings", Role.Viewer, Cost.Lookup, call =>
            call.SendAsync(new ReadHoldings(NameIn(call)), Packed)
        );

    /// <summary>The body is what the caller has.</summary>
    public static Operation Fetch { get; } =
        Exchange("POST", "parcel", Role.Viewer, Cost.Replay, call =>
            call.SendAsync(new PackDesign(NameIn(call), HoldingsIn(call.Content), IsPush: false), Packed)
        );

    public static Operation Deliver { get; } =
        Exchange("POST", "revisions", Role.Editor, Cost.Change, call =>
            call.SendAsync(new ReceiveDesign(NameIn(call), call.By, call.Content), Packed)
        );

    public static Operation[] All { get; } = [Held, Fetch, Deliver];

    /// <summary>The value in one of their answers.</summary>
    public static T Unpacked<T>(Answer answer) =>
        Parsing("the server's answer", () => answer.ToJson()["value"].Deserialize<T>(EventJson.Options));

    /// <summary>The design of a call, which goes with all its branches.</summary>
    public static string NameIn(Call call) =>
        call[Common.Design]!.Contains('@')
            ? throw new InvalidInputException(
                $"a design goes with all its branches, so name it as '{call.Design.Design}'"
            )
            : call.Design.Design;

    private static Operation Exchange(
        string method,
        string route,
        Role role,
        Cost cost,
        Func<Call, Task<Answer>> run
    ) => new(route, $"{method} exchange/{{design}}/{route}", role, "Names", "", [Common.Design], run) { Cost = cost };

    private static RenderedAnswer Packed<T>(T value) =>
        new(new JsonObject { ["value"] = JsonSerializer.SerializeToNode(value, EventJson.Options) }, null, null);

    private static Holdings HoldingsIn(byte[] body) =>
        Parsing("the body", () => JsonSerializer.Deserialize<Holdings>(body, EventJson.Options));

    private static T Parsing<T>(string what, Func<T?> read)
    {
        try
        {
            return read() ?? throw new JsonException("it is empty");
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException($"{what} cannot be read: {fault.Message}");
        }
    }
}

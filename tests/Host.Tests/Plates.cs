namespace FeatureHistory.Host.Tests;

/// <summary>A plate of 100 mm³ for each unit of length, less a slot of 40 for each of width, and a peg of 8.</summary>
internal static class Plates
{
    public static string Text(int length = 40, int slot = 4, bool hasPeg = false)
    {
        var peg = hasPeg ? ",\n    " + """{ "id": "peg", "kind": "box", "size": [2, 2, 2], "at": [2, 2, 5] }""" : "";
        return $$"""
            // A plate.
            {
              "features": [
                { "id": "base", "kind": "box", "size": [{{length}}, 20, 5] }, // the stock
                /* for the belt, */
                { "id": "slot", "kind": "box", "op": "cut", "size": [{{slot}}, 20, 2], "at": [10, 0, 3] }{{peg}}
              ]
            }

            """;
    }

    extension(InProcess fh)
    {
        public async Task<System.Text.Json.Nodes.JsonNode> JsonAsync(params string[] words) =>
            (await fh.RunAsync([.. words, "--json"])).Json;

        public async Task<double> VolumeAsync(params string[] words) =>
            (double)(await fh.JsonAsync(words))["result"]["volume"];

        public async Task<string> TextAsync(params string[] words)
        {
            var outcome = await fh.RunAsync(words);
            Assert.True(outcome.Status == 0, outcome.Errors);
            return outcome.Output;
        }

        public async Task RefusesAsync(int status, string cause, params string[] words)
        {
            var outcome = await fh.RunAsync(words);
            Assert.Contains(cause, outcome.Errors);
            Assert.Equal(status, outcome.Status);
        }
    }
}

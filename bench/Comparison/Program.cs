using FeatureHistory.Bench;

// Run in bench/out by bench/run, which builds what this expects there.
var folder = Environment.GetEnvironmentVariable("REAL_PARTS");
var parts = new OrderedDictionary<string, Func<Report, Task>>
{
    ["parts"] = report =>
        string.IsNullOrEmpty(folder)
            ? Console.Out.WriteLineAsync("real parts are left out: no folder was given")
            : RealParts.MeasureAsync(report, folder),
    ["edits"] = report => Task.Run(() => InMemory.Edits(report)),
    ["commits"] = Served.CommitsAsync,
    ["commands"] = Served.CommandsAsync,
    ["pictures"] = Served.PicturesAsync,
    ["merges"] = report => Task.Run(() => InMemory.Merges(report)),
    ["storage"] = Stored.SpeedAsync,
    ["memory"] = Stored.MemoryAsync,
    ["strategies"] = Served.StrategiesAsync,
};
if (args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine($"expected some of: {string.Join(' ', parts.Keys)}");
    return 2;
}

var results = new Report();
Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
foreach (var (_, measure) in parts.Where(part => args.Length == 0 || args.Contains(part.Key)))
    await measure(results);
return results.IsAllMet ? 0 : 1;

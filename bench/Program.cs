using FeatureHistory.Bench;

// Run by ./run, which builds what this expects in out/.
var (small, large) = (new Workload("block-150"), new Workload("block-1500"));
var fuse = Peers.GeneralFuse(small);
var (merge, rebuild) = (Timing.Median(15, small.Merge), Timing.Median(3, large.Merge));
var (smallEdits, largeEdits) = EarlyEdits.Compare(small.Merge(), large.Merge());
var (smallThin, largeThin) = EarlyEdits.Compare(small.MergeWithThinFeatures(), large.MergeWithThinFeatures());
var shell = small.Shell();
var (importSeconds, importBytes) = Peers.Import(large);

Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
Console.WriteLine($"block-150   Open CASCADE's general fuse {fuse:F2} s, merge {merge:F3} s, {smallEdits}");
Console.WriteLine($"block-150   shell {shell:F2} s, {shell / merge:F0} times its merge");
Console.WriteLine($"block-1500  rebuild {rebuild:F2} s, {largeEdits}");
Console.WriteLine($"block-1500  fh import {importSeconds:F1} s, peak {importBytes / 1e6:F0} MB");
Console.WriteLine($"with a sheet and a fill: block-150 {smallThin}; block-1500 {largeThin}");
bool[] met =
[
    AtLeast("general fuse / merge, block-150", fuse / merge, 5),
    AtLeast("rebuild / early cancel, block-1500", rebuild / largeEdits.Cancel, 100),
    AtMost("early cancel, block-1500 / block-150", largeEdits.Cancel / smallEdits.Cancel, 2),
    AtMost("the same, with a sheet and a fill", largeThin.Cancel / smallThin.Cancel, 2),
    AtMost("peak memory of the import / 2 GB", importBytes / 2e9, 1),
];
return met.All(target => target) ? 0 : 1;

static bool AtLeast(string what, double ratio, double target) => Report(what, ratio, $"at least {target}", ratio >= target);

static bool AtMost(string what, double ratio, double target) => Report(what, ratio, $"at most {target}", ratio <= target);

static bool Report(string what, double ratio, string target, bool isMet)
{
    Console.WriteLine($"{what,-40}{ratio,10:N2}  {target,-14}{(isMet ? "met" : "MISSED")}");
    return isMet;
}

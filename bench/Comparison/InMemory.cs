using FeatureHistory.Features.Definitions;

namespace FeatureHistory.Bench;

/// <summary>The kernel by itself, warm.</summary>
internal static class InMemory
{
    private const int Rounds = 30;

    public static void Edits(Report report)
    {
        Workload[] blocks = [new("block-150"), new("block-1500"), new("block-15000")];
        var parts = Array.ConvertAll(blocks, block => block.Merge());
        var manifold = Peers.Manifold(blocks[1]);
        var reworks = TakeTurns(blocks, parts, Workload.Rework);
        var cancels = TakeTurns(blocks[..2], parts, Toggle, onlyFirstTime: true);
        var thin = TakeTurns(
            blocks[..2],
            [.. blocks[..2].Select(block => block.MergeWithThinFeatures())],
            Toggle,
            onlyFirstTime: true
        );
        var rebuild = Timing.Median(3, blocks[1].Merge);

        foreach (var (block, seconds) in blocks.Zip(reworks))
            Report.Time($"{block.Name}: rework", seconds);
        Report.Time("block-1500: cancel", cancels[1]);
        Report.Time(
            "block-1500: rework the plate",
            Enumerable
                .Range(0, 4)
                .Select(i => Timing.Seconds(() => Workload.Rework(parts[1], blocks[1].Plate, i)))
                .Median()
        );
        report.AtLeast("Manifold's rebuild / rework, block-1500", manifold.Rebuild / reworks[1], 300);
        report.AtMost("rework, block-15000 / block-1500", reworks[2] / reworks[1], 1.5);
        report.AtLeast("our rebuild / cancel, block-1500", rebuild / cancels[1], 100);
        report.AtMost("cancel, block-1500 / block-150", cancels[1] / cancels[0], 2);
        report.AtMost("the same with a sheet and a fill", thin[1] / thin[0], 2);
    }

    public static void Merges(Report report)
    {
        foreach (
            var workload in "block-150 block-1500 menger-3 spheres-20 fan-30"
                .Split(' ')
                .Select(name => new Workload(name))
        )
        {
            var name = workload.Name;
            var isLarge = workload.Name == "block-1500";
            var merge = Timing.Median(isLarge ? 5 : 9, workload.Merge);
            var manifold = Peers.Manifold(workload).Rebuild;
            Report.Time($"{name}: merge", merge);
            Report.Time($"{name}: Manifold's rebuild", manifold);
            if (name.StartsWith("block", StringComparison.Ordinal))
                report.AtMost($"merge / Manifold's rebuild, {name}", merge / manifold, 2);
            if (isLarge)
                continue;
            var fuse = Peers.GeneralFuse(workload, workload.Merge().Model.Counts.Volumes);
            Report.Time(
                $"{name}: Open CASCADE's general fuse{(fuse is null ? ", stopped after" : "")}",
                fuse ??= Peers.Patience.TotalSeconds
            );
            report.AtLeast($"general fuse / merge, {name}", fuse.Value / merge, 20);
        }

        Report.Time("block-150: shell of 0.5 mm", new Workload("block-150").Shell());
    }

    private static int Toggle(Part part, Definition definition, int time)
    {
        var cancel = new FeatureCancelled(part.Design.Named(definition.Id).Key, definition.Id);
        return Workload.Run(part, time == 0 ? cancel : cancel.Inverse());
    }

    // The parts take turns, so that whatever else the machine does slows all. The second edit of a feature takes the
    // first back.
    private static double[] TakeTurns(
        Workload[] blocks,
        Part[] parts,
        Func<Part, Definition, int, int> edit,
        bool onlyFirstTime = false
    )
    {
        var digests = Array.ConvertAll(parts, part => part.Model.Digest);
        var times = Array.ConvertAll(blocks, _ => new List<double>());
        for (var round = -Rounds; round < Rounds; round++)
        {
            foreach (
                var (i, feature) in blocks
                    .Index()
                    .SelectMany(block => block.Item.EarlyFeatures, (block, feature) => (block.Index, feature))
            )
            {
                var there = Timing.Seconds(() => edit(parts[i], feature, 0));
                var back = Timing.Seconds(() => edit(parts[i], feature, 1));
                if (round >= 0)
                    times[i].AddRange(onlyFirstTime ? [there] : [there, back]);
            }
        }

        return parts.Select(part => part.Model.Digest).SequenceEqual(digests)
            ? Array.ConvertAll(times, Timing.Median)
            : throw new InvalidDataException("The edits have changed a part.");
    }
}

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FeatureHistory.Topology.Shelling;

namespace FeatureHistory.Features.Derivation;

/// <summary>A solid, and a hash of all that it was made from.</summary>
internal sealed record Keyed(string Key, Derived Solid);

/// <summary>
/// The solids that were steps towards one feature's primitive, so that making it again repeats only the steps whose
/// inputs have changed. They live with a part in memory, and only those of the latest making are kept. Any thread may
/// ask.
/// </summary>
internal sealed class PartialResults
{
    private static readonly ConditionalWeakTable<Part, Dictionary<int, PartialResults>> ByPart = [];

    private readonly ConcurrentDictionary<string, Derived> made = [];
    private readonly ConcurrentDictionary<string, Derived> earlier;
    private int fresh;

    public PartialResults(PartialResults? before = null)
    {
        earlier = before?.made ?? [];
        Offsets = before?.Offsets ?? new OffsetMemory();
    }

    /// <summary>For a feature that moves the faces of the material. Only one thread may use it.</summary>
    public OffsetMemory Offsets { get; }

    /// <summary>How many steps this making has had to work out.</summary>
    public int Fresh => fresh;

    /// <summary>Starts a new making of a feature.</summary>
    public static PartialResults Renew(Part part, int key)
    {
        var all = ByPart.GetOrCreateValue(part);
        foreach (var gone in all.Keys.Where(other => !part.Design.Has(other)).ToList())
            all.Remove(gone);
        var before = all.GetValueOrDefault(key);
        before?.earlier.Clear();
        return all[key] = new PartialResults(before);
    }

    /// <summary>Those of a feature's latest making, if this part has made it.</summary>
    public static PartialResults? Of(Part part, int key) => ByPart.GetOrCreateValue(part).GetValueOrDefault(key);

    /// <param name="inputs">Things whose texts together determine the solid.</param>
    public Keyed Step(object?[] inputs, Func<Derived> make)
    {
        var plan = new Plan(inputs, make);
        var key = plan.Hash;
        return new Keyed(key, made.GetOrAdd(key, _ => earlier.GetValueOrDefault(key) ?? Make(plan)));
    }

    /// <summary>Keeps all steps of the making before, for when none of them was asked for again.</summary>
    public void KeepEarlier()
    {
        foreach (var (key, solid) in earlier)
            made.TryAdd(key, solid);
    }

    private Derived Make(Plan plan)
    {
        Interlocked.Increment(ref fresh);
        return plan.Build();
    }
}

using FeatureHistory.Topology.Blending;

namespace FeatureHistory.Features.Derivation;

/// <summary>The edges of one named face on the material before a feature.</summary>
internal sealed class MaterialEdges
{
    private readonly Surroundings around;
    private readonly string face;
    private readonly Rims rims;
    private readonly IReadOnlyList<RimPiece> pieces;

    /// <param name="after">An earlier feature: the material is then read as that one leaves it.</param>
    public MaterialEdges(Surroundings around, string face, string? after = null)
    {
        this.around = around;
        this.face = face;
        var set = around.Face(face);
        rims = new Rims(after is null ? around.MaterialWith(set) : around.MaterialAfter(after), around.SurfaceOf);
        pieces = rims.Of(set);
        if (pieces.Count == 0)
            throw new FeatureFailure($"no piece of the face '{face}' is on the solid that the features before it make");
    }

    /// <summary>Its whole boundary. Seen from outside, it lies to the left of each loop.</summary>
    public List<List<RimPiece>> Loops() => Chained(pieces);

    /// <summary>The runs of its boundary that it shares with another face.</summary>
    public List<List<RimPiece>> Towards(string other)
    {
        var set = around.Face(other);
        var shared = pieces.Where(piece =>
            piece.Beyond.Any(origin => origin.Primitive == set.Primitive && set.Contains(origin.Part.Number))
        );
        return Chained([.. shared]) is { Count: > 0 } chains
            ? chains
            : throw new FeatureFailure($"'{face}' and '{other}' share no edge");
    }

    /// <summary>The place outside which no change of the material bears on its edges with some other faces.</summary>
    public string ReachWith(params IEnumerable<string> others) =>
        Outcome.Write(rims.Around(others.Prepend(face).Select(around.Face)));

    /// <inheritdoc cref="Rims.TrueCorner"/>
    public Point TrueCorner(Point corner) => rims.TrueCorner(corner);

    // Open chains are started first, so that none is entered in its middle.
    private static List<List<RimPiece>> Chained(IReadOnlyList<RimPiece> some)
    {
        var leaving = some.ToLookup(piece => piece.From);
        var ends = some.Select(piece => piece.To).ToHashSet();
        var used = new HashSet<RimPiece>();
        var chains = new List<List<RimPiece>>();
        foreach (var first in some.OrderBy(piece => ends.Contains(piece.From)).Where(used.Add))
        {
            List<RimPiece> chain = [first];
            while (!chain[^1].To.Equals(first.From) && leaving[chain[^1].To].FirstOrDefault(used.Add) is { } next)
                chain.Add(next);
            chains.Add(chain);
        }

        return chains;
    }
}

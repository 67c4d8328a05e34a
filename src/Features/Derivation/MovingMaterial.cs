using FeatureHistory.Topology.Blending;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Derivation;

/// <summary>How far a face of the material is to move, and the name that it passes on.</summary>
/// <param name="Follows">Whether it is a blend's end, which moves with the face that it continues.</param>
internal readonly record struct FaceOffset(Rational Distance, string Name, TrueSurface Surface, bool Follows);

/// <summary>The material before a feature that moves its faces.</summary>
internal static class MovingMaterial
{
    private static readonly Comparer<FaceOffset> Order = Comparer<FaceOffset>.Create(
        (a, b) =>
            a.Follows != b.Follows
                ? a.Follows.CompareTo(b.Follows)
                : FaceTag.Order.Compare(new(a.Name, a.Surface), new(b.Name, b.Surface))
    );

    /// <summary>Each face has the least distance that names it, or else the usual one.</summary>
    public static TaggedSolid<FaceOffset> ReadMaterial(
        this Surroundings around,
        Rational usual,
        IEnumerable<(string Face, Rational Distance)> named
    )
    {
        var rules = named.Select(rule => (Name: rule.Face, Faces: around.Face(rule.Face), rule.Distance)).ToList();
        var unused = rules.Select(rule => rule.Name).ToHashSet();
        Func<Origin, bool> isEndOfBlend = around.IsEndOfBlend;
        var solid = around.Material.ToSolid(OffsetOf, MoveAlike, Order) ?? throw around.NoMaterial();
        if (rules.Find(rule => unused.Contains(rule.Name)).Name is { } hidden)
            throw new FeatureFailure(
                $"no piece of the face '{hidden}' is on the solid that the features before it make"
            );
        return solid;

        FaceOffset OffsetOf(IReadOnlyList<Origin> origins)
        {
            Rational? least = null;
            foreach (var (rule, faces, distance) in rules)
            {
                if (!LiesIn(origins, faces))
                    continue;
                unused.Remove(rule);
                least = least < distance ? least : distance;
            }

            var (name, surface) = around.TagOf(origins);
            var follows = least is null && origins.Count > 0 && origins.All(isEndOfBlend);
            return new FaceOffset(least ?? usual, name, surface, follows);
        }
    }

    private static bool LiesIn(IReadOnlyList<Origin> origins, FaceSet faces)
    {
        for (var i = 0; i < origins.Count; i++)
            if (origins[i].Primitive == faces.Primitive && faces.Contains(origins[i].Part.Number))
                return true;
        return false;
    }

    private static bool MoveAlike(FaceOffset a, FaceOffset b) => a.Distance == b.Distance || a.Follows || b.Follows;
}

using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Meshing;

/// <summary>
/// Makes a shape of faces as files hold them: bent, repeated, turned the wrong way, crossing each other, or not closing up.
/// </summary>
public sealed class Mesh
{
    private const int Unsure = -1;

    private readonly Shells shells;
    private readonly Soup soup = new();

    // For each part of the soup: its shell, and whether its face is also there the other way round.
    private readonly List<(int Shell, bool IsTwoSided)> parts = [];

    /// <param name="faces">Indices of points, counter-clockwise as seen from outside.</param>
    public Mesh(IReadOnlyList<Point> points, IReadOnlyList<IReadOnlyList<int>> faces) =>
        shells = new Shells(points, faces);

    private Store Store => field ??= Merge();

    /// <summary>The edges with a face on one hand only. A vertex that lies on another face's edge opens nothing.</summary>
    public IReadOnlyList<(Point From, Point To)> FindOpenings() =>
        shells.AreClosed
            ? []
            :
            [
                .. Store
                    .AllEdges.Where(edge => Store.CoedgesAround(edge).ToList().Sum(UnsureTurns) != 0)
                    .Select(Store.PointsOf),
            ];

    /// <summary>
    /// The solid that its closed surfaces wind around, and the others as sheets. Coplanar neighbours become one face, with
    /// the least of their numbers.
    /// </summary>
    public Shape ToShape()
    {
        var store = Store;
        var isOpen = FindOpenings().Count > 0;
        var signs = parts
            .Select(part => part.Shell)
            .Distinct()
            .ToDictionary(shell => shell, shell => shell == Unsure && isOpen ? 0 : 1);
        var turns = Turns();
        if (turns.Values.Any(count => count < 0))
        {
            foreach (var shell in InsideOut(turns))
                signs[shell] *= -1;
            turns = Turns();
        }

        var outward = store
            .AllFaces.Where(face => IsSheet(face) || IsInside(store[face].Front) != IsInside(store[face].Back))
            .Select(face => new Side(
                face,
                IsSheet(face) ? soup.StepOf(PartsOf(face)[0]) > 0 : IsInside(store[face].Back)
            ));
        var (shape, tags) = new Boundary<(bool IsSheet, int Number)>(
            store,
            outward,
            face => (IsSheet(face), store[face].Label.Origins[0].Part.Number),
            (a, b) => a.IsSheet == b.IsSheet
        ).ToSolid()
            ?? throw new ShapeException("it has no face with an area");
        return new Shape(
            shape.Points,
            [.. shape.Facets.Zip(tags, (facet, tag) => facet with { Number = tag.Number, Encloses = !tag.IsSheet })]
        );

        Dictionary<RegionId, int> Turns() => Soup.Turns(store, part => signs[parts[part].Shell] * soup.StepOf(part));

        bool IsInside(RegionId region) => turns[region] != 0;

        bool IsSheet(FaceId face) =>
            !IsInside(store[face].Front)
            && !IsInside(store[face].Back)
            && Array.Exists(PartsOf(face), part => parts[part].IsTwoSided || signs[parts[part].Shell] == 0);
    }

    // A surface that faces inwards is a cavity if other surfaces hold all of it, and is inside out if not. One that faces
    // outwards but lies wholly in such a one is its cavity.
    private List<int> InsideOut(Dictionary<RegionId, int> turns)
    {
        var pieces = Store.AllFaces.SelectMany(face =>
            PartsOf(face).Select(part => (parts[part].Shell, Face: Store[face], Part: part))
        );
        return
        [
            .. pieces
                .Where(piece => !parts[piece.Part].IsTwoSided)
                .GroupBy(piece => piece.Shell)
                .Where(shell =>
                    shell.Aggregate(BigInteger.Zero, (sum, piece) =>
                        sum + soup.StepOf(piece.Part) * Measure.Volume(piece.Face)
                    ) > 0
                        ? shell.Any(piece => IsNegative(piece.Face))
                        : shell.All(piece => IsNegative(piece.Face))
                )
                .Select(shell => shell.Key),
        ];

        bool IsNegative(FaceRecord face) => turns[face.Front] < 0 || turns[face.Back] < 0;
    }

    private int[] PartsOf(FaceId face) =>
        Array.ConvertAll(Store[face].Label.Origins.ToArray(), origin => origin.Primitive);

    private int UnsureTurns(CoedgeId use) =>
        (Store[use].Forward ? 1 : -1)
        * PartsOf(Store.FaceOf(use)).Where(part => parts[part].Shell == Unsure).Sum(soup.StepOf);

    private Store Merge()
    {
        var all = shells.Faces.Select(face => Shells.KeyOf(face.Loop)).ToHashSet();
        foreach (var (i, (number, loop)) in shells.Faces.Index())
        {
            var part = (shells.ShellOf(i) ?? Unsure, all.Contains(Shells.KeyOf(Solids.Reversed(loop))));
            foreach (var piece in LooseFace.PlanarFaces(Array.ConvertAll(loop, index => shells.Points[index])))
            {
                soup.Add(number, piece);
                parts.Add(part);
            }
        }

        return soup.Merged();
    }
}

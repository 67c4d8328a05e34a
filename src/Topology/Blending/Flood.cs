using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Finds the space that a blend takes or fills. Tools and the faces near them are merged in a model of their own. From
/// the edge, the space spreads through the regions inside the tools, as far as the material's boundary and any fences.
/// </summary>
internal sealed class Flood
{
    private readonly Editor editor = new();
    private readonly Terrain terrain;
    private readonly bool isConvex;
    private readonly List<Box> boxes;

    // By the ids of their primitives.
    private readonly Dictionary<int, ToolFace> toolFaces = [];
    private readonly Dictionary<int, Flank> flanks = [];
    private readonly Dictionary<int, Flank> fences = [];
    private readonly List<Dictionary<int, int>> steps = [];
    private readonly HashSet<int> sources = [];

    private HashSet<RegionId> flooded = [];

    /// <param name="starts">Pieces of the edge, or else a vertex.</param>
    /// <param name="supports">The identities of the faces that the blend lies on.</param>
    public Flood(
        Terrain terrain,
        IReadOnlyList<Tool> tools,
        bool isConvex,
        IEnumerable<Shape> starts,
        HashSet<object> supports
    )
    {
        this.terrain = terrain;
        this.isConvex = isConvex;
        boxes = [.. tools.SelectMany(tool => tool.Boxes)];
        foreach (var face in terrain.FacesNear(boxes))
            flanks[Compound.Add(editor, Thin.Face(0, face.Loops))] = face.Flank;
        foreach (var start in starts)
            sources.Add(Compound.Add(editor, start));
        foreach (var tool in tools)
            Add(tool);
        Spread();
        if (tools is [var only] && RaiseFences(supports, 2 * only.Width))
            Spread();
    }

    /// <summary>The volume within the space that a tool covers twice.</summary>
    public double Overlap { get; private set; }

    /// <summary>The tools' faces that bound the space where nothing of the material does.</summary>
    public IEnumerable<ToolFace> ToolFacesReached =>
        Outline
            .Where(side => FlankAt(side.Face) is null && Find(fences, side.Face) is null)
            .SelectMany(side => All(toolFaces, side.Face))
            .Distinct();

    /// <summary>The material's facets that bound the space, each with a point of it.</summary>
    public IEnumerable<(Flank Flank, Point Place)> FlanksReached =>
        from side in Outline
        let flank = FlankAt(side.Face)
        where flank is not null
        select (flank, Store[Store.VertexOf(Store[side.Face].Outer)].Point);

    private Store Store => editor.Store;

    private IEnumerable<Side> Outline =>
        flooded
            .SelectMany(region => Store[region].Sides)
            .Select(side => side.Mate)
            .Where(side => !flooded.Contains(Store.RegionAt(side)));

    /// <summary>Null if there is no such space.</summary>
    /// <param name="pair">That of the faces which are not the blend's own.</param>
    public TaggedSolid<BlendFace>? ToSolid(int pair)
    {
        return new Boundary<BlendFace>(Store, Outline, TagOf, (a, b) => a == b).ToSolid(BlendFaces.Order);

        BlendFace TagOf(FaceId face)
        {
            if ((FlankAt(face) ?? Find(fences, face)) is { } flank)
                return new BlendFace(pair, IsEnd: true, flank.Surface);
            var own = All(toolFaces, face).MinBy(found => found.Side)!;
            return new BlendFace(own.Pair, IsEnd: own.Side != ToolSide.Front, own.Surface);
        }
    }

    private void Add(Tool tool)
    {
        steps.Add([]);
        foreach (var (index, polygon) in tool.Soup.Parts.Index())
        {
            var id = Compound.Add(editor, polygon);
            toolFaces[id] = tool.Faces[polygon.Facets[0].Number];
            steps[^1][id] = tool.Soup.StepOf(index);
        }
    }

    private Flank? FlankAt(FaceId face) => Find(flanks, face);

    private T? Find<T>(Dictionary<int, T> table, FaceId face)
        where T : class
    {
        foreach (var origin in Store[face].Label.Origins)
            if (table.TryGetValue(origin.Primitive, out var found))
                return found;
        return null;
    }

    private IEnumerable<T> All<T>(Dictionary<int, T> table, FaceId face) =>
        Store[face]
            .Label.Origins.ToArray()
            .Where(origin => table.ContainsKey(origin.Primitive))
            .Select(origin => table[origin.Primitive]);

    // The side of a face of the boundary on which the blend works: that of the material, if it cuts.
    private RegionId RegionBeside(FaceId face, Flank flank) =>
        Store.RegionAt(new Side(face, flank.Outside > 0 != isConvex));

    private void Spread()
    {
        var turns = steps.ConvertAll(own => Soup.Turns(Store, id => own.GetValueOrDefault(id)));
        var pending = new Stack<RegionId>(
            from face in sources.SelectMany(FacesAtSource)
            let flank = FlankAt(face)
            where flank is not null
            select RegionBeside(face, flank)
        );
        flooded = [];
        while (pending.TryPop(out var region))
        {
            if (!turns.TrueForAll(around => around[region] > 0) || !flooded.Add(region))
                continue;
            foreach (
                var side in Store[region]
                    .Sides.Where(side => FlankAt(side.Face) is null && Find(fences, side.Face) is null)
            )
                pending.Push(Store.RegionAt(side.Mate));
        }

        var twice = flooded.Where(region => turns.Exists(around => around[region] > 1));
        Overlap = Store.VolumeWithin(twice.SelectMany(region => Store[region].Sides));
    }

    private IEnumerable<FaceId> FacesAtSource(int source)
    {
        var cells = Store.Provenance.CellsOf(source).ToList();
        var edges = cells is [var vertex]
            ? Store.EdgesAt(vertex.Vertex).ToList()
            : cells.Where(cell => cell.Kind == CellKind.Edge).Select(cell => cell.Edge);
        return edges.SelectMany(Store.FacesAround);
    }

    // The space must not turn the corner where another face leaves a support the other way than the blend's edge does.
    private bool RaiseFences(HashSet<object> supports, double height)
    {
        var own = new Terrain(editor, FlankAt);
        var passed = Outline
            .Where(side => FlankAt(side.Face) is { } flank && !supports.Contains(flank.Identity))
            .SelectMany(side => Store.CoedgesOf(side.Face))
            .Select(use => own.CreaseAt(Store[use].Edge))
            .OfType<Crease>()
            .Where(crease =>
                flooded.Contains(RegionBeside(crease.Faces.Left, crease.Left))
                && flooded.Contains(RegionBeside(crease.Faces.Right, crease.Right))
            )
            .SelectMany(FromSupport)
            .Select(crease => crease.Right.Identity)
            .ToHashSet();
        if (passed.Count == 0)
            return false;
        var edges = terrain
            .CreasesNear(boxes)
            .SelectMany(FromSupport)
            .Where(crease => passed.Contains(crease.Right.Identity));
        foreach (var fence in Fences.Along([.. edges], height))
            fences[Compound.Add(editor, Thin.Face(0, fence.Loops))] = fence.Flank;
        return true;

        IEnumerable<Crease> FromSupport(Crease crease) =>
            new[] { crease, crease.Reversed() }.Where(way =>
                supports.Contains(way.Left.Identity)
                && !supports.Contains(way.Right.Identity)
                && way.IsConvex != isConvex
                && way.IsSharp
            );
    }
}

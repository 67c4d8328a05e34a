using System.Numerics;
using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// Writes a skin's vertices, straight edges, planar faces, shells and solids as STEP entities, each of them once.
/// </summary>
/// <param name="skin">It must be separated into manifolds.</param>
internal sealed class StepShapes(StepData data, StepLabels labels, Skin skin)
{
    private readonly Dictionary<int, (string Point, string Vertex)> vertices = [];
    private readonly Dictionary<(int, int), string> edges = [];

    public List<string> Solids() =>
        [.. skin.Faces.Where(face => face.Solid is not null).GroupBy(face => face.Solid).Select(Solid)];

    // A cavity is written as the solid that would fill it, and then used the other way round.
    public string Solid(IEnumerable<SkinFace> faces)
    {
        var shells = Shells(faces)
            .OrderByDescending(shell => shell.Sum(SixVolumes))
            .Select((shell, i) => shell.ConvertAll(face => Face(face, turned: i > 0)));
        return data.AddSolid(labels.NameOfSolid(faces.Select(face => face.Tag)), shells);
    }

    /// <summary>A shell for each face, since those of a sheet need not agree on a side.</summary>
    public List<string> Sheets() =>
        [
            .. skin
                .Faces.Where(face => face.Solid is null)
                .Select(face => data.Add($"OPEN_SHELL('',({Face(face, turned: false)}))")),
        ];

    private static IEnumerable<(int From, int To)> EdgesOf(IReadOnlyList<int> loop) =>
        loop.Select((at, i) => (at, loop[(i + 1) % loop.Count]));

    private static List<List<SkinFace>> Shells(IEnumerable<SkinFace> faces)
    {
        var at = faces
            .SelectMany(face => face.Loops.SelectMany(loop => loop), (face, point) => (face, point))
            .ToLookup(corner => corner.point, corner => corner.face);
        var shells = new List<List<SkinFace>>();
        var seen = new HashSet<SkinFace>();
        foreach (var first in faces.Where(seen.Add))
        {
            List<SkinFace> shell = [first];
            for (var i = 0; i < shell.Count; i++)
            {
                var corners = shell[i].Loops.SelectMany(loop => loop);
                shell.AddRange(corners.SelectMany(point => at[point]).Where(seen.Add));
            }

            shells.Add(shell);
        }

        return shells;
    }

    private double SixVolumes(SkinFace face)
    {
        var corner = At(face.Loops[0][0]);
        return face
            .Loops.SelectMany(EdgesOf)
            .Sum(edge => (At(edge.From) - corner).Cross(At(edge.To) - corner).Dot(corner - At(0)));
    }

    private string Face(SkinFace face, bool turned)
    {
        var bounds = face
            .Loops.Select((loop, i) => Bound(turned ? [.. loop.Reverse()] : loop, isOuter: i == 0))
            .ToList();
        var normal = Unit(face.Plane.A, face.Plane.B, face.Plane.C)
            .Each(part => face.FrontIsOutside == turned ? -part : part);
        var along = normal.Cross(Math.Abs(normal.Z) < 0.5 ? new Coordinates(0, 0, -1) : new Coordinates(0, -1, 0)).Unit;
        var frame = data.Add(
            $"AXIS2_PLACEMENT_3D('',{Vertex(face.Loops[0][0]).Point},{data.Add("DIRECTION", normal)},{data.Add("DIRECTION", along)})"
        );
        return labels.AddFace(face.Tag, $"{StepData.List(bounds)},{data.Add($"PLANE('',{frame})")},.T.");
    }

    private string Bound(IReadOnlyList<int> loop, bool isOuter)
    {
        var uses = EdgesOf(loop).Select(Use).ToList();
        var edgeLoop = data.Add($"EDGE_LOOP('',{StepData.List(uses)})");
        return data.Add($"{(isOuter ? "FACE_OUTER_BOUND" : "FACE_BOUND")}('',{edgeLoop},.T.)");
    }

    private string Use((int From, int To) edge)
    {
        var first = Math.Min(edge.From, edge.To);
        var last = Math.Max(edge.From, edge.To);
        var curve = edges.GetOrAdd((first, last), () => Curve(first, last));
        return data.Add($"ORIENTED_EDGE('',*,*,{curve},{(edge.From == first ? ".T." : ".F.")})");
    }

    private string Curve(int first, int last)
    {
        var p = skin.Points[first];
        var q = skin.Points[last];
        var way = data.Add("DIRECTION", Unit(q.X * p.W - p.X * q.W, q.Y * p.W - p.Y * q.W, q.Z * p.W - p.Z * q.W));
        var line = data.Add($"LINE('',{Vertex(first).Point},{data.Add($"VECTOR('',{way},1.)")})");
        return data.Add($"EDGE_CURVE('',{Vertex(first).Vertex},{Vertex(last).Vertex},{line},.T.)");
    }

    // From exact numbers, so that even the shortest edge has a direction.
    private static Coordinates Unit(BigInteger x, BigInteger y, BigInteger z)
    {
        var scale = BigInteger.Abs(x) + BigInteger.Abs(y) + BigInteger.Abs(z);
        return new Coordinates(
            new Rational(x, scale).ToDouble(),
            new Rational(y, scale).ToDouble(),
            new Rational(z, scale).ToDouble()
        ).Unit;
    }

    private (string Point, string Vertex) Vertex(int index) => vertices.GetOrAdd(index, () =>
        {
            var point = data.Add("CARTESIAN_POINT", At(index));
            return (point, data.Add($"VERTEX_POINT('',{point})"));
        });

    private Coordinates At(int index) => Coordinates.Of(skin.Points[index]);
}

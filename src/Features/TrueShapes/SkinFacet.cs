using System.Numerics;
using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Features.TrueShapes;

/// <summary>A flat face of the model's skin, and the surface that it is taken to stand for.</summary>
internal sealed class SkinFacet
{
    // A facet that is farther from its surface than this part of the radius does not stand for it.
    private const double Farthest = 0.15;

    public SkinFacet(SkinFace face, Xyz[] points, TurnedCarrier? surface)
    {
        Face = face;
        Corners = [.. face.Loops[0].Select(index => points[index])];
        Middle = Corners.Aggregate((a, b) => a + b) / Corners.Length;
        var (a, b, c) = (face.Plane.A, face.Plane.B, face.Plane.C);
        var scale = (face.FrontIsOutside ? 1 : -1) * (BigInteger.Abs(a) + BigInteger.Abs(b) + BigInteger.Abs(c));
        Plane = new FlatCarrier(Middle, new Xyz(Share(a), Share(b), Share(c)).Unit);
        Area = Sides.Sum(side => (points[side.From] - Middle).Cross(points[side.To] - Middle).Dot(Plane.Normal)) / 2;
        Carrier = Plane;
        if (surface is null)
            return;
        var radius = surface.Tube > 0 ? surface.Tube : Corners.Max(corner => surface.SpeedOf(0, corner));
        var girth = Math.Max(radius, surface.SpeedOf(0, Middle));
        var sag = SagFrom(surface);
        if (sag > Farthest * girth)
            return;
        Carrier = surface;
        Sag = sag;
        Reach = Math.Sqrt(8 * girth * sag);

        double Share(BigInteger part) => new Rational(part, scale).ToDouble();
    }

    public SkinFace Face { get; }

    public int Tag => Face.Tag;

    /// <summary>Of its outline.</summary>
    public Xyz[] Corners { get; }

    public Xyz Middle { get; }

    /// <summary>Its own, with the normal outwards.</summary>
    public FlatCarrier Plane { get; }

    public double Area { get; }

    /// <summary>Its own plane, if it is flat or is kept as a facet.</summary>
    public Carrier Carrier { get; set; }

    /// <summary>How far it lies from its curved surface.</summary>
    public double Sag { get; }

    /// <summary>How far along that surface an edge may have to move: the chord that sags so much.</summary>
    public double Reach { get; }

    /// <summary>Why it is kept as a facet, if it is.</summary>
    public string? Excuse { get; set; }

    /// <summary>Whether it has been given to a neighbour's surface, as part of a sliver.</summary>
    public bool IsAbsorbed { get; set; }

    public IEnumerable<(int From, int To)> Sides =>
        Face.Loops.SelectMany(loop => loop.Select((at, i) => (at, loop[(i + 1) % loop.Count])));

    public double SagFrom(Carrier surface) =>
        Corners
            .SelectMany((corner, i) => (Xyz[])[corner, (corner + Corners[(i + 1) % Corners.Length]) / 2])
            .Append(Middle)
            .Max(surface.DistanceTo);
}

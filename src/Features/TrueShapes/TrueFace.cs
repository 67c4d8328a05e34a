namespace FeatureHistory.Features.TrueShapes;

/// <summary>A piece of a surface, bounded by edges.</summary>
internal sealed class TrueFace(Carrier carrier, List<FacetPatch> patches, List<TrueCoedge> uses)
{
    // Gauss and Legendre's rule of three points, as shares of a step with their weights.
    private static readonly (double Share, double Weight)[] Rule =
    [
        (0.5 - Math.Sqrt(0.15), 5.0 / 18),
        (0.5, 8.0 / 18),
        (0.5 + Math.Sqrt(0.15), 5.0 / 18),
    ];

    public Carrier Carrier { get; set; } = carrier;

    /// <summary>The facets that it stands for.</summary>
    public List<FacetPatch> Patches => patches;

    /// <summary>In no order. A seam is there both ways.</summary>
    public List<TrueCoedge> Uses
    {
        get
        {
            if (field.Exists(use => use.Edge.Successors is not null))
                field = [.. field.SelectMany(use => use.Current())];
            return field;
        }
    } = uses;

    /// <summary>Once it is finished: its outline, and then its holes.</summary>
    public List<List<TrueCoedge>> Loops { get; init; } = [];

    /// <summary>1 if the carrier's normal points out of the material, and −1 if it points in.</summary>
    public int Sense { get; set; } = 1;

    /// <summary>The tag of its largest facet.</summary>
    public int Tag => patches.SelectMany(patch => patch.Facets).MaxBy(facet => facet.Area)!.Tag;

    /// <summary>Of the facets that look along the carrier's normal, less that of those that look against it.</summary>
    public double FacetArea =>
        patches
            .SelectMany(patch => patch.Facets)
            .Sum(facet => facet.Area * facet.Plane.Normal.Dot(Carrier.Probe(facet.Middle).Normal));

    /// <summary>Its area, and its share of the solid's volume. It must have its seams.</summary>
    public (double Area, double Volume) Measure() => Measure(Uses);

    public (double Area, double Volume) Measure(IEnumerable<TrueCoedge> boundary)
    {
        var area = 0.0;
        var volume = 0.0;
        foreach (var use in boundary)
        {
            var (curve, stations) = (use.Edge.Curve, use.Edge.Stations);
            for (var i = 1; i < stations.Length; i++)
            {
                var step = stations[i] - stations[i - 1];
                foreach (var (share, weight) in Rule)
                {
                    var t = stations[i - 1] + share * step;
                    var velocity = (use.IsForward ? step : -step) * weight * curve.Velocity(t);
                    var swept = Carrier.Swept(Locate(use, t), curve.At(t), velocity);
                    area += swept.Area;
                    volume += swept.Volume;
                }
            }
        }

        return (Sense * area, volume);
    }

    /// <summary>
    /// The carrier's parameters at a point of an edge. On a seam they have two values, and this is the one on the
    /// face's side.
    /// </summary>
    public Xyz Locate(TrueCoedge use, double t)
    {
        var edge = use.Edge;
        var point = edge.Curve.At(t);
        if (!Carrier.IsClosedIn(0) && !Carrier.IsClosedIn(1))
            return Carrier.Locate(point);
        var middle = (edge.Start + edge.End) / 2;
        var inner = t + (middle - t) * Math.Min(0.5, (edge.Stations[1] - edge.Start) / (edge.End - edge.Start) / 2);
        var at = Carrier.Locate(point);
        return new Xyz(Carrier.IsPole(point) ? Locate(use, inner, 0) : Sided(0), Sided(1));

        double Sided(int parameter) =>
            !IsOnSeam(at, point, parameter) ? at[parameter]
            : Locate(use, inner, parameter) > Math.PI ? Math.Tau
            : 0;
    }

    public bool IsOnSeam(Xyz point, int parameter) => IsOnSeam(Carrier.Locate(point), point, parameter);

    private bool IsOnSeam(Xyz at, Xyz point, int parameter)
    {
        if (!Carrier.IsClosedIn(parameter))
            return false;
        var angle = Math.Abs(Bearings.NearZero(at[parameter]));
        return angle < 0.1 && angle * Carrier.SpeedOf(parameter, point) < 2 * Accuracy.Length;
    }

    private double Locate(TrueCoedge use, double t, int parameter)
    {
        var point = use.Edge.Curve.At(t);
        if (!IsOnSeam(point, parameter))
            return Carrier.Locate(point)[parameter];
        var middle = use.Edge.Middle;
        if (!IsOnSeam(middle, parameter))
            return Carrier.Locate(middle)[parameter];

        // It runs along the seam, so the face's side is its left.
        var way = (use.IsForward ? Sense : -Sense) * use.Edge.Curve.Velocity(t);
        var left = Carrier.Probe(point).Normal.Cross(way).Unit;
        var inside = point + 1e-3 * Carrier.SpeedOf(parameter, point) * left;
        return Carrier.Locate(inside)[parameter] > Math.PI ? Math.Tau : 0;
    }
}

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Finds the arcs of a profile that are drawn on a round face of the material, as a gear's tooth is on its hub. The two
/// have different facets, which would leave a crack where the feature adds, and a skin where it cuts.
/// </summary>
internal static class ArcContacts
{
    private const double Aside = 2 * ShapeCheck.Reach;

    /// <summary>Their ids; null if there are none.</summary>
    /// <param name="around">Where the profile's group lies.</param>
    public static List<string>? Find(
        ImportedProfile profile,
        StoredShape outline,
        BuiltSurface material,
        Pose around,
        bool isCut
    )
    {
        var arcs = profile.Figures.FindAll(figure =>
            figure is { Kind: "arc", IsConstruction: false } && !EndsOnStations(figure)
        );
        if (arcs.Count == 0)
            return null;
        var toProfile = profile.Pose.Then(around).Inverse;
        var walls = material
            .Facets.Select(facet =>
                (
                    Corners: Array.ConvertAll([facet.A, facet.B, facet.C], corner => toProfile.Apply(corner).Flat),
                    Normal: toProfile.Turn(facet.Area.Unit)
                )
            )
            .Where(wall => Math.Abs(wall.Normal.Z) < 1e-6)
            .ToList();
        var inverse = profile.Pose.Inverse;
        var chords = outline
            .Edges.Where(edge => edge.HasCurve)
            .Select(edge => Array.ConvertAll(edge.Points, inverse.Apply))
            .SelectMany(points => points.Zip(points.Skip(1)))
            .ToList();
        return arcs.FindAll(Touches) is { Count: > 0 } found ? found.ConvertAll(arc => arc.Id) : null;

        bool Touches(SketchFigure arc)
        {
            var centre = arc.Centre!.Value;
            var spoke = (arc.To!.Value - arc.From!.Value).Cross(Xyz.UnitZ).Unit;
            var middle = centre + arc.Radius * spoke;
            return walls.Exists(wall =>
                Array.TrueForAll(wall.Corners, corner =>
                    Math.Abs(corner.DistanceTo(centre) - arc.Radius) < ShapeCheck.Deviation
                )
                && wall.Corners.Any(from =>
                    wall.Corners.Any(to => middle.DistanceToSegment(from, to) < ShapeCheck.Deviation)
                )
                && IsInside(middle + Aside * Math.Sign(wall.Normal.Dot(spoke)) * spoke) != isCut
            );
        }

        bool IsInside(Xyz point) =>
            chords.Count(chord =>
                chord.First.Y < point.Y != chord.Second.Y < point.Y
                && (chord.Second - chord.First).Cross(point - chord.First).Z > 0 == chord.Second.Y > chord.First.Y
            ) % 2
            == 1;
    }

    // Every circle has corners at the four right angles.
    private static bool EndsOnStations(SketchFigure arc) =>
        new[] { arc.From - arc.Centre, arc.To - arc.Centre }.All(spoke =>
            Math.Abs(spoke!.Value.X * spoke.Value.Y) < 1e-7
        );
}

namespace FeatureHistory.Features.Kinds;

/// <summary>Every kind of feature. A new kind is one more line here.</summary>
internal static class KindCatalog
{
    public static IReadOnlyList<FeatureKind> All { get; } =
    [
        new BoxKind(),
        new CylinderKind(),
        new ConeKind(),
        new SphereKind(),
        new TorusKind(),
        new ExtrudeKind(),
        new RevolveKind(),
        new LoftKind(),
        new SweepKind(),
        new SketchKind(),
        new PlaneKind(),
        new AxisKind(),
        new PolyhedronKind(),
        new MeshKind(),
        new HoleKind(),
        new PocketKind(),
        new SlotKind(),
        new SheetKind(),
        new WireKind(),
        new PointKind(),
        new LiftKind(),
        new ScriptKind(),
        new FillKind(),
        new ShellKind(),
        new OffsetKind(),
        new ThickenKind(),
        new ChamferKind(),
        new FilletKind(),
        new DraftKind(),
        new HullKind(),
        new PatternKind(),
        new MirrorKind(),
        new SingleCopyKind(),
        new GroupKind(),
    ];

    public static string Names => string.Join(", ", All.Select(kind => kind.Name));

    public static FeatureKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            $"unknown kind '{name}'{Suggestion.OrList(name, All.Select(kind => kind.Name))}"
        );
}

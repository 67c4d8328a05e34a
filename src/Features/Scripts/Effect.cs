using FeatureHistory.Topology.Queries;

namespace FeatureHistory.Features.Scripts;

/// <summary>A count that an operator must raise or lower to deserve the name that a paper gives it.</summary>
internal sealed record Effect(string Name, Func<Scene, int> Count)
{
    public static Effect Rings { get; } = new("rings", scene => scene.CountCells().Rings);

    public static Effect Volumes { get; } = new("volumes", scene => scene.CountCells().Volumes);

    public static Effect VolumeHoles { get; } = new("holes through volumes", scene => scene.CountCells().VolumeHoles);

    public static Effect VolumeCavities { get; } =
        new("cavities in volumes", scene => scene.CountCells().VolumeCavities);

    public static Effect Complexes { get; } = new("complexes", scene => scene.CountCells().Complexes);

    public static Effect ComplexHoles { get; } =
        new("holes through complexes", scene => scene.CountCells().ComplexHoles);

    public static Effect ComplexCavities { get; } =
        new("closed empty spaces", scene => scene.CountCells().ComplexCavities);

    public static Effect Components { get; } = new("components", scene => scene.CountThinWall().Components);

    public static Effect Genus { get; } = new("holes", scene => scene.CountThinWall().Genus);

    public static Effect SealedSpaces { get; } = new("sealed spaces", scene => scene.CountThinWall().Volumes);

    /// <summary>The operator, refused unless the count moves in this direction.</summary>
    public ScriptOperator On(ScriptOperator step, int sign) =>
        step with
        {
            Run = (piece, arguments) =>
            {
                var before = Count(piece.Scene);
                step.Run(piece, arguments);
                var after = Count(piece.Scene);
                if (Math.Sign(after - before) != sign)
                    throw new InvalidInputException(
                        $"it must {(sign > 0 ? "raise" : "lower")} the number of {Name}, but here that goes from {before} to {after}"
                    );
            },
        };
}

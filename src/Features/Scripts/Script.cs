using System.Text.Json.Nodes;
using FeatureHistory.Topology.Workpieces;

namespace FeatureHistory.Features.Scripts;

/// <summary>An operator as a script calls it.</summary>
/// <param name="Parameters">As the manual writes them.</param>
internal sealed record ScriptOperator(string Parameters, Action<Workpiece, Arguments> Run);

/// <summary>
/// Runs the steps of a script on a workpiece. Each is a list: an operator's name, then its arguments.
/// </summary>
internal static class Script
{
    /// <summary>
    /// An operator that must have a certain effect counts the whole workpiece, so time grows with the square.
    /// </summary>
    public const int MostSteps = 2_000;

    /// <summary>
    /// By name, in the papers' own letter case, which alone tells <c>mev</c>, <c>Mev</c> and <c>MEV</c> apart.
    /// </summary>
    public static IReadOnlyDictionary<string, ScriptOperator> Operators { get; } =
        OwnOperators.All.Concat(PaperOperators.All).ToDictionary(StringComparer.Ordinal);

    /// <summary>
    /// An operator's point or vector is always its second argument, which is how formulas are told from names.
    /// </summary>
    public static Form Step { get; } =
        new(
            "a step such as [\"mvfs\", \"a\", [0, 0, 0], \"f\"]",
            value => value is Value.List { Items.Count: > 0 },
            () =>
                new()
                {
                    ["type"] = "array",
                    ["minItems"] = 1,
                    ["prefixItems"] = new JsonArray(Form.Choice([.. Operators.Keys]).ToSchema()),
                }
        )
        {
            ItemAt = (step, index) => index == 2 && TakesVector(step[0]) ? Form.Vector : null,
        };

    /// <returns>The shape, and the name of each of its faces by number.</returns>
    /// <exception cref="ShapeException">It names the step at fault.</exception>
    public static (Shape Shape, string[] Faces) Run(IReadOnlyList<Value> steps)
    {
        if (steps.Count > MostSteps)
            throw new ShapeException($"it has {steps.Count} steps, and a script may have {MostSteps}");
        var piece = new Workpiece();
        var names = new CellNames(piece.Scene);
        foreach (var (index, step) in steps.Index())
            Run(piece, names, step.AsList, $"step {index + 1}");
        try
        {
            string[] faces = [.. piece.Scene.Faces.Select(face => names.Of(face).FirstOrDefault() ?? "unnamed")];
            return (piece.ToShape(), faces);
        }
        catch (ShapeException fault)
        {
            throw new ShapeException($"after its last step, {names.Translate(fault.Message)}");
        }
    }

    private static bool TakesVector(Value name) =>
        name is Value.Text text
        && Operators.TryGetValue(text.Content, out var known)
        && known.Parameters.Split(' ') is [_, "POINT" or "VECTOR", ..];

    private static void Run(Workpiece piece, CellNames names, Sequence<Value> step, string place)
    {
        if (step[0] is not Value.Text { Content: var name })
            throw new ShapeException($"{place} must start with an operator's name, not {step[0].Quote()}");
        if (!Operators.TryGetValue(name, out var known))
            throw new ShapeException(
                $"{place}: unknown operator {step[0].Quote()}{Suggestion.For(name, Operators.Keys)}"
            );
        try
        {
            var arguments = new Arguments(names, step, $"{name} {known.Parameters}".TrimEnd());
            piece.AllOrNothing(() => known.Run(piece, arguments));
            arguments.RequireEnd();
        }
        catch (PreconditionException fault)
        {
            throw new ShapeException($"{place} ({name}): {names.Translate(fault.Message.Split(": ", 2)[^1])}");
        }
        catch (InvalidInputException fault)
        {
            throw new ShapeException($"{place} ({name}): {fault.Message}");
        }
    }
}

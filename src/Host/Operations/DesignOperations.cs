using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Log;
using MediatR;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations on a design's name. None of them loses an event.</summary>
internal static class DesignOperations
{
    private static readonly Parameter NewName = new("name", Syntax.Word, "Its new name.");

    private static readonly Parameter Restore = new(
        "restore",
        Syntax.Flag,
        "Bring back the one that was last archived."
    )
    {
        Availability = Availability.CommandLine,
    };

    public static Operation[] All { get; } =
    [
        OnName("archive", "archive", "Take a design out of sight, and free its name.", [], call => new RenameDesign(
            call[Common.Design]!,
            call.By,
            null
        )),
        OnName("archive", "restore", Restore.Description, [Restore], call => new RestoreDesign(
            call[Common.Design]!,
            call.By
        )) with
        {
            ChosenBy = Restore,
        },
        OnName("rename", "rename", "Give a design another name.", [NewName], Rename),
    ];

    // Roles go by name, so the new name decides who may see the design from now on.
    private static RenameDesign Rename(Call call) =>
        call.Caller.Has(Role.Admin, call[NewName])
            ? new RenameDesign(call[Common.Design]!, call.By, call[NewName])
            : throw new ConflictException($"this needs the role admin on '{call[NewName]}' too");

    private static Operation OnName(
        string command,
        string action,
        string description,
        Parameter[] parameters,
        Func<Call, IRequest<DesignRenamed>> request
    ) =>
        new(
            command,
            $"POST designs/{{design}}/{action}",
            Role.Admin,
            "Names",
            description,
            [Common.Design, .. parameters],
            call => call.SendAsync(request(call), change => new NamesAnswer(change.To, [change], InWords(change)))
        );

    private static string InWords(DesignRenamed change) =>
        change.IsArchived
            ? $"Archived {change.From} as {change.To}. fh archive --restore brings it back."
            : $"Renamed {change.From} to {change.To}.";
}

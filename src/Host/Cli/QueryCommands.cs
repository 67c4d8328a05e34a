using System.CommandLine;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Host.Cli;

/// <summary>The commands that only read.</summary>
internal static class QueryCommands
{
    private static readonly Option<int?> Revision =
        new("--revision") { Description = "List the operators of this revision.", HelpName = "number" };

    public static Command[] Create() =>
    [
        Session.Command("show", "Show a design's features and measures, now or at any point.", [Symbols.Design, Symbols.At], ShowAsync),
        Session.Command("log", "List a design's revisions, or the operators of one.", [Symbols.Design, Revision], LogAsync),
        Session.Command("list", "List the designs.", [], async session => new ListAnswer(await session.SendAsync(new ListDesigns()))),
        Session.Command("verify", "Rebuild a design from its events alone, then invert it back to nothing.", [Symbols.Design], VerifyAsync),
    ];

    private static async Task<Answer> ShowAsync(Session session) =>
        new StateAnswer(await session.SendAsync(new ShowDesign(session.Design, session.Parsed.GetValue(Symbols.At))));

    private static async Task<Answer> LogAsync(Session session)
    {
        if (session.Parsed.GetValue(Revision) is not { } number)
            return new LogAnswer(session.Design, await session.SendAsync(new ReadLog(session.Design)));
        var (entry, revision) = await session.SendAsync(new ReadRevision(session.Design, number));
        return new RevisionAnswer(session.Design, entry, revision);
    }

    private static async Task<Answer> VerifyAsync(Session session) =>
        new VerifiedAnswer(await session.SendAsync(new VerifyDesign(session.Design)));
}

using System.Text.Json.Nodes;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Output;

/// <param name="text">Of one that has just been made. Without it, it has just been revoked.</param>
internal sealed class TokenAnswer(AccessToken token, string? text = null) : Answer
{
    public override JsonObject ToJson() =>
        new JsonObject().With(
            ("token", text),
            ("id", token.Id),
            ("user", token.User),
            ("roles", ArrayOf(token.Grants.Select(grant => $"{grant}"))),
            ("created", HistoryPoint.Format(token.Created)),
            ("revoked", token.Revoked is { } time ? HistoryPoint.Format(time) : null)
        );

    // A new one stands alone, so that a script can capture it.
    public override void WriteTo(Terminal terminal) =>
        terminal.Line(text ?? $"Revoked token {token.Id} of {token.User}");
}

internal sealed class TokensAnswer(IReadOnlyList<AccessToken> tokens) : Answer
{
    public override JsonObject ToJson() =>
        new() { ["tokens"] = ArrayOf(tokens.Select(token => new TokenAnswer(token).ToJson())) };

    public override void WriteTo(Terminal terminal) =>
        terminal.Table(
            ["Id", "User", "Roles", ">Created", ">Revoked"],
            tokens.Select(token =>
                new[]
                {
                    token.Id,
                    token.User,
                    string.Join(", ", token.Grants),
                    HistoryPoint.Format(token.Created),
                    token.Revoked is { } time ? HistoryPoint.Format(time) : "",
                }
            )
        );
}

internal sealed class CallerAnswer(Caller caller) : Answer
{
    public override JsonObject ToJson() =>
        new JsonObject().With(
            ("user", caller.User),
            ("roles", ArrayOf(caller.Grants.Select(grant => $"{grant}"))),
            ("local", caller.IsLocal ? true : null)
        );

    public override void WriteTo(Terminal terminal) =>
        terminal.Facts(("User", caller.User), ("Roles", string.Join(", ", caller.Grants)));
}

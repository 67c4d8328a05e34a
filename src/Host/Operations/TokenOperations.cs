using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations on who may use a server.</summary>
internal static class TokenOperations
{
    private static readonly Parameter User = new("user", Syntax.Word, "The author of what is done with it.");

    private static readonly Parameter Given = new("role", Syntax.Option, "What it allows.")
    {
        Choices = [.. Enum.GetValues<Role>().Select(Grant.NameOf)],
        IsRequired = true,
    };

    private static readonly Parameter Designs = new(
        "design",
        Syntax.RepeatedOption,
        "Only on this design, with all its branches.",
        "name"
    );

    private static readonly Parameter Id = new("id", Syntax.Word, "The token's id, as the list shows it.");

    public static Operation[] All { get; } =
    [
        new(
            "token create",
            "POST tokens",
            Role.Admin,
            "Token",
            "Make an access token, which is shown once.",
            [User, Given, Designs],
            call =>
                call.SendAsync(new CreateToken(call[User]!, GrantsOf(call)), made => new TokenAnswer(
                    made.Stored,
                    made.Text
                ))
        ),
        new("token list", "GET tokens", Role.Admin, "Tokens", "List the access tokens.", [], call =>
            call.SendAsync(new ListTokens(), tokens => new TokensAnswer(tokens))
        ),
        new(
            "token revoke",
            "DELETE tokens/{id}",
            Role.Admin,
            "Token",
            "End an access token, on all hosts at once.",
            [Id],
            call => call.SendAsync(new RevokeToken(call[Id]!), token => new TokenAnswer(token))
        ),
        new("whoami", "GET me", null, "Caller", "Say whom you act as, and what you may do.", [], call =>
            Task.FromResult<Answer>(new CallerAnswer(call.Caller))
        ),
    ];

    private static List<Grant> GrantsOf(Call call) =>
        [
            .. call.All(Designs)
                .Distinct()
                .DefaultIfEmpty()
                .Select(design => Grant.Parse(call[Given]!)! with { Design = design }),
        ];
}

using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Log;
using FluentValidation;
using Marten;
using MediatR;

namespace FeatureHistory.Projections.Access;

/// <summary>Its answer is the only place where the token's text ever stands.</summary>
internal sealed record CreateToken(string User, IReadOnlyList<Grant> Grants)
    : IRequest<(AccessToken Stored, string Text)>;

/// <summary>Oldest first, with those that are revoked.</summary>
internal sealed record ListTokens : IRequest<IReadOnlyList<AccessToken>>;

internal sealed record RevokeToken(string Id) : IRequest<AccessToken>;

internal sealed class CreateTokenRules : AbstractValidator<CreateToken>
{
    public CreateTokenRules()
    {
        RuleFor(request => request.User).IsName("the user");
        RuleForEach(request => request.Grants)
            .ChildRules(grant =>
                grant.RuleFor(one => one.Design!).IsName("the design's name", "@/").When(one => one.Design is not null)
            );
    }
}

internal sealed class RevokeTokenRules : AbstractValidator<RevokeToken>
{
    public RevokeTokenRules() => RuleFor(request => request.Id).IsName("the token's id");
}

internal sealed class TokenHandler(Database database, TimeProvider clock)
    : IRequestHandler<CreateToken, (AccessToken Stored, string Text)>,
        IRequestHandler<ListTokens, IReadOnlyList<AccessToken>>,
        IRequestHandler<RevokeToken, AccessToken>
{
    public async Task<(AccessToken Stored, string Text)> Handle(
        CreateToken request,
        CancellationToken cancellationToken
    )
    {
        await using var session = database.Store.LightweightSession();
        var made = AccessToken.Make(request.User, request.Grants, clock.GetUtcNow());
        session.Insert(made.Stored);
        await session.SaveChangesAsync(cancellationToken);
        return made;
    }

    public async Task<IReadOnlyList<AccessToken>> Handle(ListTokens request, CancellationToken cancellationToken)
    {
        await using var session = database.Store.QuerySession();
        return [.. (await session.Query<AccessToken>().ToListAsync(cancellationToken)).OrderBy(token => token.Created)];
    }

    public async Task<AccessToken> Handle(RevokeToken request, CancellationToken cancellationToken)
    {
        await using var session = database.Store.LightweightSession();

        // The complaint leaves the id out, since a whole token may have been given for it.
        var token = await session.LoadAsync<AccessToken>(request.Id, cancellationToken)
            ?? throw new NotFoundException("no token has that id; fh token list shows them");
        var revoked = token with { Revoked = token.Revoked ?? clock.GetUtcNow() };
        session.Store(revoked);
        session.Announce(Topic.All);
        await session.SaveChangesAsync(cancellationToken);
        return revoked;
    }
}

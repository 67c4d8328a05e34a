using FeatureHistory.Projections.Log;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>The work that a pull has set aside and not yet merged, each with the branch that it was made on.</summary>
internal sealed record ListAsides(string Design) : IRequest<List<(string Aside, string Original)>>;

internal sealed class ListAsidesHandler(Database database)
    : IRequestHandler<ListAsides, List<(string Aside, string Original)>>
{
    public async Task<List<(string Aside, string Original)>> Handle(
        ListAsides request,
        CancellationToken cancellationToken
    )
    {
        var naming = await Naming.ReadAsync(database, request.Design, cancellationToken);
        return
        [
            .. from name in await Streams.NamesAsync(database, request.Design, cancellationToken)
            let aside = Aside.Parse(name.Branch)
            where aside is not null && !naming.IsDeleted(aside.Branch) && !naming.IsDeleted(aside.Original)
            select (naming.LabelOf(aside.Branch), naming.LabelOf(aside.Original)),
        ];
    }
}

using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Inspection;
using MediatR;

namespace FeatureHistory.Projections.Previews;

/// <summary>
/// What a command on an existing branch would do. Its own rules and handler run, so it is refused and warns just as it
/// would, but nothing is stored.
/// </summary>
internal sealed record PreviewCommand(Command Command) : IRequest<Preview>;

/// <param name="After">The part that it would make, with the number of the revision that it starts from. It is held for this request.</param>
internal sealed record Preview(DesignState After, IReadOnlyList<Edit> Edits, MaterialChange Material);

internal sealed class PreviewCommandHandler(ScratchStore store, ISender sender)
    : IRequestHandler<PreviewCommand, Preview>
{
    public async Task<Preview> Handle(PreviewCommand request, CancellationToken cancellationToken)
    {
        store.IsInUse = true;
        var after = await sender.Send(request.Command, cancellationToken);
        return new Preview(after, store.Edits, store.Compare(cancellationToken));
    }
}

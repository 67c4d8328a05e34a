using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Features.Updating;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Queries;
using MediatR;

namespace FeatureHistory.Host.Cli;

/// <summary>Answers the requests that only look at a part, for files in place of designs.</summary>
internal sealed class FileRequests(IReporter reporter, CancellationToken cancellation)
{
    /// <summary>A design with no features, which is what git means by an empty or a missing file.</summary>
    public static DesignTree Nothing { get; } = new(new([]), []);

    /// <param name="other">The second file, if two are compared.</param>
    public TAnswer Answer<TAnswer>(IRequest<TAnswer> request, string path, string? other) =>
        (TAnswer)(
            request switch
            {
                ShowDesign { At: null } show => ShowDesign.Narrowed(StateOf(path), show.Body),
                SurveyDesign { At: null } => new Survey(DesignName.OfFile(path), Overview.Of(StateOf(path))),
                ExportDesign { At: null } export => (export with { Design = DesignName.OfFile(path) }).Writer(reporter)(
                    StateOf(path)
                ),
                CompareDesign { From: null, To: null, Second: null } => (object)Compare(
                    (path, Read(path)),
                    (
                        other ?? throw new UsageException($"{path} is a file; name another to compare it with"),
                        Read(other)
                    )
                ),
                _ => throw new UsageException($"{path} is a file, and has no history to choose a point in"),
            }
        );

    /// <param name="like">A path whose extension gives the format, for a copy that has none.</param>
    public DesignTree Read(string path, string? like = null) =>
        new LocalFolder(path, [], reporter, cancellation).ReadDesign(like: like);

    public Comparison Compare((string Name, DesignTree Tree) older, (string Name, DesignTree Tree) newer)
    {
        var before = Build(older.Name, older.Tree).Part;
        var (after, tree) = Build(newer.Name, newer.Tree);
        var from = new ComparedPoint(DesignName.OfFile(older.Name), 0, before.Model.Digest);
        var to = new ComparedPoint(DesignName.OfFile(newer.Name), 0, after.Model.Digest);
        var edits = new Update(before.Design, tree).Edits;
        return new Comparison(from, to, after, edits, MaterialChange.Between(before, after, cancellation));
    }

    private DesignState StateOf(string path) => new(DesignName.OfFile(path), 0, "", Build(path, Read(path)).Part);

    private (Part Part, DesignTree Tree) Build(string name, DesignTree tree) =>
        LooseDesign.Build(tree, name, reporter, cancellation);
}

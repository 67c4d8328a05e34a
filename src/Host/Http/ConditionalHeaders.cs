using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace FeatureHistory.Host.Http;

/// <summary>
/// A request's <c>If-Match</c> and <c>If-None-Match</c>. A tag is a revision's number, weak or strong.
/// </summary>
internal sealed class ConditionalHeaders(HttpRequest request)
{
    private readonly string[] ifMatch = TagsIn($"{request.Headers.IfMatch}");
    private readonly string[] ifNoneMatch = TagsIn($"{request.Headers.IfNoneMatch}");

    public bool HasIfNoneMatch => ifNoneMatch.Length > 0;

    /// <summary>Whether it has <c>If-None-Match: *</c>.</summary>
    public bool WantsAbsence => ifNoneMatch.Contains("*");

    /// <summary>The revisions that <c>If-None-Match</c> names.</summary>
    public IReadOnlyList<int> RuledOut => [.. RevisionsIn(ifNoneMatch)];

    /// <summary>Whether <c>If-None-Match</c> names something that exists.</summary>
    /// <param name="revision">Its tag, if it has one.</param>
    public bool Excludes(int? revision) => WantsAbsence || RuledOut.Any(tag => tag == revision);

    /// <summary>
    /// The revision that a change is checked against, if there is one. A list holds if any of its revisions would, and
    /// the newest that exists is the likeliest to.
    /// </summary>
    /// <param name="findHead">The branch's newest revision. It is asked only for a list.</param>
    public async Task<int?> SeenAsync(Func<Task<int>> findHead)
    {
        if (ifMatch.Length == 0 || ifMatch.Contains("*"))
            return null;
        var revisions = RevisionsIn(ifMatch).ToList();
        if (revisions.Count == 0)
            throw new InvalidInputException(
                $"If-Match must name a revision, such as \"7\", not {request.Headers.IfMatch}"
            );
        if (revisions.Count == 1)
            return revisions[0];
        var head = await findHead();
        return revisions.Where(revision => revision <= head).DefaultIfEmpty(revisions.Min()).Max();
    }

    private static string[] TagsIn(string header) =>
        header.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<int> RevisionsIn(string[] tags)
    {
        foreach (var digits in tags.Select(tag => tag.Replace("W/", "").Trim('"')))
            if (int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var revision))
                yield return revision;
    }
}

namespace FeatureHistory.Host.Operations;

/// <summary>
/// How values that do not suit an address travel over HTTP. <c>Workbench/model/api.ts</c> does the same.
/// </summary>
internal static class Addresses
{
    /// <summary>
    /// In bytes. A longer query goes into the body, as a form. With the longest names in the path, an address then
    /// stays within the 8 KB that proxies take.
    /// </summary>
    public const int LongestQuery = 2000;

    /// <summary>The field of a form that holds what would have been the body.</summary>
    public const string BodyField = "body";

    /// <summary>
    /// In the query beside a form. A host that knows no forms refuses it, and so does not drop the values unseen.
    /// </summary>
    public const string FormMark = "form";

    /// <summary>With the value GET, it makes a POST a read, which can thus have a form.</summary>
    public const string MethodHeader = "X-HTTP-Method-Override";

    /// <summary>
    /// Clients and proxies take . and .. for steps in a path, so these get a space in front, which no name has.
    /// </summary>
    public static string SegmentOf(string name) => Uri.EscapeDataString(name is "." or ".." ? " " + name : name);

    /// <param name="segment">Already unescaped.</param>
    public static string NameIn(string segment) => segment is " ." or " .." ? segment[1..] : segment;
}

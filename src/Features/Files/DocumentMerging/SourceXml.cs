using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// XML that remembers the text of each element, so that all which has not been changed is written byte for byte, even
/// after it has moved to another document.
/// </summary>
internal sealed partial class SourceXml
{
    private const string Indent = "    ";

    private readonly string prolog;
    private readonly string epilog;

    /// <param name="root">As it was parsed from the text.</param>
    public SourceXml(XElement root, string text)
    {
        Root = root;
        using var elements = root.DescendantsAndSelf().GetEnumerator();
        var open = new Stack<(XElement Element, int Start)>();
        var (first, end) = (0, 0);
        foreach (var tag in Tags().Matches(text).Where(tag => tag.ValueSpan[1] is not ('!' or '?')))
        {
            var isEndTag = tag.ValueSpan[1] == '/';
            if (!isEndTag && elements.MoveNext())
                open.Push((elements.Current, tag.Index));
            if (!isEndTag && tag.ValueSpan[^2] != '/')
                continue;
            (var element, first) = open.Pop();
            end = tag.Index + tag.Length;
            element.AddAnnotation(new Original(text.AsMemory(first..end)));
        }

        prolog = text[..first];
        epilog = text[end..];
        root.Changing += Forget;
        root.Changed += Forget;
    }

    public XElement Root { get; }

    public byte[] ToBytes()
    {
        var text = new StringBuilder(prolog);
        Write(Root, text, "\n");
        return Encoding.UTF8.GetBytes(text.Append(epilog).ToString());
    }

    private static void Forget(object? changed, XObjectChangeEventArgs change)
    {
        for (var outer = (changed as XObject)?.Parent; outer is not null; outer = outer.Parent)
            outer.RemoveAnnotations<Original>();
    }

    private static void Write(XElement element, StringBuilder text, string newLine)
    {
        if (element.Annotation<Original>() is { } original)
        {
            text.Append(original.Text);
            return;
        }

        if (element.Nodes().Any(node => node is not XElement) || !element.HasElements)
        {
            text.Append(element.ToString(SaveOptions.DisableFormatting));
            return;
        }

        text.Append('<').Append(element.Name).AppendJoin("", element.Attributes().Select(one => $" {one}")).Append('>');
        foreach (var child in element.Elements())
            Write(child, text.Append(newLine).Append(Indent), newLine + Indent);
        text.Append(newLine).Append("</").Append(element.Name).Append('>');
    }

    [GeneratedRegex(
        """<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(?:[^"'>]|"[^"]*"|'[^']*')*>""",
        RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Tags();

    private sealed record Original(ReadOnlyMemory<char> Text);
}

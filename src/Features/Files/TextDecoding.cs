using System.Text;
using System.Text.Unicode;

namespace FeatureHistory.Features.Files;

/// <summary>The one place where a file's bytes become text.</summary>
internal static class TextDecoding
{
    // The mark of little-endian UTF-32 starts like that of UTF-16, so it is tried first.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    ];

    /// <summary>The text, with every line ending as a line feed.</summary>
    public static string Decode(this InputFile file, IReporter reporter)
    {
        var bytes = file.Content;
        var marked = Array.Find(Marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble));

        // Our formats start with an ASCII character, so a zero byte beside it shows UTF-16 without a mark.
        var encoding = marked
            ?? bytes switch
            {
                [not 0, 0, ..] => Marked[2],
                [0, not 0, ..] => Marked[3],
                _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy(),
            };
        try
        {
            var text = encoding
                .GetString(bytes)
                .TrimStart('\uFEFF')
                .TrimEnd('\u001A')
                .Replace("\r\n", "\n")
                .Replace('\r', '\n');
            return text.Contains('\0')
                ? throw new InvalidInputException("this is not a text file: it contains zero bytes")
                : text;
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException(
                $"it starts as {encoding.WebName}, but does not go on as that; save it as UTF-8"
            );
        }

        Encoding Legacy()
        {
            reporter.Warn(
                $"{file.Name} is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8"
            );
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }
    }
}

using System.Buffers.Binary;
using System.Buffers.Text;
using System.Text;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// The values in one of Open CASCADE's BREP files. Its text and its binary form have the same values in the same order,
/// and both have lines of text as headings.
/// </summary>
internal sealed class BrepInput
{
    private const int LongestHeading = 200;

    private readonly byte[] content;
    private int next;

    public BrepInput(byte[] content)
    {
        this.content = content;
        var start = Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, LongestHeading));
        const string Mark = "CASCADE Topology V";
        var at = start.IndexOf(Mark, StringComparison.Ordinal);
        if (at < 0 || at + Mark.Length == start.Length)
            throw new InvalidInputException("it is not a BREP file");
        IsBinary = start[..at].EndsWith("Open ", StringComparison.Ordinal);
        Version = start[at + Mark.Length] - '0';
        next = at;
        SkipLine();
    }

    public bool IsBinary { get; }

    public int Version { get; }

    public int Remaining => content.Length - next;

    public InvalidInputException Fault(string what) => new($"at byte {next:N0}: {what}");

    /// <summary>The number of entries in the section that must come next.</summary>
    public int Heading(string name)
    {
        if (Word() != name)
            throw Fault($"the section {name} must come here");
        var count = Bounded(IntegerInText());
        SkipLine();
        return count;
    }

    public double Real()
    {
        double value;
        if (IsBinary)
            value = BinaryPrimitives.ReadDoubleLittleEndian(Take(8));
        else if (Utf8Parser.TryParse(AfterSpaces(), out value, out var length))
            next += length;
        else
            throw Fault("a number must come here");
        return double.IsFinite(value) ? value : throw Fault("a number is not finite");
    }

    public int Integer() => IsBinary ? BinaryPrimitives.ReadInt32LittleEndian(Take(4)) : IntegerInText();

    /// <summary>A number of things that follow, of which each takes a byte or more.</summary>
    public int Count() => Bounded(Integer());

    /// <summary>A number that is one byte in the binary form.</summary>
    public int Code() => IsBinary ? Take(1)[0] : IntegerInText();

    public bool Flag() => Code() != 0;

    public int Degree()
    {
        var degree = IsBinary ? BinaryPrimitives.ReadUInt16LittleEndian(Take(2)) : IntegerInText();
        return degree is >= 1 and <= 25 ? degree : throw Fault("a degree must be from 1 to 25");
    }

    public Xyz Point(bool isFlat = false) => new(Real(), Real(), isFlat ? 0 : Real());

    /// <summary>The entry of a table that a number from 1 stands for.</summary>
    public T Entry<T>(IReadOnlyList<T> table, int number) =>
        number >= 1 && number <= table.Count ? table[number - 1] : throw Fault($"there is no entry {number}");

    public void SkipReals(long count)
    {
        for (var i = 0L; i < count; i++)
            Real();
    }

    public void SkipIntegers(long count)
    {
        for (var i = 0L; i < count; i++)
            Integer();
    }

    /// <summary>What is one word in the text form and some bytes in the binary one.</summary>
    public void SkipWord(int bytes)
    {
        if (IsBinary)
            Take(bytes);
        else
            Word();
    }

    public string Word()
    {
        var rest = AfterSpaces();
        var end = rest.IndexOfAny(" \r\n\t"u8);
        var word = rest[..Math.Min(end < 0 ? rest.Length : end, LongestHeading)];
        next += word.Length;
        return word.IsEmpty ? throw Fault("it ends too soon") : Encoding.Latin1.GetString(word);
    }

    /// <summary>The next byte, past any spaces in the text form.</summary>
    public char Letter()
    {
        if (!IsBinary)
            AfterSpaces();
        return (char)Take(1)[0];
    }

    public bool ComesNext(ReadOnlySpan<byte> text) => AfterSpaces().StartsWith(text);

    private int Bounded(int count) =>
        count >= 0 && count <= Remaining ? count : throw Fault($"it has no room for {count:N0} entries");

    private int IntegerInText()
    {
        if (!Utf8Parser.TryParse(AfterSpaces(), out int value, out var length))
            throw Fault("a whole number must come here");
        next += length;
        return value;
    }

    private ReadOnlySpan<byte> AfterSpaces()
    {
        while (next < content.Length && content[next] <= ' ')
            next++;
        return content.AsSpan(next);
    }

    private void SkipLine() => next += content.AsSpan(next).IndexOf((byte)'\n') + 1;

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > Remaining)
            throw Fault("it ends too soon");
        next += count;
        return content.AsSpan(next - count, count);
    }
}

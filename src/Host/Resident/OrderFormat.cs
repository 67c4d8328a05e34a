namespace FeatureHistory.Host.Resident;

/// <summary>What the keeper sends about an order. All but the first two are the last word on it.</summary>
internal enum Reply : byte
{
    Warning,
    Progress,
    Answer,
    Interrupted,
    WrongUsage,
    NotFound,
    Failure,
}

/// <summary>Values between a command and the keeper. Both are one build, so the format has no version.</summary>
internal static class OrderFormat
{
    public static void WriteOptional(this BinaryWriter writer, string? text) =>
        writer.WriteTexts(text is null ? [] : [text]);

    public static string? ReadOptional(this BinaryReader reader) => reader.ReadTexts() is [var text] ? text : null;

    public static void WriteTexts(this BinaryWriter writer, string[] texts)
    {
        writer.Write(texts.Length);
        foreach (var text in texts)
            writer.Write(text);
    }

    public static string[] ReadTexts(this BinaryReader reader)
    {
        var texts = new string[reader.ReadInt32()];
        for (var i = 0; i < texts.Length; i++)
            texts[i] = reader.ReadString();
        return texts;
    }

    public static void WriteBlock(this BinaryWriter writer, byte[]? bytes)
    {
        writer.Write(bytes?.Length ?? -1);
        writer.Write(bytes ?? []);
    }

    public static byte[]? ReadBlock(this BinaryReader reader)
    {
        var length = reader.ReadInt32();
        if (length < 0)
            return null;
        var bytes = new byte[length];
        reader.BaseStream.ReadExactly(bytes);
        return bytes;
    }
}

using System.Text;

namespace PureCorrect.Formats.Text;

/// <summary>
/// The one place where bytes become text. It follows a byte-order mark, then tries UTF-16 and UTF-8, and falls back on
/// Windows-1252 with a warning.
/// </summary>
internal static class Source
{
    public const char ByteOrderMark = '\uFEFF';
    public const char EndOfFileMark = '\u001A';

    private const int BufferSize = 1 << 16;

    private static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static FormatIssue LegacyWarning =>
        new(0, "the file is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8");

    public static ArraySegment<byte> Bytes(Stream stream, int limit) =>
        Content.Use(stream, limit, content => content.AllBytes());

    public static (string Text, FormatIssue[] Warnings) Decode(ReadOnlySpan<byte> bytes)
    {
        var (encoding, mark) = EncodingOf(bytes);
        var isLegacy = encoding == Encoding.UTF8 && !System.Text.Unicode.Utf8.IsValid(bytes);
        var text = (isLegacy ? Legacy : encoding)
            .GetString(bytes[mark..])
            .TrimEnd(EndOfFileMark)
            .TrimStart(ByteOrderMark);
        if (text.Contains('\0'))
        {
            throw NotText(1 + text.AsSpan(0, text.IndexOf('\0')).Count('\n'));
        }

        return string.IsNullOrWhiteSpace(text) ? throw Empty() : (text, isLegacy ? [LegacyWarning] : []);
    }

    /// <summary>
    /// Has a reader go through the lines, as often as it likes, without ever holding the whole text.
    /// </summary>
    public static (T Result, FormatIssue[] Warnings) ByLines<T>(Content content, Func<Func<Lines>, T> read)
    {
        var (encoding, mark) = EncodingOf(content.Head());
        Lines Open(Encoding decoder)
        {
            var stream = content.Open();
            stream.ReadExactly(new byte[mark]);
            return new(new StreamReader(stream, decoder, detectEncodingFromByteOrderMarks: false, BufferSize));
        }

        try
        {
            var strict = encoding == Encoding.UTF8 ? new UTF8Encoding(false, throwOnInvalidBytes: true) : encoding;
            return (read(() => Open(strict)), []);
        }
        catch (DecoderFallbackException)
        {
            return (read(() => Open(Legacy)), [LegacyWarning]);
        }
    }

    /// <summary>Gives the content as UTF-8, without a copy if that is what it is.</summary>
    public static ReadOnlyMemory<byte> Utf8(ArraySegment<byte> bytes) =>
        bytes is [(byte)'{', not 0, ..] && System.Text.Unicode.Utf8.IsValid(bytes)
            ? bytes
            : Encoding.UTF8.GetBytes(Decode(bytes).Text);

    public static ReadException NotText(int line) => new(line, "this is not a text file: it holds a NUL character");

    public static ReadException Empty() => new(0, "the file is empty");

    private static (Encoding Encoding, int MarkLength) EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, _, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, _, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Encoding.UTF8, 0),
        };
}

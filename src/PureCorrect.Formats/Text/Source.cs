using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace PureCorrect.Formats.Text;

/// <summary>The one place where bytes become text: size limits, gzip and encodings.</summary>
internal static class Source
{
    public static ArraySegment<byte> Bytes(Stream stream, int limit)
    {
        var bytes = ReadAll(stream, limit, stream.CanSeek ? stream.Length - stream.Position : 0, "the file");
        return bytes is [0x1F, 0x8B, ..] ? Unzipped(bytes, limit) : bytes;
    }

    /// <summary>
    /// Follows a byte-order mark, then tries UTF-16 and UTF-8, and falls back on Windows-1252 with a warning.
    /// </summary>
    public static (string Text, FormatIssue[] Warnings) Decode(ReadOnlySpan<byte> bytes)
    {
        var (encoding, mark) = EncodingOf(bytes);
        var isLegacy = encoding == Encoding.UTF8 && !System.Text.Unicode.Utf8.IsValid(bytes);
        var decoder = isLegacy ? CodePagesEncodingProvider.Instance.GetEncoding(1252)! : encoding;
        var text = decoder.GetString(bytes[mark..]).TrimEnd('\u001A').TrimStart('\uFEFF');
        if (text.Contains('\0'))
        {
            throw new ReadException(
                1 + text.AsSpan(0, text.IndexOf('\0')).Count('\n'),
                "this is not a text file: it holds a NUL character"
            );
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            throw new ReadException(0, "the file is empty");
        }

        return (
            text,
            isLegacy
                ?
                [
                    new(
                        0,
                        "the file is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8"
                    ),
                ]
                : []
        );
    }

    /// <summary>Gives the content as UTF-8, without a copy if that is what it is.</summary>
    public static ReadOnlyMemory<byte> Utf8(ArraySegment<byte> bytes) =>
        bytes is [(byte)'{', not 0, ..] && System.Text.Unicode.Utf8.IsValid(bytes)
            ? bytes
            : Encoding.UTF8.GetBytes(Decode(bytes).Text);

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

    private static ArraySegment<byte> Unzipped(ArraySegment<byte> zipped, int limit)
    {
        try
        {
            using var gzip = new GZipStream(
                new MemoryStream(zipped.Array!, zipped.Offset, zipped.Count),
                CompressionMode.Decompress
            );
            var bytes = ReadAll(gzip, limit, 0, "the decompressed file");

            // GZipStream takes a cut-off file for a short one. A whole file ends with the length of its last member.
            var stated =
                zipped.Count >= 18 ? BinaryPrimitives.ReadUInt32LittleEndian(zipped.AsSpan()[^4..]) : uint.MaxValue;
            var hasMoreMembers = zipped.AsSpan(2).IndexOf((ReadOnlySpan<byte>)[0x1F, 0x8B, 8]) >= 0;
            return stated == bytes.Count || (hasMoreMembers && stated < bytes.Count)
                ? bytes
                : throw new ReadException(0, "the gzip data is cut short");
        }
        catch (InvalidDataException)
        {
            throw new ReadException(0, "the gzip data is damaged");
        }
    }

    private static ArraySegment<byte> ReadAll(Stream stream, int limit, long expected, string what)
    {
        var (buffer, count) = (
            GC.AllocateUninitializedArray<byte>(expected > limit ? 0 : (int)Math.Max(expected + 1, 1 << 12)),
            0
        );
        while (expected <= limit && count <= limit)
        {
            if (count == buffer.Length)
            {
                Array.Resize(ref buffer, (int)Math.Min(4L * count, limit + 1L));
            }

            var read = stream.Read(buffer, count, buffer.Length - count);
            if (read == 0)
            {
                return new(buffer, 0, count);
            }

            count += read;
        }

        throw new ReadException(0, $"{what} is larger than {limit} bytes, which is the limit");
    }
}

using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using SharpCompress.Compressors.BZip2;

namespace PureCorrect.Formats.Text;

/// <summary>The kinds of packing, each opened so that damage cannot pass as a shorter file.</summary>
internal static class Archives
{
    public const string Gzip = "gzip";
    public const string Bzip2 = "bz2";
    public const string Zip = "zip";

    private const int ShortestGzip = 18;
    private const int ShownNames = 3;

    public static string? PackingOf(byte[] head) =>
        head switch
        {
            [0x1F, 0x8B, ..] => Gzip,
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, ..] => Bzip2,
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => Zip,
            [0xFD, (byte)'7', (byte)'z', ..] => "xz",
            [(byte)'7', (byte)'z', 0xBC, ..] => "7z",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
            _ => null,
        };

    public static Stream OpenGzip(Stream raw, int limit, CancellationToken cancellation) =>
        new MeteredStream(() => new GZipStream(raw, CompressionMode.Decompress, leaveOpen: true), limit, cancellation)
        {
            Packing = Gzip,
            Check = (piece, total) =>
            {
                if (piece.IsEmpty && !IsWholeGzip(raw, total))
                {
                    throw new ReadException(0, "the gzip data is cut short");
                }
            },
        };

    public static Stream OpenBzip2(Stream raw, int limit, CancellationToken cancellation)
    {
        // The decoder reads byte by byte, and closes what it is given.
        var buffered = new BufferedStream(new MeteredStream(() => raw, limit, CancellationToken.None));
        Stream Decoder() =>
            BZip2Stream.Create(
                buffered,
                SharpCompress.Compressors.CompressionMode.Decompress,
                decompressConcatenated: true
            );

        return new MeteredStream(Decoder, limit, cancellation) { Packing = Bzip2 };
    }

    public static ZipArchive OpenZip(Stream raw)
    {
        try
        {
            var archive = new ZipArchive(raw, ZipArchiveMode.Read, leaveOpen: true);
            _ = archive.Entries;
            return archive;
        }
        catch (InvalidDataException)
        {
            throw new ReadException(0, "the zip archive or workbook is damaged or cut short");
        }
    }

    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry => entry.FullName.Replace('\\', '/').StartsWith("xl/", StringComparison.Ordinal));

    /// <summary>Gives the one file of an archive. What macOS adds to it does not count.</summary>
    public static ZipArchiveEntry OnlyFile(ZipArchive archive, int limit)
    {
        var files = archive.Entries.Where(entry => entry.Name is [not '.', ..]).ToList();
        var names = string.Join(", ", files.Take(ShownNames).Select(entry => Names.Quote(entry.FullName)));
        return files switch
        {
            [] => throw new ReadException(0, "the zip archive holds no file"),
            [{ IsEncrypted: true }] => throw new ReadException(0, "the zip archive needs a password; unpack it"),
            [var only] => only.Length <= limit ? only : throw MeteredStream.TooLarge(isPacked: true, limit),
            _ when files.Exists(entry => entry.FullName == "mimetype") => throw new ReadException(
                0,
                "this is an OpenDocument file; save it as .xlsx or .csv"
            ),
            _ => throw new ReadException(
                0,
                $"the zip archive holds {files.Count} files ({names}); unpack it, or zip the model alone"
            ),
        };
    }

    public static Stream OpenEntry(ZipArchiveEntry entry, int limit, CancellationToken cancellation)
    {
        var checksum = new Crc32();
        return new MeteredStream(entry.Open, limit, cancellation)
        {
            Packing = Zip,
            Check = (piece, _) =>
            {
                checksum.Append(piece);
                if (piece.IsEmpty && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
                {
                    throw new ReadException(0, "the zip data is damaged or cut short");
                }
            },
        };
    }

    /// <summary>
    /// GZipStream takes a cut-off file for a short one. A whole file ends with the length of its last member.
    /// </summary>
    private static bool IsWholeGzip(Stream raw, long total)
    {
        if (raw.Length < ShortestGzip)
        {
            return false;
        }

        var ending = new byte[sizeof(uint)];
        raw.Position = raw.Length - ending.Length;
        raw.ReadExactly(ending);
        var stated = BinaryPrimitives.ReadUInt32LittleEndian(ending);
        return stated == total || (stated < total && HasSecondMember(raw));
    }

    private static bool HasSecondMember(Stream raw)
    {
        const int Signature = 0x1F8B08;
        raw.Position = 2;
        var lastThree = 0;
        for (int next; lastThree != Signature && (next = raw.ReadByte()) >= 0; )
        {
            lastThree = (lastThree << 8 | next) & 0xFFFFFF;
        }

        raw.Position = raw.Length;
        return lastThree == Signature;
    }
}

namespace PureCorrect.Formats.Text;

/// <summary>The unpacked bytes of a file, which can be read from the start as often as needed.</summary>
internal sealed class Content : IDisposable
{
    /// <summary>An archive may hold a packed file, such as a workbook, but no deeper nest is opened.</summary>
    private const int LayerLimit = 3;

    /// <summary>Up to this many bytes of a pipe are kept in memory, and more in a file.</summary>
    private const int MemoryLimit = 16 << 20;

    private const int HeadLength = 6;
    private const int BufferSize = 1 << 16;

    private readonly List<IDisposable> owned = [];
    private readonly int limit;
    private readonly CancellationToken cancellation;
    private Func<Stream> open = () => Stream.Null;
    private long knownLength;

    private Content(int limit, CancellationToken cancellation) =>
        (this.limit, this.cancellation) = (limit, cancellation);

    /// <summary>Gets the name that the file has in its archive, if it is in one.</summary>
    public string? InnerName { get; private set; }

    public bool IsWorkbook { get; private set; }

    public bool IsPacked { get; private set; }

    public static T Use<T>(Stream stream, int limit, Func<Content, T> read, CancellationToken cancellation = default)
    {
        if (Arguments.Readable(stream) is { } fault)
        {
            throw new ReadException(0, fault.Cause);
        }

        using var content = new Content(limit, cancellation);
        content.Unpack(stream);
        try
        {
            return read(content);
        }
        catch (ReadException) when (content.IsPacked)
        {
            // Damage shows only at the end of packed data, and is then the real cause.
            using var rest = content.Open();
            rest.CopyTo(Stream.Null);
            throw;
        }
    }

    public Stream Open() => open();

    public byte[] Head()
    {
        using var stream = Open();
        var head = new byte[HeadLength];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    public ArraySegment<byte> AllBytes()
    {
        using var stream = Open();
        var all = new MemoryStream((int)knownLength);
        stream.CopyTo(all);
        return new(all.GetBuffer(), 0, (int)all.Length);
    }

    public void Dispose() => owned.ForEach(resource => resource.Dispose());

    private static FileStream NamelessFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }

    private void Unpack(Stream stream)
    {
        if (stream.CanSeek && stream.Length - stream.Position > limit)
        {
            throw MeteredStream.TooLarge(isPacked: false, limit);
        }

        var isRewindable = stream is { CanSeek: true, Position: 0 };
        var raw = isRewindable ? stream : Spooled(new MeteredStream(() => stream, limit, cancellation));
        for (var layer = 1; Peel(raw) && Archives.PackingOf(Head()) is not null; layer++)
        {
            raw =
                layer < LayerLimit
                    ? Spooled(Open())
                    : throw new ReadException(0, $"the file is packed more than {LayerLimit} times over; unpack it");
        }
    }

    /// <summary>Makes the content that of a stream, and tells whether a layer of packing came off.</summary>
    private bool Peel(Stream raw)
    {
        Stream Rewound()
        {
            raw.Position = 0;
            return raw;
        }

        open = () => new MeteredStream(Rewound, limit, cancellation);
        knownLength = raw.Length;
        switch (Archives.PackingOf(Head()))
        {
            case null:
                return false;
            case Archives.Gzip:
                open = () => Archives.OpenGzip(Rewound(), limit, cancellation);
                break;
            case Archives.Bzip2:
                open = () => Archives.OpenBzip2(Rewound(), limit, cancellation);
                break;
            case Archives.Zip:
                var archive = Own(Archives.OpenZip(Rewound()));
                IsWorkbook = Archives.IsWorkbook(archive);
                if (IsWorkbook)
                {
                    return false;
                }

                var entry = Archives.OnlyFile(archive, limit);
                InnerName = entry.Name;
                open = () => Archives.OpenEntry(entry, limit, cancellation);
                break;
            case var other:
                throw new ReadException(0, $"the file is packed with {other}; unpack it, or use gzip, bz2 or zip");
        }

        IsPacked = true;
        return true;
    }

    private Stream Spooled(Stream source)
    {
        using var input = source;
        var buffer = new byte[BufferSize];
        Stream spool = new MemoryStream();
        for (int read; (read = input.Read(buffer, 0, buffer.Length)) > 0; )
        {
            if (spool is MemoryStream memory && memory.Length + read > MemoryLimit)
            {
                spool = Own(NamelessFile());
                memory.WriteTo(spool);
            }

            spool.Write(buffer, 0, read);
        }

        return spool;
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }
}

namespace PureCorrect.Formats.Text;

/// <summary>Reads a stream up to a limit, and turns what goes wrong in unpacking it into a cause.</summary>
internal sealed class MeteredStream(Func<Stream> open, int limit, CancellationToken cancellation) : Stream
{
    private Stream? inner;
    private long count;

    /// <summary>Gets the kind of packing, or null for the caller's own stream, which stays open.</summary>
    public string? Packing { get; init; }

    /// <summary>Gets what is shown each piece that is read, and then an empty one, with the total so far.</summary>
    public Action<ReadOnlySpan<byte>, long>? Check { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => count;
        set => throw new NotSupportedException();
    }

    public static ReadException TooLarge(bool isPacked, int limit) =>
        new(0, $"the {(isPacked ? "decompressed file" : "file")} is larger than {limit} bytes, which is the limit");

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        var read = ReadInner(buffer, offset, count);
        this.count += read;
        if (this.count > limit)
        {
            throw TooLarge(Packing is not null, limit);
        }

        if (count > 0)
        {
            Check?.Invoke(buffer.AsSpan(offset, read), this.count);
        }

        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing && Packing is not null)
        {
            inner?.Dispose();
        }

        base.Dispose(disposing);
    }

    private int ReadInner(byte[] buffer, int offset, int length)
    {
        try
        {
            return (inner ??= open()).Read(buffer, offset, length);
        }
        catch (Exception fault) when (Packing is not null && fault is not OutOfMemoryException)
        {
            // The decoders throw many types for one cause.
            throw new ReadException(0, $"the {Packing} data is damaged or cut short");
        }
    }
}

using System.Buffers;

namespace PureCorrect.Formats.Text;

/// <summary>The lines of a text, read through one buffer. Each is valid until the next is read.</summary>
internal sealed class Lines(TextReader reader) : IDisposable
{
    private static readonly SearchValues<char> Breaks = SearchValues.Create("\n\r\f\u0085\u2028\u2029");

    private char[] buffer = new char[1 << 15];
    private int start;
    private int end;
    private bool isExhausted;
    private bool hasEnded;

    public ReadOnlyMemory<char> Current { get; private set; }

    public int Number { get; private set; }

    public bool MoveNext()
    {
        if (hasEnded)
        {
            return false;
        }

        Number++;
        var length = LineLength();
        hasEnded = start + length == end;
        Current = buffer.AsMemory(start, length);
        start += length + (buffer.AsSpan((start + length)..end) is ['\r', '\n', ..] ? 2 : 1);
        Limits.CheckLine(length, Number);
        if (Current.Span.Contains('\0'))
        {
            throw Source.NotText(Number);
        }

        Current = Number == 1 ? Current.TrimStart(Source.ByteOrderMark) : Current;
        Current = hasEnded ? Current.TrimEnd(Source.EndOfFileMark) : Current;
        return true;
    }

    public void Dispose() => reader.Dispose();

    /// <summary>Reads until the buffer holds the line's break and what follows it, or the text ends.</summary>
    private int LineLength()
    {
        for (var searched = 0; ; Refill())
        {
            var found = buffer.AsSpan((start + searched)..end).IndexOfAny(Breaks);
            searched = found < 0 ? end - start : searched + found;
            if (isExhausted || start + searched + 1 < end)
            {
                return searched;
            }

            Limits.CheckLine(searched, Number);
        }
    }

    private void Refill()
    {
        var rest = buffer.AsSpan(start..end);
        buffer = 2 * rest.Length > buffer.Length ? new char[2 * buffer.Length] : buffer;
        rest.CopyTo(buffer);
        var read = reader.ReadBlock(buffer.AsSpan(rest.Length));
        (start, end, isExhausted) = (0, rest.Length + read, read == 0);
    }
}

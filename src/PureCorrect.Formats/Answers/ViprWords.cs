using PureCorrect.Audit;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Answers;

/// <summary>The words of a VIPR proof, across its lines. A word that starts with % begins a comment.</summary>
internal sealed class ViprWords(Lines lines) : IDisposable
{
    private ReadOnlyMemory<char> rest;

    public int Line => lines.Number;

    /// <summary>
    /// Gives the next word, or nothing at the end of the file. It is valid until the one after it is read.
    /// </summary>
    public ReadOnlySpan<char> Peek()
    {
        while ((rest = rest.TrimStart()).Span is [] or ['%', ..])
        {
            if (!lines.MoveNext())
            {
                return rest.Span[..0];
            }

            rest = lines.Current;
        }

        var end = rest.Span.IndexOfAny(' ', '\t');
        return end < 0 ? rest.Span : rest.Span[..end];
    }

    public ReadOnlySpan<char> Next(string what)
    {
        var word = Peek();
        rest = rest[word.Length..];
        return word.IsEmpty ? throw lines.CutOff(what) : word;
    }

    /// <summary>Takes the next word if it is a given one.</summary>
    public bool Take(string word)
    {
        var isNext = Peek().SequenceEqual(word);
        rest = isNext ? rest[word.Length..] : rest;
        return isNext;
    }

    /// <summary>The same, but only on the current line.</summary>
    public bool TakeOnLine(string word) => rest.Span.TrimStart().StartsWith(word) && Take(word);

    public void Expect(string word)
    {
        if (!Take(word))
        {
            throw Unexpected($"'{word}'");
        }
    }

    public ReadException Unexpected(string wanted) =>
        Peek().IsEmpty ? lines.CutOff(wanted) : new(Line, $"expected {wanted}, not {Names.Quote(Peek())}");

    /// <summary>Reads a count or an index, which must be below some limit.</summary>
    public int Index(string what, int limit = int.MaxValue, int least = 0)
    {
        var word = Next(what);
        return int.TryParse(word, out var index) && index >= least && index < limit
            ? index
            : throw new ReadException(Line, $"{what} must be from {least} to {limit - 1}, not {Names.Quote(word)}");
    }

    public Rational Number(string what) => ExactNumbers.Fraction(Next(what), Line);

    public void Dispose() => lines.Dispose();
}

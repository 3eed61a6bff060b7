using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>Cuts the lines of an LP file into tokens. The dialects differ in comments and separators.</summary>
internal sealed class LpScanner(Lines lines, bool isLpSolve, bool hasHyphenatedNames)
{
    private int at;
    private bool startsLine;
    private bool isInBrackets;

    /// <summary>Gets a value indicating whether a plus or a comparison had no blank before it.</summary>
    public bool HasTightOperator { get; private set; }

    /// <summary>Gets the first word that was cut at a hyphen, though it looks like one name.</summary>
    public (int Line, string Word)? FirstHyphenated { get; private set; }

    public LpToken Scan()
    {
        SkipBlanks();
        var text = lines.Current.Span;
        var (c, next) = (At(text, at), At(text, at + 1));
        var (kind, length, value) = c switch
        {
            '\0' => (LpTokenKind.End, 0, 0.0),
            '-' when next == '>' => (LpTokenKind.Arrow, 2, 1),
            '<' when next == '-' && At(text, at + 2) == '>' => (LpTokenKind.Arrow, 3, 0),
            '[' => (LpTokenKind.OpenBracket, 1, 0),
            ']' when isInBrackets => ScanClosingBracket(text),
            '^' => (LpTokenKind.Power, 1, 0),
            ':' when next == ':' => (LpTokenKind.DoubleColon, 2, 0),
            ';' => (LpTokenKind.Semicolon, 1, 0),
            '<' or '>' => (LpTokenKind.Comparison, next == '=' ? 2 : 1, c == '<' ? -1 : 1),
            '=' when next is '<' or '>' => (LpTokenKind.Comparison, 2, next == '<' ? -1 : 1),
            '=' => (LpTokenKind.Comparison, next == '=' ? 2 : 1, 0),
            '≤' or '≥' => (LpTokenKind.Comparison, 1, c == '≤' ? -1 : 1),
            ':' => (LpTokenKind.Colon, 1, 0),
            '*' => (LpTokenKind.Times, 1, 0),
            _ when c == '+' || Numbers.IsMinus(c) => (LpTokenKind.Sign, 1, c == '+' ? 1 : -1),
            _ when char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(next)) => ScanNumber(text),
            _ when IsNameCharacter(c) => (LpTokenKind.Name, NameLength(text), 0),
            _ => throw new ReadException(lines.Number, $"the character U+{(int)c:X4} has no meaning here"),
        };
        var token = new LpToken(kind, lines.Current.Slice(at, length), value, lines.Number, startsLine);
        isInBrackets = kind == LpTokenKind.OpenBracket || (isInBrackets && kind != LpTokenKind.CloseBracket);
        HasTightOperator |= (c == '+' || kind == LpTokenKind.Comparison) && at > 0 && !char.IsWhiteSpace(text[at - 1]);
        at += length;
        startsLine = false;
        return token;
    }

    private static char At(ReadOnlySpan<char> text, int index) => index < text.Length ? text[index] : '\0';

    private static bool IsNameCharacter(char c) =>
        char.IsAsciiLetterOrDigit(c)
        || !(char.IsWhiteSpace(c) || char.IsControl(c) || Numbers.IsMinus(c) || "+<>=:*^\\≤≥".Contains(c));

    /// <summary>An "e" that no digit follows starts a name, and is no exponent.</summary>
    private static int ExponentEnd(ReadOnlySpan<char> text, int start)
    {
        var hasSign = At(text, start + 1) == '+' || Numbers.IsMinus(At(text, start + 1));
        var end = start + (hasSign ? 2 : 1);
        if (At(text, start) is not ('e' or 'E') || !char.IsAsciiDigit(At(text, end)))
        {
            return start;
        }

        while (char.IsAsciiDigit(At(text, end)))
        {
            end++;
        }

        return end;
    }

    /// <summary>
    /// Gives the end of an index such as [2030-01,-1], or the start if the bracket does not close within the word.
    /// </summary>
    private static int IndexEnd(ReadOnlySpan<char> text, int start)
    {
        var rest = text.Slice(start, Math.Min(Limits.NameLength, text.Length - start));
        var closing = text[start] == '(' ? ')' : ']';
        var length = rest.IndexOfAny([closing, ' ', '\t', '<', '>', '=', ';', '\\']);
        return length > 0 && rest[length] == closing ? start + length : start;
    }

    /// <summary>Its value is a half where "/ 2" follows, as it does in an objective.</summary>
    private (LpTokenKind Kind, int Length, double Value) ScanClosingBracket(ReadOnlySpan<char> text) =>
        text[(at + 1)..].TrimStart() is ['/', .. var divisor] && divisor.TrimStart() is ['2', .. var rest]
            ? (LpTokenKind.CloseBracket, text.Length - rest.Length - at, 0.5)
            : (LpTokenKind.CloseBracket, 1, 1);

    private bool StartsComment(ReadOnlySpan<char> rest) =>
        isLpSolve ? rest is ['/', '/' or '*', ..] : rest is ['\\', ..];

    private int NameEnd(ReadOnlySpan<char> text, int start)
    {
        var end = start;
        while (GoesOn(text, end))
        {
            end = 1 + (end > start && text[end] is '(' or '[' ? IndexEnd(text, end) : end);
        }

        return end;
    }

    private bool GoesOn(ReadOnlySpan<char> text, int index) =>
        At(text, index) switch
        {
            ';' => !isLpSolve && IsNameCharacter(At(text, index + 1)),
            ',' => !isLpSolve,
            '/' => !StartsComment(text[index..]),
            '^' => isLpSolve,
            ']' => !isInBrackets,
            var c => IsNameCharacter(c),
        };

    /// <summary>
    /// Gives where the name would end if hyphens were letters. No name is looked at beyond its limit.
    /// </summary>
    private int WordEnd(ReadOnlySpan<char> text, int nameEnd)
    {
        var end = nameEnd;
        while (Numbers.IsMinus(At(text, end)) && GoesOn(text, end + 1) && end - at <= Limits.NameLength)
        {
            end = NameEnd(text, end + 1);
        }

        return end;
    }

    private int NameLength(ReadOnlySpan<char> text)
    {
        var nameEnd = NameEnd(text, at);
        var word = text[at..WordEnd(text, nameEnd)];
        if (word.Length == nameEnd - at || LpKeywords.IsHyphenated(word))
        {
            return nameEnd - at;
        }

        var isLabel = text[(at + word.Length)..].TrimStart() is [':', ..];
        if (isLabel || hasHyphenatedNames)
        {
            return word.Length;
        }

        FirstHyphenated ??= (lines.Number, word.ToString());
        return nameEnd - at;
    }

    private (LpTokenKind Kind, int Length, double Value) ScanNumber(ReadOnlySpan<char> text)
    {
        var end = at;
        while (char.IsAsciiDigit(At(text, end)) || At(text, end) == '.')
        {
            end++;
        }

        end = ExponentEnd(text, end);

        // A row's label may start with a digit. Otherwise "1,5 x" must not pass as 1 times a variable ",5".
        var wordEnd = WordEnd(text, NameEnd(text, at));
        if (At(text, wordEnd) == ':' && At(text, end) != ';')
        {
            return (LpTokenKind.Name, wordEnd - at, 0);
        }

        var isWeightInList = isLpSolve && At(text, end) == ',' && char.IsLetter(At(text, end + 1));
        var runsOn =
            At(text, end) is ',' or '/' or '(' or '.' or '%' or '\'' && !StartsComment(text[end..]) && !isWeightInList;
        return !runsOn && Numbers.TryParse(text[at..end], out var value)
            ? (LpTokenKind.Number, end - at, value)
            : throw new ReadException(
                lines.Number,
                $"{Names.Quote(text[at..Math.Min(text.Length, NameEnd(text, end + 1))])} is not a number"
            );
    }

    /// <summary>In CPLEX's dialect a stray semicolon ends a line. In lp_solve's, commas only separate names.</summary>
    private void SkipBlanks()
    {
        while (true)
        {
            var rest = lines.Current.Span[at..];
            if (isLpSolve && rest is ['/', '*', ..])
            {
                SkipBlockComment();
            }
            else if (rest.IsEmpty || StartsComment(rest))
            {
                if (!NextLine())
                {
                    return;
                }
            }
            else if (char.IsWhiteSpace(rest[0]) || rest[0] == (isLpSolve ? ',' : ';'))
            {
                startsLine |= rest[0] == ';';
                at++;
            }
            else
            {
                return;
            }
        }
    }

    private void SkipBlockComment()
    {
        var firstLine = lines.Number;
        at += "/*".Length;
        int length;
        while ((length = lines.Current.Span[at..].IndexOf("*/")) < 0)
        {
            if (!NextLine())
            {
                throw new ReadException(firstLine, "a comment is opened and never closed");
            }
        }

        at += length + "*/".Length;
    }

    private bool NextLine()
    {
        var hasMore = lines.MoveNext();
        at = hasMore ? 0 : lines.Current.Length;
        startsLine = true;
        return hasMore;
    }
}

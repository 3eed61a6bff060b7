using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>The tokens of an LP file, with a short look-ahead.</summary>
internal sealed class LpTokens(string text)
{
    private readonly List<LpToken> ahead = [];
    private int at;
    private int line = 1;
    private int lineStart;
    private int lastTokenLine;

    public static bool IsNameCharacter(char c) =>
        !char.IsWhiteSpace(c) && !char.IsControl(c) && !Numbers.IsMinus(c) && !"+<>=:*^\\≤≥".Contains(c);

    public LpToken Peek(int offset = 0)
    {
        while (ahead.Count <= offset)
        {
            ahead.Add(Scan());
        }

        return ahead[offset];
    }

    public LpToken Take()
    {
        var token = Peek();
        ahead.RemoveAt(0);
        return token;
    }

    public ReadException Unexpected(string expected)
    {
        var found = Peek().Kind == LpTokenKind.End ? "the end of the file" : Names.Quote(Peek().Text.Span);
        return new(Peek().Line, $"expected {expected}, but found {found}");
    }

    private char At(int index) => index < text.Length ? text[index] : '\0';

    private LpToken Scan()
    {
        SkipBlanks();
        var (start, c, next) = (at, At(at), At(at + 1));
        var (kind, length, value) = c switch
        {
            '\0' => (LpTokenKind.End, 0, 0.0),
            '-' when next == '>' => throw Refusal("indicator constraints"),
            '<' when next == '-' && At(at + 2) == '>' => throw Refusal("indicator constraints"),
            '[' or '^' => throw Refusal("quadratic terms"),
            ':' when next == ':' => throw Refusal("SOS constraints"),
            ';' => throw new ReadException(
                line,
                "a semicolon belongs to lp_solve's LP format; this reader takes the CPLEX one"
            ),
            '<' or '>' => (LpTokenKind.Comparison, next == '=' ? 2 : 1, c == '<' ? -1 : 1),
            '=' when next is '<' or '>' => (LpTokenKind.Comparison, 2, next == '<' ? -1 : 1),
            '=' => (LpTokenKind.Comparison, next == '=' ? 2 : 1, 0),
            '≤' or '≥' => (LpTokenKind.Comparison, 1, c == '≤' ? -1 : 1),
            ':' => (LpTokenKind.Colon, 1, 0),
            '*' => (LpTokenKind.Times, 1, 0),
            _ when c == '+' || Numbers.IsMinus(c) => (LpTokenKind.Sign, 1, c == '+' ? 1 : -1),
            _ when char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(next)) => ScanNumber(),
            _ when IsNameCharacter(c) => (LpTokenKind.Name, NameEnd(at) - at, 0),
            _ => throw new ReadException(line, $"the character U+{(int)c:X4} has no meaning here"),
        };
        at += length;
        Limits.CheckLine(at - lineStart, line);
        var token = new LpToken(kind, text.AsMemory(start, length), value, line, line != lastTokenLine);
        lastTokenLine = line;
        return token;
    }

    private ReadException Refusal(string feature) => ReadException.Unsupported(line, feature);

    private int NameEnd(int end)
    {
        while (IsNameCharacter(At(end)) && !(At(end) == ';' && !IsNameCharacter(At(end + 1))))
        {
            end++;
        }

        return end;
    }

    private (LpTokenKind Kind, int Length, double Value) ScanNumber()
    {
        var end = at;
        while (char.IsAsciiDigit(At(end)) || At(end) == '.')
        {
            end++;
        }

        end = ExponentEnd(end);

        // A row's label may start with a digit. Otherwise "1,5 x" must not pass as 1 times a variable ",5".
        if (At(NameEnd(at)) == ':')
        {
            return (LpTokenKind.Name, NameEnd(at) - at, 0);
        }

        return
            At(end) is not (',' or '/' or '(' or '.' or '%' or '\'')
            && Numbers.TryParse(text.AsSpan(at..end), out var value)
            ? (LpTokenKind.Number, end - at, value)
            : throw new ReadException(
                line,
                $"{Names.Quote(text.AsSpan(at..Math.Max(end, NameEnd(at))))} is not a number"
            );
    }

    /// <summary>An "e" that no digit follows starts a name, and is no exponent.</summary>
    private int ExponentEnd(int start)
    {
        var hasSign = At(start + 1) == '+' || Numbers.IsMinus(At(start + 1));
        var end = start + (hasSign ? 2 : 1);
        if (At(start) is not ('e' or 'E') || !char.IsAsciiDigit(At(end)))
        {
            return start;
        }

        while (char.IsAsciiDigit(At(end)))
        {
            end++;
        }

        return end;
    }

    private void SkipBlanks()
    {
        for (
            var inComment = false;
            at < text.Length && (inComment || At(at) == '\\' || char.IsWhiteSpace(At(at)));
            at++
        )
        {
            var endsLine = At(at) == '\n' || (At(at) == '\r' && At(at + 1) != '\n');
            inComment = !endsLine && (inComment || At(at) == '\\');
            if (endsLine)
            {
                (line, lineStart) = (line + 1, at);
            }
        }
    }
}

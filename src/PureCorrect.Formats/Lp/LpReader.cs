using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>Reads the CPLEX LP format, with the liberties that people and other solvers take.</summary>
internal sealed class LpReader
{
    private readonly ModelBuilder model = new();
    private readonly LpTokens tokens;
    private readonly List<int> binaries = [];
    private readonly HashSet<int> hasLower = [];
    private LinearObjective? objective;

    private LpReader(string text) => tokens = new(text);

    public static NamedModel Read(string text) => new LpReader(text).ReadAll();

    private NamedModel ReadAll()
    {
        if (SectionAhead(atStart: true) is not (LpSection.Minimize or LpSection.Maximize or LpSection.Constraints))
        {
            throw tokens.Unexpected("Minimize, Maximize or Subject To");
        }

        for (var isFirst = true; ; isFirst = false)
        {
            var line = tokens.Peek().Line;
            var (section, length) = LpKeywords.Ahead(tokens);
            var keyword = string.Join(' ', Enumerable.Range(0, length).Select(_ => tokens.Take().Text.ToString()));
            if (tokens.Peek().Kind == LpTokenKind.Colon)
            {
                tokens.Take();
            }

            if (section == LpSection.End)
            {
                return Finish(line, isStated: length > 0);
            }

            if (section == LpSection.Unsupported)
            {
                throw ReadException.Unsupported(line, $"a {Names.Quote(keyword)} section");
            }

            if (section is LpSection.Minimize or LpSection.Maximize)
            {
                ReadObjective(section == LpSection.Maximize, isFirst, line);
            }

            while (SectionAhead(atStart: false) == LpSection.None)
            {
                ReadStatement(section);
            }
        }
    }

    private NamedModel Finish(int line, bool isStated)
    {
        if (tokens.Peek().Kind != LpTokenKind.End)
        {
            throw tokens.Unexpected("nothing after End");
        }

        if (!isStated)
        {
            model.Warnings.Add(new(line, "the file has no End, so check that it is not cut short"));
        }

        foreach (var j in binaries)
        {
            (model.Lower[j], model.Upper[j]) = (Math.Max(model.Lower[j], 0), Math.Min(model.Upper[j], 1));
        }

        var negative = Enumerable
            .Range(0, model.Variables.Count)
            .FirstOrDefault(j => model.Upper[j] < 0 && !hasLower.Contains(j), -1);
        if (negative >= 0)
        {
            var name = Names.Quote(model.Variables.All[negative]);
            model.Warnings.Add(
                new(0, $"{name} has a negative upper bound, and its lower bound stays at the default of 0")
            );
        }

        var folded = RangeVariables.Fold(model);
        return folded.Build("c") with
        {
            Objective = objective is null ? null : objective with { Coefficients = [.. folded.Costs] },
        };
    }

    /// <summary>
    /// Tells which section opens where a statement could start. A keyword that is used like a name is a name.
    /// </summary>
    private LpSection SectionAhead(bool atStart)
    {
        var (section, length) = LpKeywords.Ahead(tokens);
        if (length != 1 || atStart || section == LpSection.None)
        {
            return section;
        }

        var next = tokens.Peek(1);
        var mayOpenWithSign = section is LpSection.Constraints or LpSection.Bounds;
        var isUsedAsName = next switch
        {
            { StartsLine: true } => false,
            { Kind: LpTokenKind.Comparison } => true,
            { Kind: LpTokenKind.Colon } => !(mayOpenWithSign && tokens.Peek(2).StartsLine),
            { Kind: LpTokenKind.Sign } => !mayOpenWithSign,
            _ => next.Is("free"),
        };
        return isUsedAsName || (IsVariableAhead() && !tokens.Peek().StartsLine) ? LpSection.None : section;
    }

    private bool IsVariableAhead() => model.Variables.Find(tokens.Peek().Text.Span) >= 0;

    private void ReadObjective(bool maximize, bool isFirst, int line)
    {
        if (!isFirst || tokens.Peek().Is("multi"))
        {
            throw new ReadException(
                line,
                "the model has several objectives or one out of place, which is not supported"
            );
        }

        var name = ReadLabel();
        var sum = SectionAhead(atStart: false) == LpSection.None ? ReadSum(endsWithLine: false) : new([], 0);
        foreach (var (column, value) in sum.Terms)
        {
            model.Costs[column] += value;
        }

        objective = new(name.Length > 0 ? name : "obj", maximize, [], Numbers.Coefficient(sum.Constant, line));
    }

    private void ReadStatement(LpSection section)
    {
        var line = tokens.Peek().Line;
        switch (section)
        {
            case LpSection.Constraints:
                var name = ReadLabel();
                var (terms, lower, upper) = ReadRelation(line, isBound: false);
                var row = model.AddRow(name, lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity, line);
                model.Entries.AddRange(terms.Select(term => (row, term.Column, term.Value)));
                break;
            case LpSection.Bounds:
                ReadBound(line);
                break;
            case LpSection.Integers or LpSection.Binaries:
                var column = ReadVariable();
                model.Integers.Add(column);
                if (section == LpSection.Binaries)
                {
                    binaries.Add(column);
                }

                break;
            case LpSection.SemiContinuous:
                throw ReadException.Unsupported(line, "semi-continuous variables");
            case LpSection.Sos:
                throw ReadException.Unsupported(line, "SOS constraints");
            default:
                throw tokens.Unexpected("+, - or Subject To");
        }
    }

    private void ReadBound(int line)
    {
        var isFree = tokens.Peek().Kind == LpTokenKind.Name && tokens.Peek(1).Is("free");
        var (terms, lower, upper) = isFree
            ? ([(ReadVariable(), 1)], double.NegativeInfinity, double.PositiveInfinity)
            : ReadRelation(line, isBound: true);
        if (isFree)
        {
            tokens.Take();
        }

        if (terms is not [(var column, 1 or -1) term])
        {
            throw new ReadException(line, "a bound must be on one variable, with no coefficient");
        }

        (lower, upper) = term.Value > 0 ? (lower, upper) : (-upper, -lower);
        if (lower is double.PositiveInfinity || upper is double.NegativeInfinity)
        {
            throw new ReadException(line, "no number meets this infinite bound");
        }

        (model.Lower[column], model.Upper[column]) = (lower ?? model.Lower[column], upper ?? model.Upper[column]);
        if (lower is not null)
        {
            hasLower.Add(column);
        }
    }

    /// <summary>
    /// Reads "sum op sum" or "number op sum op number", and moves variables to the left and constants to the right.
    /// </summary>
    private (List<(int Column, double Value)> Terms, double? Lower, double? Upper) ReadRelation(int line, bool isBound)
    {
        var left = ReadSum(endsWithLine: false);
        var sense =
            tokens.Peek().Kind == LpTokenKind.Comparison
                ? tokens.Take().Value
                : throw tokens.Unexpected("+, -, <=, >= or =");
        var right = ReadSum(endsWithLine: left.Terms.Count > 0 || isBound || IsLoneTermAhead());
        double Side(Sum limit, Sum body)
        {
            var side = limit.Constant - body.Constant;
            return double.IsNaN(side)
                ? throw new ReadException(line, "infinities cancel in this row")
                : Numbers.Side(side);
        }

        if (tokens.Peek().Kind == LpTokenKind.Comparison)
        {
            var (second, last) = (tokens.Take().Value, ReadSum(endsWithLine: true));
            if (left.Terms.Count + last.Terms.Count > 0 || second != sense || sense == 0)
            {
                throw new ReadException(
                    line,
                    "a range must read: number <= terms <= number (is a right-hand side missing?)"
                );
            }

            return sense < 0
                ? (right.Terms, Side(left, right), Side(last, right))
                : (right.Terms, Side(last, right), Side(left, right));
        }

        if (left.Terms.Count == 0 && right.Terms.Count > 0)
        {
            (left, right, sense) = (right, left, -sense);
        }

        return (
            [.. left.Terms, .. right.Terms.Select(term => (term.Column, -term.Value))],
            sense >= 0 ? Side(right, left) : null,
            sense <= 0 ? Side(right, left) : null
        );
    }

    /// <summary>
    /// Reads terms while signs join them. A right-hand side ends with its line, since the next row may start with a
    /// sign.
    /// </summary>
    private Sum ReadSum(bool endsWithLine)
    {
        var (terms, constant) = (new List<(int Column, double Value)>(), 0.0);
        if (tokens.Peek().Kind == LpTokenKind.Comparison && !endsWithLine)
        {
            return new(terms, 0);
        }

        do
        {
            var (value, line) = (1.0, tokens.Peek().Line);
            while (tokens.Peek().Kind == LpTokenKind.Sign)
            {
                value *= tokens.Take().Value;
            }

            var isInfinite = tokens.Peek().Is("inf") || tokens.Peek().Is("infinity") || tokens.Peek().Is("∞");
            var hasNumber = isInfinite || tokens.Peek().Kind == LpTokenKind.Number;
            if (hasNumber)
            {
                var number = tokens.Take().Value;
                value *= isInfinite ? double.PositiveInfinity : number;
            }

            var hasTimes = hasNumber && tokens.Peek().Kind == LpTokenKind.Times;
            if (hasTimes)
            {
                tokens.Take();
            }

            if (!hasNumber || hasTimes || VariableFollows(endsWithLine))
            {
                terms.Add((ReadVariable(), Numbers.Coefficient(value, line)));
            }
            else
            {
                constant += value;
            }

            if (tokens.Peek().Kind == LpTokenKind.Times)
            {
                throw new ReadException(
                    line,
                    "a product needs its number first; quadratic terms cannot be honoured by a repair"
                );
            }
        } while (tokens.Peek().Kind == LpTokenKind.Sign && !(endsWithLine && tokens.Peek().StartsLine));
        return new(terms, constant);
    }

    /// <summary>Tells whether one token, perhaps signed, is all that is left of the relation on this line.</summary>
    private bool IsLoneTermAhead()
    {
        var after = tokens.Peek(tokens.Peek().Kind == LpTokenKind.Sign ? 2 : 1);
        return after is { StartsLine: true, Kind: not LpTokenKind.Comparison };
    }

    private bool VariableFollows(bool endsWithLine)
    {
        var next = tokens.Peek();
        if (
            next.Kind != LpTokenKind.Name
            || (endsWithLine && next.StartsLine)
            || tokens.Peek(1).Kind == LpTokenKind.Colon
        )
        {
            return false;
        }

        var (section, length) = LpKeywords.Ahead(tokens);
        var isKeywordAsName = length == 1 && !next.StartsLine && (IsVariableAhead() || !endsWithLine);
        return section == LpSection.None || isKeywordAsName;
    }

    private string ReadLabel()
    {
        if (
            tokens.Peek().Kind is not (LpTokenKind.Name or LpTokenKind.Number)
            || tokens.Peek(1).Kind != LpTokenKind.Colon
        )
        {
            return string.Empty;
        }

        var label = tokens.Take().Text.ToString();
        tokens.Take();
        return label;
    }

    private int ReadVariable()
    {
        var isKeyword =
            tokens.Peek().StartsLine
            && LpKeywords.Ahead(tokens).Section != LpSection.None
            && !IsVariableAhead()
            && SectionAhead(atStart: false) != LpSection.None;
        if (
            tokens.Peek().Kind != LpTokenKind.Name
            || tokens.Peek(1).Kind == LpTokenKind.Colon
            || tokens.Peek().Is("nan")
            || isKeyword
        )
        {
            throw tokens.Unexpected("a number or a variable");
        }

        var token = tokens.Take();
        if (token.Text.Span[0] == '(')
        {
            throw new ReadException(token.Line, "the LP format has no parentheses; multiply them out");
        }

        return model.Variables.Find(token.Text.Span) is >= 0 and var column
            ? column
            : model.AddVariable(token.Text.ToString(), 0, double.PositiveInfinity, token.Line);
    }

    private sealed record Sum(List<(int Column, double Value)> Terms, double Constant);
}

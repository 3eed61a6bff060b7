using PureCorrect.Audit;
using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats.Answers;

/// <summary>
/// Reads a VIPR proof, version 1.0 or 1.1. SCIP does not say when a derivation is last used, so a first pass over the
/// file finds that, and a second gives the derivations one by one.
/// </summary>
internal sealed class ViprReader : IDisposable
{
    private readonly ViprWords words;
    private readonly int variableCount;
    private readonly FractionVector objective;
    private readonly int derivationCount;

    /// <summary>
    /// Initializes a new instance of the <see cref="ViprReader"/> class, and reads up to the first derivation.
    /// </summary>
    public ViprReader(Lines lines)
    {
        words = new(lines);
        words.Expect("VER");
        _ = words.Take("1.0") || words.Take("1.1") ? true : throw words.Unexpected("the version 1.0 or 1.1");
        var variables = Section("VAR", () => words.Next("a variable's name").ToString());
        variableCount = variables.Count;
        var integers = Section("INT", Variable);
        words.Expect("OBJ");
        var sense =
            words.Take("min") ? 1
            : words.Take("max") ? -1
            : throw words.Unexpected("min or max");
        objective = Vector();
        words.Expect("CON");
        var premiseCount = words.Index("the number of constraints");
        words.Index("the number of bounds");
        var problem = WithClaim(new(variables, integers, objective, sense, Repeated(premiseCount, Constraint)));
        Problem = problem with { Solutions = Section("SOL", Solution) };
        words.Expect("DER");
        derivationCount = words.Index("the number of derivations", int.MaxValue - premiseCount);
    }

    public ViprProblem Problem { get; }

    /// <summary>
    /// Reads on to the end, and gives for each derivation the number of the last one that rests on it.
    /// </summary>
    public List<int> LastUses()
    {
        var (uses, first) = (new List<int>(), Problem.Premises.Count);
        for (var index = first; index < first + derivationCount; index++)
        {
            // A name may be any word, and the rest of a constraint holds no brace.
            words.Next("a derivation");
            while (words.Peek() is not "{")
            {
                words.Next("the reason of a derivation");
            }

            uses.Add(index);
            foreach (var used in Reason(index, hasMultipliers: false).Used.Where(used => used >= first))
            {
                uses[used - first] = index;
            }
        }

        return words.Peek().IsEmpty ? uses : throw words.Unexpected("the end of the file");
    }

    public IEnumerable<ViprLine> Derivations(List<int> lastUses) =>
        lastUses.Select(
            (lastUse, at) =>
                Constraint() with
                {
                    Reason = Reason(Problem.Premises.Count + at, hasMultipliers: true),
                    LastUse = lastUse,
                }
        );

    public void Dispose() => words.Dispose();

    /// <summary>A count is no promise, so nothing is set aside for it in advance.</summary>
    private static ValueList<T> Repeated<T>(int count, Func<T> read)
    {
        var items = new List<T>();
        while (items.Count < count)
        {
            items.Add(read());
        }

        return ValueList.Own(items.ToArray());
    }

    private ValueList<T> Section<T>(string title, Func<T> read)
    {
        words.Expect(title);
        return Repeated(words.Index($"the count of {title}"), read);
    }

    private int Variable() => words.Index("the index of a variable", variableCount);

    private ViprProblem WithClaim(ViprProblem problem)
    {
        words.Expect("RTP");
        if (words.Take("infeas"))
        {
            return problem with { ClaimsInfeasible = true };
        }

        words.Expect("range");
        Rational? lower = words.Take("-inf") ? null : words.Number("the lower bound");
        Rational? upper = words.Take("inf") ? null : words.Number("the upper bound");
        return problem with
        {
            DualBound = problem.Sense > 0 ? lower : upper,
            PrimalBound = problem.Sense > 0 ? upper : lower,
        };
    }

    private FractionVector Solution()
    {
        words.Next("the name of a solution");
        return Vector();
    }

    private FractionVector Vector()
    {
        var entries = new List<(int Column, Rational Value)>();
        for (var left = words.Index("the number of terms", variableCount + 1); left > 0; left--)
        {
            entries.Add((Variable(), words.Number("a coefficient")));
        }

        entries.Sort((one, other) => one.Column.CompareTo(other.Column));
        for (var at = 1; at < entries.Count; at++)
        {
            if (entries[at].Column == entries[at - 1].Column)
            {
                throw new ReadException(words.Line, $"variable {entries[at].Column} has two terms");
            }
        }

        return FractionVector.Of(entries);
    }

    private ViprLine Constraint()
    {
        var (name, line) = (words.Next("the name of a constraint").ToString(), words.Line);
        var sense =
            words.Take("G") ? 1
            : words.Take("L") ? -1
            : words.Take("E") ? 0
            : throw words.Unexpected("G, L or E");
        var side = words.Number("a right-hand side");
        return new(name, line, new(words.Take("OBJ") ? objective : Vector(), sense, side));
    }

    /// <summary>
    /// Reads a reason and the index after it, which is not relied on. The first pass skips the multipliers.
    /// </summary>
    private ViprReason Reason(int index, bool hasMultipliers)
    {
        int Earlier() => words.Index("the index of an earlier constraint", index);
        (int, Rational) Part() =>
            (Earlier(), hasMultipliers ? words.Number("a multiplier") : words.Next("a multiplier").Length);
        ValueList<(int, Rational)> Parts() => Repeated(words.Index("the number of multipliers"), Part);

        words.Expect("{");
        var word = words.Next("a reason");
        ViprReason reason = word switch
        {
            "asm" => new ViprReason.Assumption(),
            "sol" => new ViprReason.Cutoff(),
            "uns" => new ViprReason.Unsplit(Earlier(), Earlier(), Earlier(), Earlier()),
            "rnd" => new ViprReason.Sum(Parts(), IsRounded: true),
            not "lin" => throw new ReadException(
                words.Line,
                $"expected asm, lin, rnd, uns or sol, not {Names.Quote(word)}"
            ),
            _ when words.Take("weak") => WeakSum(Earlier, Parts),
            _ when words.Take("incomplete") => Incomplete(Earlier),
            _ => new ViprReason.Sum(Parts(), IsRounded: false),
        };
        words.Expect("}");
        words.Index("the index of the last use", least: -1);
        words.TakeOnLine("global");
        return reason;
    }

    /// <summary>
    /// A listed bound is a letter, a variable, a constraint and a value. The constraint says all the rest.
    /// </summary>
    private ViprReason.WeakSum WeakSum(Func<int> earlier, Func<ValueList<(int Index, Rational Multiplier)>> parts)
    {
        int Bound()
        {
            _ = words.Take("L") || words.Take("U") ? Variable() : throw words.Unexpected("L or U");
            var constraint = earlier();
            words.Next("the value of a bound");
            return constraint;
        }

        words.Expect("{");
        var bounds = Repeated(words.Index("the number of bounds"), Bound);
        words.Expect("}");
        return new(parts(), bounds);
    }

    private ViprReason.Incomplete Incomplete(Func<int> earlier)
    {
        while (words.Peek() is not "}")
        {
            earlier();
        }

        return new();
    }
}

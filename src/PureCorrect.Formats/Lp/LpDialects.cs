using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>Two formats share the extension .lp. A file is read as CPLEX's and, failing that, as lp_solve's.</summary>
internal static class LpDialects
{
    /// <summary>Gurobi opens its files with the comment "LP format - for model browsing".</summary>
    private const string GurobiMark = "browsing";

    public static NamedModel Read(Func<Lines> open, ReadOptions options) =>
        (options.HyphenatedNames ? null : AsGurobiWroteIt(open, options.SetsAside)) ?? InEitherDialect(open, options);

    /// <summary>
    /// Gurobi puts blanks around each operator, so a hyphen without them is part of a name. Gives null if the file is
    /// not Gurobi's, or shows signs that someone has edited it.
    /// </summary>
    private static NamedModel? AsGurobiWroteIt(Func<Lines> open, bool setsAside)
    {
        if (!HasGurobiHeader(open))
        {
            return null;
        }

        try
        {
            using var lines = open();
            var tokens = new LpTokens(new(lines, isLpSolve: false, hasHyphenatedNames: true));
            var model = new LpReader(tokens, setsAside).ReadAll();
            var names = model.VariableNames.ToHashSet();
            bool MayBeDifference(string name) => name.Split('-') is [var head, _, ..] && names.Contains(head);
            return tokens.HasTightOperator || names.Any(MayBeDifference) ? null : model;
        }
        catch (ReadException)
        {
            return null;
        }
    }

    private static bool HasGurobiHeader(Func<Lines> open)
    {
        using var lines = open();
        while (lines.MoveNext() && lines.Current.Span is [] or ['\\', ..])
        {
            if (lines.Current.Span.Contains(GurobiMark, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private static NamedModel InEitherDialect(Func<Lines> open, ReadOptions options)
    {
        LpTokens Tokens(Lines lines, bool isLpSolve) => new(new(lines, isLpSolve, options.HyphenatedNames));
        try
        {
            using var lines = open();
            var tokens = Tokens(lines, isLpSolve: false);
            return WithHyphenNote(tokens, new LpReader(tokens, options.SetsAside).ReadAll);
        }
        catch (ReadException)
        {
            using var lines = open();
            var tokens = Tokens(lines, isLpSolve: true);
            var reader = new LpSolveReader(tokens, options.SetsAside);
            try
            {
                return WithHyphenNote(tokens, reader.ReadAll);
            }
            catch (ReadException) when (!reader.IsRecognised)
            {
                // The file is not lp_solve's either, so the first cause stands.
            }

            throw;
        }
    }

    /// <summary>By both formats a-b is a subtraction, but its author may have meant a name.</summary>
    private static NamedModel WithHyphenNote(LpTokens tokens, Func<NamedModel> read)
    {
        static string Note(string word) =>
            $"{Names.Quote(word)} is read as a subtraction; if the hyphen is part of a name, add --hyphenated-names";

        try
        {
            var model = read();
            return tokens.FirstHyphenated is var (line, word)
                ? model with
                {
                    Warnings = [new(line, Note(word)), .. model.Warnings],
                }
                : model;
        }
        catch (ReadException fault) when (tokens.FirstHyphenated is var (_, word))
        {
            throw new ReadException(fault.Line, $"{fault.Message} ({Note(word)})");
        }
    }
}

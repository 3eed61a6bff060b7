using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Lp;

/// <summary>Two formats share the extension .lp. A file is read as CPLEX's and, failing that, as lp_solve's.</summary>
internal static class LpDialects
{
    public static NamedModel Read(Func<Lines> open, bool hasHyphenatedNames)
    {
        LpTokens Tokens(Lines lines, bool isLpSolve) => new(new(lines, isLpSolve, hasHyphenatedNames));

        try
        {
            using var lines = open();
            var tokens = Tokens(lines, isLpSolve: false);
            return WithHyphenNote(tokens, new LpReader(tokens).ReadAll);
        }
        catch (ReadException)
        {
            using var lines = open();
            var tokens = Tokens(lines, isLpSolve: true);
            var reader = new LpSolveReader(tokens);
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

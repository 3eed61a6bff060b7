using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Formats.Answers;
using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>Reads other solvers' answers to a model, as they save them. The solver is told from the content.</summary>
public static class AnswerFile
{
    /// <summary>
    /// Reads a solution file of HiGHS, SCIP, SoPlex, CBC, CLP, GLPK, Gurobi, CPLEX or MIPLIB, or lines of name and
    /// value.
    /// </summary>
    public static Either<FormatIssue, SolverAnswer> ReadSolution(Stream stream, NamedModel model) =>
        Read(stream, model, content => Producer.Read(content, model, lines => PlainAnswer.Read(lines, model)));

    /// <summary>Reads the duals of such a file, or lines of a row's name and its dual, with 0 for the rest.</summary>
    public static Either<FormatIssue, PrintedValues> ReadDuals(Stream stream, NamedModel model) =>
        Read(stream, model, content =>
            Producer
                .Read(content, model, lines =>
                    new(Statement.Nothing) { Duals = PlainAnswer.List(lines, ValueSheet.OfRows(model)) }
                )
                .Duals
            ?? throw new ReadException(0, "the file has no duals")
        );

    /// <summary>
    /// Reads Farkas multipliers or a direction of unboundedness: from a solver's file, or from a list as
    /// <see cref="ValuesFile.ReadRay"/> takes it, which may hold fractions. A list that fits both is given as both.
    /// </summary>
    public static Either<FormatIssue, SolverAnswer> ReadRay(Stream stream, NamedModel model) =>
        Read(stream, model, content => Producer.Read(content, model, _ => ListedRay(content, model)) switch
            {
                { Claim: Statement.Unbounded or Statement.Infeasible } answer => answer,
                var other => other with { Claim = Statement.Infeasible, X = null },
            });

    /// <summary>Tells whether a file starts as a VIPR proof does, perhaps packed.</summary>
    public static Either<FormatIssue, bool> IsVipr(Stream stream) =>
        ReadException.Catch(() => Content.Use(stream, Limits.FileBytes, content => Source
                    .ByLines(content, open =>
                    {
                        using var words = new ViprWords(open());
                        return words.Take("VER");
                    })
                    .Result));

    /// <summary>
    /// Checks a VIPR proof against a model as it reads it. Only a file that cannot be read is an issue.
    /// </summary>
    public static Either<FormatIssue, AnswerReport> AuditVipr(Stream stream, NamedModel model) =>
        Read(stream, model, content => Source
                .ByLines(content, open =>
                {
                    var lastUses = LastUses(open());
                    using var proof = new ViprReader(open());
                    return ViprAudit.Of(model.ToLinearModel(), proof.Problem, proof.Derivations(lastUses));
                })
                .Result);

    private static List<int> LastUses(Lines lines)
    {
        using var proof = new ViprReader(lines);
        return proof.LastUses();
    }

    private static Either<FormatIssue, T> Read<T>(Stream stream, NamedModel model, Func<Content, T> read) =>
        Arguments.Whole(model) is { } fault
            ? fault
            : ReadException.Catch(() => Content.Use(stream, Limits.FileBytes, read));

    private static SolverAnswer ListedRay(Content content, NamedModel model)
    {
        Either<FormatIssue, PrintedValues> Listed(ValueList<string> names, string kind, ValueSheet sheet)
        {
            var text = Source.Decode(content.AllBytes()).Text;
            var decimals = ReadException.Catch(() =>
                new PrintedValues(ValuesFile.Read(text, names, kind, fallback: 0))
            );
            return decimals.IsRight || !text.Contains('/', StringComparison.Ordinal)
                ? decimals
                : ReadException.Catch(() =>
                {
                    using var lines = new Lines(new StringReader(text));
                    lines.Next();
                    return PlainAnswer.List(lines, sheet);
                });
        }

        var multipliers = Listed(model.RowNames, "row", ValueSheet.OfRows(model));
        var direction = Listed(model.VariableNames, "variable", ValueSheet.OfVariables(model));
        return (multipliers.Case, direction.Case) switch
        {
            (FormatIssue issue, FormatIssue) => throw new ReadException(issue.Line, issue.Cause),
            var (duals, step) => new(duals is PrintedValues ? Statement.Infeasible : Statement.Unbounded)
            {
                Duals = duals as PrintedValues,
                Direction = step as PrintedValues,
            },
        };
    }
}

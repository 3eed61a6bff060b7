using System.CommandLine;
using PureCorrect.Cli.Files;
using PureCorrect.Cli.Shell;
using PureCorrect.Cli.Views;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Commands;

/// <summary>
/// The options that define a repair problem and its search, shared by repair and by audit with a point.
/// </summary>
internal sealed class ProblemOptions
{
    private readonly ChoiceOption change = new("--change", "What may change [default: all]", Words.ChangeModes);
    private readonly NumberOption gamma = new(
        "--gamma",
        "G",
        "The bound on |x|^2, or inf for none [default: about 10 (1 + |x0|^2), x0 the shortest least-squares point]"
    );

    private readonly NumberOption rho = new("--rho", "R", "Add R |x|^2 to the cost [default: 0]");
    private readonly PatternOption protect = new("--protect", "row", "Rows that must not change; repeatable");
    private readonly PatternOption freeze = new(
        "--freeze",
        "variable",
        "Variables whose coefficients must not change; repeatable"
    );

    private readonly Option<string> weights = new("--weights")
    {
        HelpName = "FILE",
        Description = "A CSV of row name and weight; a heavier row costs more to change",
    };

    private readonly Option<bool> softBounds = new("--soft-bounds")
    {
        Description = "Let variable bounds move, like right-hand sides",
    };

    private readonly ChoiceOption method = new(
        "--method",
        "paper is Algorithm 1, which can be far from optimal [default: auto]",
        "auto",
        "paper"
    );

    private readonly NumberOption gap = new("--gap", "E", "The relative gap at which the search stops [default: 1e-6]");
    private readonly NumberOption timeLimit = new(
        "--time-limit",
        "S",
        "Search for up to S seconds [default: a fixed, repeatable amount of work]"
    );

    public Option[] All => [change, gamma, rho, protect, freeze, weights, softBounds, method, gap, timeLimit];

    public string? WeightsPath(Invocation call) => call.Parsed.GetValue(weights);

    public LanguageExt.Either<Failure, Problem> Problem(Invocation call) =>
        from protectedRows in protect.Match(call, call.Model.RowNames)
        from frozenColumns in freeze.Match(call, call.Model.VariableNames)
        from rowWeights in WeightsPath(call) is { } path
            ? InputFile.Read(call.Terminal, path, stream => ValuesFile.ReadWeights(stream, call.Model))
            : ValueList.Create<double>([])
        from problem in call.Named(
            Model.Problem.Create(
                call.Model.System,
                new()
                {
                    Change = (ChangeMode)(change.Index(call.Parsed) ?? 0),
                    Gamma = gamma.Number(call.Parsed),
                    Rho = rho.Number(call.Parsed) ?? 0,
                    Weights = rowWeights,
                    ProtectedRows = protectedRows,
                    FrozenColumns = frozenColumns,
                    SoftBounds = call.Parsed.GetValue(softBounds),
                }
            )
        )
        select problem;

    public LanguageExt.Either<Failure, Repair> Solve(Invocation call, Problem problem, Runner runner)
    {
        var seconds = timeLimit.Number(call.Parsed);
        var options = new SolveOptions
        {
            Method = (SolveMethod)(method.Index(call.Parsed) ?? 0),
            Effort = seconds is null ? SolveEffort.Default : SolveEffort.Unlimited,
        };
        return call.Named(
            Corrector
                .Run(problem, options with { Gap = gap.Number(call.Parsed) ?? options.Gap })
                .Bind(states => runner.Follow(states, seconds).ToRepair())
        );
    }
}

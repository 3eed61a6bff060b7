using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>
/// All that a stage may use beside its arguments: an engine, an amount of work, and the deadline. A stage hands a part
/// of its work to a step with <see cref="Share"/>. The clock is never divided, so two runs that meet the deadline take
/// the same steps.
/// </summary>
internal sealed record Solver
{
    private const double DefaultWork = 7;
    private const double DefaultWorkPerEntry = 1e-6;

    /// <summary>
    /// From this many rows on a model starts from less, since reading and indexing it take seconds too.
    /// </summary>
    private const int LeanRowCount = 100_000;
    private const double LeanDefaultWork = 3.5;

    /// <summary>A time limit buys this much work for each second, so that the work usually ends first.</summary>
    private const double WorkPerSecond = 0.9;

    /// <summary>
    /// By default, the steps after the first solve may take this multiple of its work, up to a limit, if that is more.
    /// </summary>
    private const double FirstSolveMultiple = 0.9;
    private const double LargestRaisedWork = 9;

    /// <summary>The work for a step that finishes what has been found, beside a share of all work before it.</summary>
    private const double FinishingWork = 3;
    private const double FinishingShare = 0.5;

    private readonly EngineOptions options;
    private readonly Deadline deadline;
    private readonly WorkMeter meter = new();

    private Solver(IEngine engine, EngineOptions options, Deadline deadline)
    {
        this.options = options;
        this.deadline = deadline;
        Engine = engine;
        Stop = deadline.Search;
    }

    public IEngine Engine { get; init; }

    /// <summary>Gets the token that is set when this step must end.</summary>
    public CancellationToken Stop { get; private init; }

    /// <summary>Gets the relative gap at which a repair counts as the smallest.</summary>
    public double Gap => options.Gap;

    public bool Presolves { get; private init; } = true;

    public double Spent => meter.Spent;

    public double WorkLeft => Stop.IsCancellationRequested ? 0 : Math.Max(0, WorkEnd - Spent);

    public bool IsSpent => WorkLeft <= 0;

    /// <summary>Gets the solver for an LP without which there is no answer at all. Only the caller ends that.</summary>
    public Solver Essential => this with { WorkEnd = double.PositiveInfinity, Stop = deadline.Callers };

    /// <summary>Gets the solver held to the default deadline, for a method that has another behind it.</summary>
    public Solver Hurried => Stop == deadline.Callers ? this with { Stop = deadline.Search } : this;

    /// <summary>Gets the solver for a step without which what has been found would be lost.</summary>
    public Solver Finishing =>
        this with
        {
            WorkEnd = Spent + FinishingWork + FinishingShare * Spent,
            Stop = deadline.Grace,
        };

    /// <summary>Gets the solver with its default work raised to suit what the first solve took.</summary>
    public Solver AfterFirstSolve =>
        options.TimeLimit is null
            ? this with
            {
                WorkEnd = Math.Max(WorkEnd, Spent + Math.Min(FirstSolveMultiple * Spent, LargestRaisedWork)),
            }
            : this;

    public Solver WithoutPresolve => this with { Presolves = false };

    private double WorkEnd { get; init; }

    public static Either<SolverError, EngineOptions> Checked(EngineOptions? options)
    {
        options ??= new();
        var error = new SolveOptions { Gap = options.Gap, Cancellation = options.Cancellation }.Fault()
            ?? Checks.NotNegative("the time limit", options.TimeLimit?.TotalSeconds ?? 0)
            ?? Checks.Given(options.Clock);
        return error is null ? options : error;
    }

    /// <summary>Starts the clock, and runs some stages on a model with this matrix.</summary>
    public static T Run<T>(IEngine engine, EngineOptions options, ConstraintMatrix matrix, Func<Solver, T> stages)
    {
        using var deadline = new Deadline(options, matrix);
        var work = options.TimeLimit is { } limit
            ? WorkPerSecond * limit.TotalSeconds
            : (matrix.RowCount >= LeanRowCount ? LeanDefaultWork : DefaultWork)
                + DefaultWorkPerEntry * WorkUnits.Size(matrix);
        return stages(new(engine, options, deadline) { WorkEnd = work });
    }

    public Solver Within(double work) => this with { WorkEnd = Math.Min(WorkEnd, Spent + work) };

    /// <summary>Gives a share of the work that is left.</summary>
    public Solver Share(double share) => Within(share * WorkLeft);

    /// <summary>Gives work for a lesser aim: a share of what has been spent, but enough for a small model.</summary>
    public Solver Beside(double share, double leastWork) => Within(Math.Max(leastWork, share * Spent));

    /// <inheritdoc cref="WorkMeter.DearestSolve"/>
    public double? DearestSolve(int rowCount, int columnCount) => meter.DearestSolve(rowCount, columnCount);

    /// <summary>Counts work that was done without the engine.</summary>
    public void Spend(double work) => meter.Add(work);

    public Answer Solve(LinearProgram program) =>
        HugeLimits.Solve(Presolves ? program : program with { Presolves = false }, SolveOnce);

    public void Report(double objective, double bound) => options.Progress?.Report(new(objective, Math.Max(0, bound)));

    /// <summary>
    /// Tells the caller that a stage starts, and runs it. Running out of memory is an error like any other.
    /// </summary>
    public Either<SolverError, T> Stage<T>(DiagnosisStage name, Feasibility known, Func<Solver, T> stage)
    {
        options.Stages?.Report(new(name, known));
        try
        {
            return stage(this);
        }
        catch (OutOfMemoryException)
        {
            return new SolverError.NumericalFailure("the model needs more memory than there is");
        }
    }

    /// <summary>Vectors that do not fit the program are an engine's failure, and go no further.</summary>
    private static bool Fits(Answer answer, LinearProgram program)
    {
        bool AreMultipliers(Numerics.Vec u) =>
            (u.Length == 0 || u.Length == program.Matrix.RowCount) && Checks.IsNumber(u.MaxAbs());

        return answer switch
        {
            Answer.Feasible found => found.X.Length == program.Matrix.ColumnCount
                && Checks.IsNumber(found.X.MaxAbs())
                && AreMultipliers(found.Multipliers),
            Answer.Infeasible refuted => AreMultipliers(refuted.Ray),
            _ => true,
        };
    }

    private Answer SolveOnce(LinearProgram program)
    {
        if (IsSpent)
        {
            return new Answer.Unknown(StopReason.Limit);
        }

        var answer = Engine.Solve(program, WorkLeft, Stop);
        Spend(Math.Max(answer.Work, WorkUnits.Start(program, isWarm: true)));
        if (answer is not Answer.Unknown && program.Integers.Count == 0)
        {
            meter.NoteSolved(program.Matrix.RowCount, program.Matrix.ColumnCount, answer.Work);
        }

        return Fits(answer, program) ? answer : new Answer.Unknown(StopReason.Numerics);
    }
}

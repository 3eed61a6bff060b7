using System.Runtime.InteropServices;
using PureCorrect.Model;
using PureCorrect.Numerics;
using static PureCorrect.Diagnosis.Engine.HighsLibrary;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>The engine: one instance of HiGHS, which holds the program that it solved last.</summary>
internal sealed unsafe class Highs : IEngine
{
    /// <summary>
    /// A hundredth of HiGHS's default, so that most solutions meet the auditor's tolerance without refinement.
    /// </summary>
    public const double Tolerance = 1e-9;

    /// <summary>The least and the largest size of an entry that HiGHS can be told to keep.</summary>
    private const double LeastEntry = 1e-12;
    private const double LargestEntry = 1e30;

    /// <summary>
    /// An error in the multipliers up to this is rounding. Beyond it, the costs are multiplied so that the tolerance
    /// falls below it.
    /// </summary>
    private const double MultiplierRounding = 1e-12;
    private const double CostMagnification = 1 << 16;

    private const int Failed = -1;
    private const int ByRows = 2;
    private const int Minimise = 1;
    private const int FeasiblePoint = 2;
    private const int BetterSimplex = 0;
    private const int DualSimplex = 1;
    private const int SimplexInterrupt = 1;
    private const int MipInterrupt = 6;

    private readonly nint highs = Create();
    private GCHandle self;
    private LinearProgram? loaded;
    private Budget? budget;

    public Highs()
    {
        self = GCHandle.Alloc(this);
        SetFlag(highs, "output_flag", 0);
        SetOption(highs, "threads", 1);
        SetOption(highs, "primal_feasibility_tolerance", Tolerance);
        SetOption(highs, "dual_feasibility_tolerance", Tolerance);
        SetOption(highs, "small_matrix_value", LeastEntry);
        SetOption(highs, "large_matrix_value", LargestEntry);
        SetOption(highs, "mip_abs_gap", 0.0);
        SetCallback(highs, &OnInterrupt, GCHandle.ToIntPtr(self));
        StartCallback(highs, SimplexInterrupt);
        StartCallback(highs, MipInterrupt);
    }

    public bool HasProgram => loaded is not null;

    public static SolverError? Absence() =>
        IsAvailable
            ? null
            : new SolverError.Unsupported(
                $"the LP engine (HiGHS) cannot be loaded on this platform, {Platform}; it is built for Linux "
                    + "with glibc and macOS on x64 and arm64, and Windows on x64. "
                    + "Repairs by squares and audits work without it"
            );

    public static bool Load(nint highs, LinearProgram program)
    {
        var a = MatrixLayout.Sparse(program.Matrix);
        var starts = new int[a.RowCount + 1];
        var indexes = new int[a.Values.Length];
        for (var i = 0; i < a.RowCount; i++)
        {
            a.Row(i).Columns.CopyTo(indexes.AsSpan(starts[i]));
            starts[i + 1] = starts[i] + a.Row(i).Length;
        }

        var integrality = new int[a.ColumnCount];
        foreach (var column in program.Integers)
        {
            integrality[column] = 1;
        }

        var status = PassModel(
            highs,
            a.ColumnCount,
            a.RowCount,
            indexes.Length,
            ByRows,
            Minimise,
            0,
            program.Costs,
            program.Lower,
            program.Upper,
            program.RowLower,
            program.RowUpper,
            starts,
            indexes,
            a.Values,
            integrality
        );
        return status != Failed;
    }

    public Answer Solve(LinearProgram program, Budget budget)
    {
        if (budget.IsSpent)
        {
            return Answer.None;
        }

        var isWarm =
            loaded is { Integers.Count: 0 }
            && program.Integers.Count == 0
            && ReferenceEquals(loaded.Matrix, program.Matrix);
        var isAccepted = isWarm ? Update(loaded!, program) : Load(highs, program);
        loaded = isAccepted ? program : null;
        this.budget = budget;
        if (!isAccepted)
        {
            return Answer.None;
        }

        if (program.Patch is var (row, column, value))
        {
            SetEntry(highs, row, column, value);
        }

        var outcome = Run(program, isWarm, presolves: true);

        // A basis can be too ill-conditioned to go on from, and presolve cannot tell infeasible from unbounded.
        if (outcome == Outcome.Undecided && !budget.IsSpent && program.NodeLimit == int.MaxValue)
        {
            ForgetBasis(highs);
            outcome = Run(program, isWarm: false, presolves: isWarm);
        }

        return program.Integers.Count > 0
            ? WholeAnswer(program, outcome)
            : WithSharpMultipliers(program, FractionalAnswer(program, outcome));
    }

    public void Dispose()
    {
        Destroy(highs);
        self.Free();
    }

    [UnmanagedCallersOnly]
    private static void OnInterrupt(int kind, nint message, nint data, int* shouldStop, nint handle)
    {
        var engine = (Highs)GCHandle.FromIntPtr(handle).Target!;
        *shouldStop = engine.budget!.IsSpent ? 1 : 0;
        if (kind == MipInterrupt)
        {
            engine.loaded?.Watcher?.Invoke(
                *CallbackItem(data, "mip_primal_bound"),
                *CallbackItem(data, "mip_dual_bound")
            );
        }
    }

    private bool Update(LinearProgram before, LinearProgram after)
    {
        var last = after.Costs.Length - 1;
        var rows = Vectors.Indexes(after.RowLower.Length, i =>
            before.RowLower[i] != after.RowLower[i] || before.RowUpper[i] != after.RowUpper[i]
        );
        var hasSameBounds = before.Lower == after.Lower && before.Upper == after.Upper;
        if (before.Patch is var (row, column, _))
        {
            SetEntry(highs, row, column, before.Matrix[row, column]);
        }

        return (before.Costs == after.Costs || SetCosts(highs, 0, last, after.Costs) != Failed)
            && (hasSameBounds || SetBounds(highs, 0, last, after.Lower, after.Upper) != Failed)
            && (
                rows.Count == 0
                || SetSides(highs, rows.Count, rows.AsSpan(), after.RowLower.Pick(rows), after.RowUpper.Pick(rows))
                    != Failed
            );
    }

    private Outcome Run(LinearProgram program, bool isWarm, bool presolves)
    {
        ZeroClocks(highs);
        SetOption(highs, "time_limit", budget!.SecondsLeft);
        SetOption(highs, "presolve", presolves && !program.WantsRay ? "choose" : "off");
        SetOption(highs, "simplex_strategy", isWarm && !program.WantsRay ? BetterSimplex : DualSimplex);
        SetOption(highs, "mip_rel_gap", program.Gap);
        SetOption(highs, "mip_max_nodes", program.NodeLimit);
        if (program.Start is { } start)
        {
            SetStart(highs, start, 0, 0, 0);
        }

        HighsLibrary.Run(highs);
        return Status(highs) switch
        {
            7 => Outcome.Optimal,
            8 => Outcome.Infeasible,
            10 => Outcome.Unbounded,
            _ => Outcome.Undecided,
        };
    }

    /// <summary>
    /// Multipliers that are wrong within the tolerance prove nothing. With larger costs the engine sees the error, and
    /// mends it.
    /// </summary>
    private Answer WithSharpMultipliers(LinearProgram program, Answer answer)
    {
        GetInfo(highs, "max_dual_infeasibility", out double error);
        if (!answer.IsOptimal || error <= MultiplierRounding)
        {
            return answer;
        }

        loaded = program with { Costs = program.Costs.Times(CostMagnification) };
        SetCosts(highs, 0, program.Costs.Length - 1, loaded.Costs);
        var sharper = FractionalAnswer(program, Run(program, isWarm: true, presolves: false));
        return sharper.IsOptimal
            ? sharper with
            {
                Multipliers = sharper.Multipliers.Times(1 / CostMagnification),
            }
            : answer;
    }

    private Answer WholeAnswer(LinearProgram program, Outcome outcome)
    {
        GetInfo(highs, "primal_solution_status", out int pointStatus);
        GetInfo(highs, "mip_dual_bound", out double bound);
        if (pointStatus != FeasiblePoint && outcome != Outcome.Optimal)
        {
            return new(outcome, []) { Bound = bound };
        }

        var x = new double[program.Costs.Length];
        GetSolution(highs, x, 0, 0, []);
        return new(outcome, Vec.Own(x)) { Objective = program.Costs.Dot(x), Bound = bound };
    }

    /// <summary>HiGHS's multipliers are positive on lower sides.</summary>
    private Answer FractionalAnswer(LinearProgram program, Outcome outcome)
    {
        var duals = new double[program.RowLower.Length];
        if (outcome == Outcome.Infeasible && program.WantsRay)
        {
            GetRay(highs, out var hasRay, duals);
            return new(outcome, []) { Multipliers = hasRay == 0 ? [] : Vec.Own(duals).Negated() };
        }

        if (outcome != Outcome.Optimal)
        {
            return new(outcome, []);
        }

        var x = new double[program.Costs.Length];
        GetSolution(highs, x, 0, 0, duals);
        var objective = program.Costs.Dot(x);
        return new(outcome, Vec.Own(x))
        {
            Objective = objective,
            Bound = objective,
            Multipliers = Vec.Own(duals).Negated(),
        };
    }
}

using LanguageExt;
using PureCorrect.Conflicts;
using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Stages;

/// <summary>A problem that has a repair and fits in memory, with a point that meets its hard constraints.</summary>
internal sealed record Admission(Problem Problem, SolveOptions Options, CostModel Model, Vec Feasible)
{
    /// <summary>In double-double, with its indexes, a factor of this size takes 8 GB.</summary>
    private const long FactorSizeLimit = 400_000_000;

    /// <summary>From this many entries on, hashing can take as long as a solve, so another thread does it.</summary>
    private const int HashApartFrom = 1 << 20;

    private readonly Lazy<string> fingerprint = FingerprintOf(Problem.System);

    public static Either<SolverError, Admission> Of(Problem problem, SolveOptions options) =>
        from usable in Usable(options, problem)
        from model in Affordable(Formulation.Of(problem))
        from feasible in HardConstraints.Meet(problem, model)
        select new Admission(problem, usable, model, feasible);

    /// <summary>
    /// Gives the state at a point of the given ball, or at the feasible one if that point breaks a hard row.
    /// </summary>
    public RunState At(double gamma, Candidate point)
    {
        var model = Model.WithGamma(gamma);
        var best = model.At(point.X, point.Violations) with { SolverMultipliers = point.SolverMultipliers };
        return new(Problem.WithGamma(gamma), Options, model, best.IsFeasible ? best : model.At(Feasible))
        {
            Fingerprint = fingerprint,
        };
    }

    private static Lazy<string> FingerprintOf(LinearSystem system)
    {
        var fingerprint = new Lazy<string>(() => Fingerprint.Of(system));
        if (system.Matrix.Values.Length >= HashApartFrom && Processor.Current.Threads > 1)
        {
            _ = Task.Run(() => fingerprint.Value);
        }

        return fingerprint;
    }

    private static Either<SolverError, SolveOptions> Usable(SolveOptions options, Problem problem)
    {
        return options.Method == SolveMethod.Paper && PaperStage.Objection(problem) is { } objection
            ? objection
            : options;
    }

    private static Either<SolverError, CostModel> Affordable(CostModel model)
    {
        var needsFactor = !model.Rows.Matrix.IsDense && !SparseSolver.CanAvoidFactor(model);
        var size = needsFactor ? model.Rows.Pattern.Value.FactorSize : 0;
        return size > FactorSizeLimit
            ? new SolverError.TooLarge("the number of entries in the sparse factor", size, FactorSizeLimit)
            : model;
    }
}

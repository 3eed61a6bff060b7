using LanguageExt;
using PureCorrect.Model;
using PureCorrect.Stages;

namespace PureCorrect.Diagnosis;

/// <summary>Repairs by squares, one priority after another.</summary>
public static class PriorityCorrector
{
    /// <summary>
    /// Repairs the rows of the highest priority alone, protects them as repaired, and goes on to the next. Soft bounds
    /// have priority 0. The certificate proves that the repair is valid, but no lower bound. <paramref name="solve"/>
    /// may take the place of <see cref="Corrector"/> for each step.
    /// </summary>
    public static Either<SolverError, Repair> Solve(
        Problem problem,
        ValueList<int> priorities,
        Func<Problem, Either<SolverError, Repair>>? solve = null
    )
    {
        solve ??= step => Corrector.Solve(step.System, step.Settings);
        var error = Checks.Given(problem)
            ?? Checks.Given(priorities)
            ?? Checks.Size("the list of priorities", problem.System.RowCount, priorities.Count);
        if (error is not null)
        {
            return error;
        }

        var settings = problem.Settings;
        var movable = Enumerable
            .Range(0, priorities.Count)
            .Except(settings.ProtectedRows)
            .Select(row => priorities[row]);
        var tiers = movable.Concat(settings.SoftBounds ? [0] : []).Distinct().OrderDescending().ToList();
        if (tiers.Count <= 1)
        {
            return solve(problem);
        }

        Either<SolverError, Chain> start = new Chain(problem.System, []);
        return tiers
            .Aggregate(start, (before, tier) => before.Bind(chain => Step(problem, priorities, tier, chain, solve)))
            .Bind(chain => Joined(problem, chain.Steps));
    }

    private static Either<SolverError, Chain> Step(
        Problem problem,
        ValueList<int> priorities,
        int tier,
        Chain chain,
        Func<Problem, Either<SolverError, Repair>> solve
    )
    {
        var (original, settings) = (problem.System, problem.Settings);
        var isProtected = settings.ProtectedRows.ToHashSet();
        bool RowWaits(int row) => priorities[row] < tier && !isProtected.Contains(row);
        bool BoundWaits(int column, bool isUpper) =>
            settings.SoftBounds && tier > 0 && !settings.ProtectedBounds.Contains(new(column, isUpper));

        // What waits for a later tier has no sides in this one, and afterwards gets back its own.
        LinearSystem Waiting(LinearSystem system, Func<double, double, double> side) =>
            new(
                system.Matrix,
                [
                    .. system.RowLower.Select(
                        (now, i) => RowWaits(i) ? side(original.RowLower[i], double.NegativeInfinity) : now
                    ),
                ],
                [
                    .. system.RowUpper.Select(
                        (now, i) => RowWaits(i) ? side(original.RowUpper[i], double.PositiveInfinity) : now
                    ),
                ],
                [
                    .. system.Lower.Select(
                        (now, j) => BoundWaits(j, false) ? side(original.Lower[j], double.NegativeInfinity) : now
                    ),
                ],
                [
                    .. system.Upper.Select(
                        (now, j) => BoundWaits(j, true) ? side(original.Upper[j], double.PositiveInfinity) : now
                    ),
                ]
            );

        var stepSettings = settings with
        {
            ProtectedRows =
            [
                .. Enumerable
                    .Range(0, priorities.Count)
                    .Where(row => priorities[row] > tier || isProtected.Contains(row)),
            ],
            SoftBounds = settings.SoftBounds && tier == 0,
        };
        return from step in Problem.Create(Waiting(chain.System, (_, absent) => absent), stepSettings)
            from repair in solve(step)
            from repaired in repair.RepairedSystem()
            select new Chain(Waiting(repaired, (own, _) => own), [.. chain.Steps, repair]);
    }

    /// <summary>
    /// Where only sides move, each tier has one best repair, so holding that loses nothing for the next.
    /// </summary>
    private static Either<SolverError, Repair> Joined(Problem problem, ValueList<Repair> steps)
    {
        var last = steps[^1];
        var isClosed =
            problem.Settings.Change == ChangeMode.Rhs
            && steps.All(step => step.Status is RepairStatus.Optimal or RepairStatus.Consistent);
        var status = isClosed ? RepairStatus.EngineOptimal : RepairStatus.BestFound;
        return from admitted in Admission.Of(problem, new())
            from repair in Certification.Of(admitted.At(last.Gamma, admitted.Model.At(last.X)))
            select repair.Status == RepairStatus.Consistent ? repair : repair with { Status = status };
    }

    private sealed record Chain(LinearSystem System, ValueList<Repair> Steps);
}

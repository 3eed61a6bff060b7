using LanguageExt;
using PureCorrect.Conflicts;
using PureCorrect.Model;

namespace PureCorrect.Stages;

/// <summary>Decides whether a system has a conflict, and which one to show.</summary>
internal static class Explanation
{
    /// <summary>
    /// What a protected row and a bound cost as members of a conflict, beside a row that the user could change.
    /// </summary>
    public const double ProtectedPrice = 1e-3;
    private const double BoundPrice = 0.1;

    public static Either<SolverError, Option<Conflict>> Of(Problem problem)
    {
        var system = problem.System;
        if (ConflictFinder.CrossedBounds(system.Lower, system.Upper) is { } crossed)
        {
            return Option<Conflict>.Some(crossed);
        }

        // A conflict among the protected rows comes first, since it rules out every repair.
        ValueList<int>[] choices =
        [
            [.. problem.Settings.ProtectedRows.Distinct()],
            [.. Enumerable.Range(0, system.RowCount)],
        ];
        return Array.Find(choices, rows => !HardConstraints.CanHold(system, rows)) is { } conflicting
            ? Among(problem, conflicting)
            : Option<Conflict>.None;
    }

    private static Either<SolverError, Option<Conflict>> Among(Problem problem, ValueList<int> rows)
    {
        var permissions = new Permissions(problem.System, problem.Settings);
        double Price(Constraint constraint) =>
            constraint switch
            {
                { IsRow: false } => BoundPrice,
                _ when permissions.MayMove(constraint) => 1,
                _ => ProtectedPrice,
            };

        return ConflictFinder.Find(problem.System, rows.Select(Constraint.Row), Price) is { } conflict
            ? Option<Conflict>.Some(conflict)
            : new SolverError.NumericalFailure(
                "no point meets the model, but its conflict is too faint to tell from rounding"
            );
    }
}

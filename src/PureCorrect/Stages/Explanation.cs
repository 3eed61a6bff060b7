using LanguageExt;
using PureCorrect.Convex;
using PureCorrect.Model;

namespace PureCorrect.Stages;

/// <summary>Decides whether a system has a conflict, and which one to show.</summary>
internal static class Explanation
{
    private const double ProtectedPrice = 1e-3;
    private const double BoundPrice = 0.1;

    public static Either<SolverError, Option<Conflict>> Of(Problem problem)
    {
        var (system, permissions) = (problem.System, new Permissions(problem.System, problem.Settings));
        var (rows, domain) = (
            Rows.Of(system),
            new Domain(system.Lower.Items, system.Upper.Items, double.PositiveInfinity)
        );
        double Price(int constraint) =>
            constraint >= system.RowCount ? BoundPrice
            : permissions.MayMove(constraint) ? 1
            : ProtectedPrice;
        if (ConflictFinder.CrossedBounds(system) is { } crossed)
        {
            return Option<Conflict>.Some(crossed);
        }

        // A conflict among the protected rows comes first, since it rules out every repair.
        foreach (
            var members in (int[][])
                [
                    [.. problem.Settings.ProtectedRows.Distinct()],
                    [.. Enumerable.Range(0, system.RowCount)],
                ]
        )
        {
            if (members.Length == 0 || HardConstraints.LeastViolation(rows.Select(members), domain).IsMet)
            {
                continue;
            }

            return ConflictFinder.Find(system, members, Price) is { } conflict
                ? Option<Conflict>.Some(conflict)
                : new SolverError.NumericalFailure(
                    "no point meets the model, but its conflict is too faint to tell from rounding"
                );
        }

        return Option<Conflict>.None;
    }
}

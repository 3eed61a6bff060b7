using static System.FormattableString;

namespace PureCorrect.Audit;

/// <summary>Checks a solver's point, then the cost that it states, and then its duals.</summary>
internal static class SolutionAudit
{
    public static AnswerReport Of(ExactModel model, SolverAnswer answer, PrintedValues x, double tolerance)
    {
        var point = new PointAudit(model, x, tolerance);
        if (point.Breaches.Count > 0)
        {
            return Infeasible(model, answer.Claim, point);
        }

        var objective = model.InOwnSense(point.Cost);
        var feasible = new AnswerReport(answer.Claim, Statement.Feasible)
        {
            IsExact = point.IsExact,
            Objective = objective,
            Tolerated = point.Tolerated,
        };
        var allowance = tolerance * Math.Max(1, Math.Abs(point.Cost)) + point.HiddenCost;
        if (
            answer.Objective is { } stated
            && !(
                double.IsFinite(stated)
                && Math.Abs(stated - objective) <= allowance + x.Hidden(stated) + Rounding(stated)
            )
        )
        {
            return feasible with
            {
                Reason = Invariant(
                    $"the point is feasible, but its cost is {objective:G10}, and the file states {stated:G10}"
                ),
            };
        }

        return answer.Claim == Statement.Optimal || (answer.Claim == Statement.Feasible && answer.Duals is not null)
            ? WithDuals(model, feasible, point, answer.Duals, point.Cost - allowance)
            : feasible;
    }

    public static AnswerReport Infeasible(ExactModel model, Statement claim, PointAudit point)
    {
        var (what, index, amount) = point.Breaches[0];
        var worst = what switch
        {
            BreachKind.Row => Invariant($"it breaks {model.Named.RowNames[index]} by {amount:G7}"),
            BreachKind.Bound => Invariant($"it breaks a bound of {model.Named.VariableNames[index]} by {amount:G7}"),
            _ => Invariant($"{model.Named.VariableNames[index]} is {amount:G7} away from a whole number"),
        };
        return AnswerReport.Rejected(claim, $"the point is not feasible: {worst}") with { Breaches = point.Breaches };
    }

    private static double Rounding(double value) => Math.BitIncrement(Math.Abs(value)) - Math.Abs(value);

    private static AnswerReport WithDuals(
        ExactModel model,
        AnswerReport feasible,
        PointAudit point,
        PrintedValues? duals,
        double target
    )
    {
        if (duals is null)
        {
            return feasible with { Shortcoming = "the file has no duals" };
        }

        var bound = new DualAudit(model, point, duals).Reaching(target);
        var bounded = feasible with { Bound = double.IsFinite(bound.Value) ? model.InOwnSense(bound.Value) : null };
        if (bound.Value >= target)
        {
            return bounded with
            {
                Shown = Statement.Optimal,
                IsExact = point.IsExact && bound.Exactly == point.ExactCost(),
                Radius = bound.Radius,
                Reading = bound.Exactly is null ? NumberReading.Doubles : NumberReading.Decimals,
            };
        }

        var proved = bounded.Bound is { } weak ? Invariant($"only a bound of {weak:G10}") : "no bound";
        var remark = model.Named.IntegerColumns.Count > 0 ? ", as is usual with whole variables" : string.Empty;
        return bounded with
        {
            Shortcoming = feasible.Claim == Statement.Optimal ? $"the duals prove {proved}{remark}" : null,
        };
    }
}

using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>"Another solver's ray" in the specification: for the model's doubles, or else for its decimals.</summary>
internal static class FarkasAudit
{
    public static AnswerReport Of(ExactModel model, PrintedValues multipliers)
    {
        var count = multipliers.Values.Count;
        var (radius, flaw) = Ray.RadiusOf(
            model.System,
            multipliers.Fractions ?? [.. multipliers.Values.Select(u => (Rational)u)]
        );
        var shown = new AnswerReport(Statement.Infeasible, Statement.Infeasible) { IsExact = true };
        if (double.IsPositiveInfinity(radius))
        {
            return shown with { Reading = NumberReading.Doubles };
        }

        var noCosts = ValueList.Repeat(0.0, model.System.ColumnCount);
        var bounds =
            from reading in SmallFractions.Readings([.. Enumerable.Range(0, count).Select(multipliers.Exactly)])
            from sign in (int[])[1, -1]
            where !Ray.IsSpoiled(model.System, reading.ConvertAll(u => sign * u))
            select ExactDualBound.Of(model, noCosts, reading.ConvertAll(u => -sign * u));
        if (bounds.Any(bound => bound?.Sign > 0))
        {
            return shown;
        }

        return flaw is null
            ? shown with
            {
                IsExact = false,
                Radius = radius,
                Reading = NumberReading.Doubles,
            }
            : AnswerReport.Rejected(Statement.Infeasible, flaw.Reason);
    }
}

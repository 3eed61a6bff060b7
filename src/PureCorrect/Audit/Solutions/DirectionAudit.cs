namespace PureCorrect.Audit;

/// <summary>
/// "A direction" in the specification: it lowers the cost, and moves no row or variable towards a limit.
/// </summary>
internal static class DirectionAudit
{
    /// <summary>A row may drift by this share of its terms, which is what a solver's own rounding leaves.</summary>
    private const double DriftShare = 1e-12;

    /// <summary>The cost must fall by more than this share of its terms, unless nothing drifts.</summary>
    private const double GainShare = 1e-6;

    public static AnswerReport Of(ExactModel model, PrintedValues direction)
    {
        var given = Enumerable.Range(0, direction.Values.Count).Select(direction.Exactly).ToList();
        var isExact = SmallFractions.Readings(given).Any(reading => FlawOf(model, reading, 0, 0) is null);
        var flaw = isExact ? null : FlawOf(model, given, DriftShare, GainShare);
        return flaw is null
            ? new(Statement.Unbounded, Statement.ImprovingRay) { IsExact = isExact }
            : AnswerReport.Rejected(Statement.Unbounded, $"the direction is no ray: {flaw}");
    }

    /// <summary>Along a ray, a finite limit is as good as zero.</summary>
    private static double AtZero(double limit) => double.IsFinite(limit) ? 0 : limit;

    private static string? FlawOf(ExactModel model, List<Rational> step, double driftShare, double gainShare)
    {
        var system = model.System;
        Rational Size(IEnumerable<(int Column, double Value)> terms) =>
            terms.Aggregate(default(Rational), (sum, term) => sum + (step[term.Column] * term.Value).Abs());
        bool MeetsBound(int j) => !model.Excess(step[j], AtZero(system.Lower[j]), AtZero(system.Upper[j])).IsZero;
        bool MeetsSide(int i) =>
            model.Excess(model.Activity(i, j => step[j]), AtZero(system.RowLower[i]), AtZero(system.RowUpper[i]))
            > (driftShare == 0 ? 0 : driftShare * Size(system.Matrix.Nonzeros(i)));

        if (-model.Cost(j => step[j]) <= gainShare * Size(model.Costs.Index()))
        {
            return "it does not improve the objective";
        }

        var bounds = Enumerable.Range(0, system.ColumnCount).Where(MeetsBound);
        var rows = Enumerable.Range(0, system.RowCount).Where(MeetsSide);
        return bounds
            .Select(j => $"it runs into a bound of {model.Named.VariableNames[j]}")
            .Concat(rows.Select(i => $"it runs into {model.Named.RowNames[i]}"))
            .FirstOrDefault();
    }
}

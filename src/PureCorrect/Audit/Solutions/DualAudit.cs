using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "An optimal point" in the specification. Any duals prove some bound, so it tries one guess at the solver's own after
/// another, from cheap to dear, until a bound meets the point's cost.
/// </summary>
internal sealed class DualAudit(ExactModel model, PointAudit point, PrintedValues duals)
{
    /// <summary>A larger model is worked out in fractions only if its point is exact.</summary>
    private const int FractionEntryLimit = 100_000;

    /// <summary>A polished slope points at its bound by this share of its terms, which outweighs rounding.</summary>
    private const double SafeShare = 1e-11;

    /// <summary>A radius must be this many times the point's largest value.</summary>
    private const double Leeway = 1e3;

    private LinearSystem System => model.System;

    private bool UsesFractions => point.IsExact || System.Matrix.Values.Length <= FractionEntryLimit;

    /// <summary>
    /// Gives the first bound that is at least some target, or else the best one that needs no radius.
    /// </summary>
    public CostBound Reaching(double target)
    {
        var best = new CostBound(double.NegativeInfinity);
        foreach (var bound in Attempts())
        {
            if (bound.Value >= target)
            {
                return bound;
            }

            best = bound.Value > best.Value && double.IsInfinity(bound.Radius) ? bound : best;
        }

        return best;
    }

    private IEnumerable<CostBound> Attempts()
    {
        var signs = Signs();
        var given = signs.Select(sign => (ValueList<double>)[.. duals.Values.Select(dual => sign * dual)]).ToList();
        foreach (var bound in signs.SelectMany(sign => InFractions(duals, sign)))
        {
            yield return bound;
        }

        var (own, implied) = (Box.Of(System.Lower, System.Upper), new Lazy<Box>(ImpliedForBetterPoints));
        var radius = new Lazy<double>(() => Math.Max(Leeway * point.LargestValue, Radius.Least(new(System))));
        var enclosures = new List<EnclosedDualBound>();
        foreach (var (values, isPolished) in given.SelectMany(Guesses))
        {
            enclosures.Add(new(System, model.Costs, values));
            yield return new(enclosures[^1].Within(own));
            yield return new(Math.Min(point.Cost, enclosures[^1].Within(implied.Value)));
            foreach (var bound in isPolished ? InFractions(new(values), 1) : [])
            {
                yield return bound;
            }
        }

        foreach (var enclosure in enclosures)
        {
            yield return new(Math.Min(point.Cost, enclosure.Within(implied.Value, radius.Value)))
            {
                Radius = radius.Value,
            };
        }
    }

    /// <summary>Solvers differ in the sign of their duals. The likelier one leans on absent sides less.</summary>
    private List<int> Signs()
    {
        double Stray(int sign) =>
            duals
                .Values.Where(
                    (dual, row) => double.IsInfinity(sign * dual > 0 ? System.RowLower[row] : System.RowUpper[row])
                )
                .Sum(Math.Abs);
        var usual = model.Named.Maximizes ? -1 : 1;
        return Stray(usual) <= Stray(-usual) ? [usual, -usual] : [-usual, usual];
    }

    private IEnumerable<(ValueList<double> Duals, bool IsPolished)> Guesses(ValueList<double> given)
    {
        yield return (given, false);
        var polish = new DualPolish(System, model.Costs, given);
        yield return (polish.Towards(SafeShare), false);
        yield return (polish.Towards(0), true);
    }

    private IEnumerable<CostBound> InFractions(PrintedValues values, int sign) =>
        UsesFractions
            ? SmallFractions
                .Readings([.. Enumerable.Range(0, values.Values.Count).Select(row => sign * values.Exactly(row))])
                .Select(reading => CostBound.Of(ExactDualBound.Of(model, model.Costs, reading)))
            : [];

    /// <summary>Only points that cost no more than this one matter, and that bounds many variables.</summary>
    private Box ImpliedForBetterPoints()
    {
        var costs = model
            .Costs.Select((cost, column) => (System.RowCount, column, cost))
            .Where(entry => entry.cost != 0);
        return ImpliedBounds.Of(
            new(
                MatrixLayout.Compress(System.RowCount + 1, System.ColumnCount, [.. System.Matrix.Entries(), .. costs]),
                [.. System.RowLower, double.NegativeInfinity],
                [.. System.RowUpper, point.Cost],
                System.Lower,
                System.Upper
            )
        );
    }
}

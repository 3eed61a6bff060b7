using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Verdicts;

/// <summary>Checks a point in the user's own numbers.</summary>
internal static class PointCheck
{
    /// <summary>Our points stay this far inside the auditor's tolerance, which sums in another way.</summary>
    private const double SafeShare = 0.5;

    public static PointFit Of(LinearSystem system, Vec x)
    {
        if (Enumerable.Range(0, x.Length).Any(j => !(x[j] >= system.Lower[j] && x[j] <= system.Upper[j])))
        {
            return PointFit.Broken;
        }

        var tolerance = new Lazy<RowTolerance>(() => new(system));
        var violations = system.Matrix.Violations(x, system.RowLower, system.RowUpper);
        var fit = PointFit.Exact;
        for (var row = 0; row < violations.Length && fit != PointFit.Broken; row++)
        {
            var own = violations[row] == 0 ? PointFit.Exact : OfRow(system, row, violations[row], x, tolerance.Value);
            fit = own > fit ? own : fit;
        }

        return fit;
    }

    /// <summary>Judges a row whose violation is not zero.</summary>
    public static PointFit OfRow(LinearSystem system, int row, double violation, Vec x, RowTolerance tolerance)
    {
        var side = violation > 0 ? system.RowUpper[row] : system.RowLower[row];
        var amount = Math.Abs(violation) / SafeShare;
        if (amount <= tolerance.Rounding(system.Matrix.Row(row), side, x))
        {
            return PointFit.Rounded;
        }

        return amount <= tolerance.Allowance(system.Matrix.Row(row), side, x) ? PointFit.Tolerated : PointFit.Broken;
    }
}

using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "The upper bound" in the specification: a point of the domain, and a number that is not below its cost.
/// </summary>
internal sealed record Witness(ValueList<double> X, double Cost)
{
    /// <summary>
    /// Works in intervals, and exactly if those do not get the cost down to <paramref name="wanted"/>.
    /// </summary>
    public static Either<Flaw, Witness> Of(Claim claim, ValueList<double> x, double wanted)
    {
        if (Checks.Point("x", x, claim.System.ColumnCount) is { } error)
        {
            return Flaw.Invalid(error);
        }

        if (HardBoundFlaw(claim, x) is { } flaw)
        {
            return flaw;
        }

        var enclosed = Priced<Interval>(claim, x);
        return enclosed.Exists(witness => witness.Cost <= wanted) ? enclosed : Priced<Dyadic>(claim, x);
    }

    /// <summary>Tells whether a row holds within <see cref="Tolerances.Feasible"/>.</summary>
    public static bool Meets(LinearSystem system, int row, ReadOnlySpan<double> x, double floor, double leastSize = 0)
    {
        var violation = Violation<Interval>.Of(system, Constraint.Row(row), x);
        var size = Math.Abs(violation.Side) + Tolerances.Magnitude(system.Matrix.Row(row), x, floor);
        return violation.Amount.Ceiling <= Tolerances.Feasible * Math.Max(leastSize, size);
    }

    private static Flaw? HardBoundFlaw(Claim claim, ValueList<double> x)
    {
        for (var j = 0; j < x.Count && !claim.Settings.SoftBounds; j++)
        {
            if (x[j] < claim.System.Lower[j] || x[j] > claim.System.Upper[j])
            {
                return Flaw.BreaksHardBound(j, x[j]);
            }
        }

        return null;
    }

    /// <summary>Gives f(x) = sum v_i^2 / d_i + rho |x|^2.</summary>
    private static Either<Flaw, Witness> Priced<T>(Claim claim, ValueList<double> point)
        where T : struct, IRigorous<T>
    {
        var x = point.AsSpan();
        var (norm, flexibleNorm) = SquaredNorms<T>(claim.Units, x);
        if (!(norm.Ceiling <= claim.Gamma))
        {
            return Flaw.OutsideBall(norm.Ceiling, claim.Gamma);
        }

        var cost = norm * claim.Settings.Rho;
        var floor = Tolerances.Floor(x);
        var numbering = claim.System.Numbering;
        for (var number = 0; number < numbering.Count; number++)
        {
            var constraint = numbering.At(number);
            var violation = Violation<T>.Of(claim.System, constraint, x);
            if (violation.IsNone)
            {
                continue;
            }

            var sideUnit = claim.Units.OfSide(constraint, violation.Side);
            var flexibility = (T)sideUnit * sideUnit + CoefficientFlexibility(claim, constraint, x, flexibleNorm);
            if (flexibility.Floor > 0)
            {
                cost += T.QuotientUp(violation.Amount * violation.Amount * claim.Units.Weight(constraint), flexibility);
            }
            else if (!constraint.IsRow || !Meets(claim.System, constraint.Index, x, floor))
            {
                return Flaw.BreaksHard(constraint);
            }
        }

        return double.IsFinite(cost.Ceiling) ? new Witness(point, cost.Ceiling) : Flaw.CostOverflows;
    }

    /// <summary>Gives |x|^2, and the same without the frozen columns.</summary>
    private static (T Whole, T Flexible) SquaredNorms<T>(Units units, ReadOnlySpan<double> x)
        where T : struct, IRigorous<T>
    {
        T whole = 0;
        T flexible = 0;
        for (var j = 0; j < x.Length; j++)
        {
            var square = (T)x[j] * x[j];
            whole += square;
            flexible += units.IsFrozen(j) ? 0 : square;
        }

        return (whole, flexible);
    }

    /// <summary>Gives w_i sum_j s_ij x_j^2.</summary>
    private static T CoefficientFlexibility<T>(
        Claim claim,
        Constraint constraint,
        ReadOnlySpan<double> x,
        T flexibleNorm
    )
        where T : struct, IRigorous<T>
    {
        if (!claim.Units.HasFlexibleCoefficients(constraint))
        {
            return 0;
        }

        if (claim.Settings.Change == ChangeMode.All)
        {
            return flexibleNorm;
        }

        var row = claim.System.Matrix.Row(constraint.Index);
        T sum = 0;
        for (var k = 0; k < row.Length; k++)
        {
            var term = (T)claim.Units.OfCoefficient(constraint, row.Columns[k], row.Values[k]) * x[row.Columns[k]];
            sum += term * term;
        }

        return sum;
    }
}

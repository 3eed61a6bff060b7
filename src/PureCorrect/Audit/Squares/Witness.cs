using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "The upper bound" in the specification: a point of the domain, and a number that is not below its cost.
/// </summary>
internal sealed record Witness(ValueList<double> X, double Cost)
{
    /// <summary>Gets the largest violation that was let pass in a row that may not change, if any was.</summary>
    public RowViolation? Tolerated { get; init; }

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
        return enclosed.Case is Witness witness && witness.Cost <= wanted ? enclosed : Priced<Dyadic>(claim, x);
    }

    /// <summary>
    /// Tells whether a violation of something that may not change is within the tolerance. That of a bound never is.
    /// </summary>
    public static bool IsTolerated(
        Claim claim,
        Constraint constraint,
        double amount,
        double side,
        ReadOnlySpan<double> x
    ) =>
        constraint.IsRow
        && amount <= claim.Tolerance.Value.Allowance(claim.System.Matrix.Row(constraint.Index), side, x);

    /// <summary>Gives |x|^2, and the same without the frozen columns.</summary>
    public static (T Whole, T Flexible) SquaredNorms<T>(Units units, ReadOnlySpan<double> x)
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

    /// <summary>Gives w_i d_i for one side of a constraint.</summary>
    public static T Flexibility<T>(
        Claim claim,
        Constraint constraint,
        double side,
        ReadOnlySpan<double> x,
        T flexibleNorm
    )
        where T : struct, IRigorous<T>
    {
        var unit = claim.Units.OfSide(constraint, side);
        return (T)unit * unit + CoefficientFlexibility(claim, constraint, x, flexibleNorm);
    }

    private static Flaw? HardBoundFlaw(Claim claim, ValueList<double> x)
    {
        for (var j = 0; j < x.Count; j++)
        {
            var (lower, upper) = claim.Units.HardBounds(j);
            if (x[j] < lower || x[j] > upper)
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
        RowViolation? tolerated = null;
        var numbering = claim.System.Numbering;
        for (var number = 0; number < numbering.Count; number++)
        {
            var constraint = numbering.At(number);
            var violation = Violation<T>.Of(claim.System, constraint, x);
            if (violation.IsNone)
            {
                continue;
            }

            var flexibility = Flexibility(claim, constraint, violation.Side, x, flexibleNorm);
            if (flexibility.Floor > 0)
            {
                cost += T.QuotientUp(violation.Amount * violation.Amount * claim.Units.Weight(constraint), flexibility);
                continue;
            }

            var amount = violation.Amount.Ceiling;
            if (!IsTolerated(claim, constraint, amount, violation.Side, x))
            {
                return Flaw.BreaksHard(constraint);
            }

            tolerated = tolerated?.Amount >= amount ? tolerated : new(constraint.Index, amount);
        }

        return double.IsFinite(cost.Ceiling)
            ? new Witness(point, cost.Ceiling) { Tolerated = tolerated }
            : Flaw.CostOverflows;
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

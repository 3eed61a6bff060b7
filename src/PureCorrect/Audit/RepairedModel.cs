using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A repaired model" in the specification: the witness meets it, only permitted numbers changed, and the change has
/// the claimed size.
/// </summary>
internal static class RepairedModel
{
    /// <summary>The share by which the cost of the written change may differ from the witness's.</summary>
    private const double SizeTolerance = 1e-6;

    /// <summary>
    /// A written number stands for the exact one within this share of the row's terms, which covers outward rounding.
    /// </summary>
    private const double RoundingShare = 2e-13;

    public static Flaw? FlawOf(Claim claim, LinearSystem? repaired, Witness witness)
    {
        if (repaired is null)
        {
            return null;
        }

        var numbering = claim.System.Numbering;
        if (repaired.Numbering != numbering)
        {
            return Flaw.RepairedHasOtherSize;
        }

        var x = witness.X.AsSpan();
        var floor = Tolerances.Floor(x);
        var size = claim.Settings.Rho * witness.X.Sum(value => value * value);
        var rounding = 0.0;
        for (var number = 0; number < numbering.Count; number++)
        {
            var constraint = numbering.At(number);
            var side = NearestSide(claim.System, constraint);
            var terms =
                side + (constraint.IsRow ? Tolerances.Magnitude(claim.System.Matrix.Row(constraint.Index), x, 0) : 0);
            var isMet = constraint.IsRow
                ? Witness.Meets(repaired, constraint.Index, x, floor, terms)
                : Violation<Interval>.Of(repaired, constraint, x).IsNone;
            if (!isMet)
            {
                return Flaw.RepairedIsUnmet(constraint);
            }

            var (coefficientCost, coefficientReach) = CoefficientChange(claim, repaired, constraint, x);
            var cost = SideCost(claim, repaired, constraint) + coefficientCost;
            if (!double.IsFinite(cost))
            {
                return Flaw.RepairedChangesHard(constraint);
            }

            var reach = Math.Pow(claim.Units.OfSide(constraint, side), 2) + coefficientReach;
            size += claim.Units.Weight(constraint) * cost;
            rounding += reach > 0 ? claim.Units.Weight(constraint) * Math.Pow(RoundingShare * terms, 2) / reach : 0;
        }

        var allowance = SizeTolerance / 2 * Math.Sqrt(witness.Cost) + Math.Sqrt(rounding);
        return Math.Abs(Math.Sqrt(size) - Math.Sqrt(witness.Cost)) <= allowance
            ? null
            : Flaw.RepairedCostsOther(size, witness.Cost);
    }

    private static double NearestSide(LinearSystem system, Constraint constraint)
    {
        var (lower, upper) = system.SidesOf(constraint);
        var nearest = double.MinMagnitude(lower, upper);
        return double.IsFinite(nearest) ? Math.Abs(nearest) : 0;
    }

    private static double SideCost(Claim claim, LinearSystem repaired, Constraint constraint)
    {
        var before = claim.System.SidesOf(constraint);
        var after = repaired.SidesOf(constraint);
        var upperCost = Cost(before.Upper, after.Upper, claim.Units.OfSide(constraint, before.Upper));
        var lowerCost = Cost(before.Lower, after.Lower, claim.Units.OfSide(constraint, before.Lower));

        // An equality that stays one has a single right-hand side, and pays once.
        var staysEquality = before.Lower == before.Upper && after.Lower == after.Upper;
        return staysEquality ? upperCost : upperCost + lowerCost;
    }

    /// <summary>Gives the cost of a row's changed coefficients, and their flexibility at x.</summary>
    private static (double Cost, double Reach) CoefficientChange(
        Claim claim,
        LinearSystem repaired,
        Constraint constraint,
        ReadOnlySpan<double> x
    )
    {
        if (!constraint.IsRow)
        {
            return (0, 0);
        }

        var (before, after, i) = (claim.System.Matrix, repaired.Matrix, constraint.Index);
        var (cost, reach) = (0.0, 0.0);
        foreach (var j in before.Row(i).Columns.ToArray().Union(after.Row(i).Columns.ToArray()))
        {
            var unit = claim.Units.OfCoefficient(constraint, j, before[i, j]);
            cost += Cost(before[i, j], after[i, j], unit);
            reach += Math.Pow(unit * x[j], 2);
        }

        return (cost, reach);
    }

    private static double Cost(double before, double after, double unit) =>
        before == after ? 0 : Math.Pow((after - before) / unit, 2);
}

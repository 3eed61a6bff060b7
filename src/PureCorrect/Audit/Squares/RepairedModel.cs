using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A repaired model" in the specification: the witness meets it, only permitted numbers changed, and each change has
/// the size that the witness needs.
/// </summary>
internal sealed class RepairedModel
{
    /// <summary>The share by which the cost of the written change may differ from the witness's.</summary>
    private const double SizeTolerance = 1e-6;

    /// <summary>
    /// A written number stands for the exact one within this share of the row's terms: twice what counts as
    /// consistent.</summary>
    private const double RoundingShare = 2e-12;

    /// <summary>
    /// A row that may change, and has no more than this share of the cost, holds but for rounding in other rows.
    /// </summary>
    private const double NegligibleShare = 1e-25;

    private readonly Claim claim;
    private readonly LinearSystem repaired;
    private readonly Witness witness;
    private readonly Interval flexibleNorm;

    private RepairedModel(Claim claim, LinearSystem repaired, Witness witness)
    {
        this.claim = claim;
        this.repaired = repaired;
        this.witness = witness;
        flexibleNorm = Witness.SquaredNorms<Interval>(claim.Units, X).Flexible;
    }

    private ReadOnlySpan<double> X => witness.X.AsSpan();

    public static Flaw? FlawOf(Claim claim, LinearSystem? repaired, Witness witness)
    {
        if (repaired is null)
        {
            return null;
        }

        return repaired.Numbering == claim.System.Numbering
            ? new RepairedModel(claim, repaired, witness).FirstFlaw()
            : Flaw.RepairedHasOtherSize;
    }

    private static double Cost(double before, double after, double unit) =>
        before == after ? 0 : Math.Pow((after - before) / unit, 2);

    private Flaw? FirstFlaw()
    {
        var numbering = claim.System.Numbering;
        var parts = Enumerable.Range(0, numbering.Count).Select(number => Compare(numbering.At(number))).ToList();
        foreach (var part in parts)
        {
            if (!part.IsMet)
            {
                return Flaw.RepairedIsUnmet(part.Constraint);
            }

            if (!double.IsFinite(part.WrittenCost))
            {
                return Flaw.RepairedChangesHard(part.Constraint);
            }
        }

        var mismatch = Math.Sqrt(parts.Sum(part => part.Mismatch * part.Mismatch));
        if (mismatch <= SizeTolerance / 2 * Math.Sqrt(witness.Cost))
        {
            return null;
        }

        var writtenCost =
            parts.Sum(part => part.WrittenCost) + claim.Settings.Rho * witness.X.Sum(value => value * value);
        return Flaw.RepairedCostsOther(writtenCost, witness.Cost, parts.MaxBy(part => part.Mismatch)!.Constraint);
    }

    private Part Compare(Constraint constraint)
    {
        var weight = claim.Units.Weight(constraint);
        var before = Violations.Of(claim.System, constraint, X);
        var after = Violations.Of(repaired, constraint, X);
        var side = before.IsNone ? after.Side : before.Side;
        var flexibility = Witness.Flexibility(claim, constraint, side, X, flexibleNorm).Floor;
        double Price(double violation) => flexibility > 0 ? weight * violation * violation / flexibility : 0;

        var (allowance, rounding) = constraint.IsRow ? Allowances(constraint, side, after.Side) : (0, 0);
        var neededCost = Price(before.Amount.Ceiling);
        var isNegligible =
            constraint.IsRow && flexibility > 0 && Price(after.Amount.Ceiling) <= NegligibleShare * witness.Cost;
        var writtenCost = weight * (SideCost(constraint) + CoefficientCost(constraint));
        var mismatch = Math.Abs(Math.Sqrt(writtenCost) - Math.Sqrt(neededCost)) - Math.Sqrt(Price(rounding));
        return new(constraint, after.Amount.Ceiling <= allowance || isNegligible, writtenCost, Math.Max(0, mismatch));
    }

    /// <summary>
    /// Gives the violation that the written row may have, and the part of it that counts as rounding. Where a
    /// coefficient may change, its last digit matters at the true size of its variable.
    /// </summary>
    private (double Allowance, double Rounding) Allowances(Constraint constraint, double side, double writtenSide)
    {
        var row = claim.System.Matrix.Row(constraint.Index);
        var flexibleTerms = 0.0;
        for (var k = 0; k < row.Length; k++)
        {
            var mayChange = claim.Units.OfCoefficient(constraint, row.Columns[k], row.Values[k]) != 0;
            flexibleTerms += mayChange ? Math.Abs(row.Values[k] * X[row.Columns[k]]) : 0;
        }

        var written = claim.Tolerance.Value.Allowance(repaired.Matrix.Row(constraint.Index), writtenSide, X);
        var allowance =
            Math.Max(written, claim.Tolerance.Value.Allowance(row, side, X)) + RoundingShare * flexibleTerms;
        return (allowance, Math.Min(allowance, RoundingShare * (Math.Abs(side) + Tolerances.Magnitude(row, X, 0))));
    }

    private double SideCost(Constraint constraint)
    {
        var before = claim.System.SidesOf(constraint);
        var after = repaired.SidesOf(constraint);
        var upperCost = Cost(before.Upper, after.Upper, claim.Units.OfSide(constraint, before.Upper));
        var lowerCost = Cost(before.Lower, after.Lower, claim.Units.OfSide(constraint, before.Lower));

        // An equality that stays one has a single right-hand side, and pays once.
        var staysEquality = before.Lower == before.Upper && after.Lower == after.Upper;
        return staysEquality ? upperCost : upperCost + lowerCost;
    }

    private double CoefficientCost(Constraint constraint)
    {
        if (!constraint.IsRow)
        {
            return 0;
        }

        var (before, after, i) = (claim.System.Matrix, repaired.Matrix, constraint.Index);
        var columns = before.Row(i).Columns.ToArray().Union(after.Row(i).Columns.ToArray());
        return columns.Sum(j =>
            Cost(before[i, j], after[i, j], claim.Units.OfCoefficient(constraint, j, before[i, j]))
        );
    }

    /// <summary>
    /// One constraint's change. Mismatch is how far the root of its cost is from the needed one, beyond its own
    /// rounding.
    /// </summary>
    private sealed record Part(Constraint Constraint, bool IsMet, double WrittenCost, double Mismatch);
}

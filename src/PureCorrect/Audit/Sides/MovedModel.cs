using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A model with moved sides" in the specification: the listed constraints are moved to the witness, and nothing else
/// differs.
/// </summary>
internal static class MovedModel
{
    /// <summary>
    /// A written side may miss the witness by this share of the move, beyond the row's own tolerance.
    /// </summary>
    private const double SizeTolerance = 1e-9;

    /// <summary>Adding a margin to a side rounds it, so it may come out this many times as wide.</summary>
    private const double MarginRounding = 1.001;

    public static Flaw? FlawOf(
        SideClaim claim,
        LinearSystem? repaired,
        SideWitness witness,
        SideCertificate certificate
    )
    {
        if (repaired is null)
        {
            return null;
        }

        if (repaired.Numbering != claim.System.Numbering)
        {
            return Flaw.RepairedHasOtherSize;
        }

        if (!repaired.Matrix.Equals(claim.System.Matrix))
        {
            return Flaw.RepairedChangesCoefficient;
        }

        var constraints = Enumerable.Range(0, repaired.Numbering.Count).Select(repaired.Numbering.At);
        return constraints
            .Select(constraint => FlawOf(claim.System, repaired, witness, constraint, certificate))
            .FirstOrDefault(flaw => flaw is not null);
    }

    private static Flaw? FlawOf(
        LinearSystem system,
        LinearSystem repaired,
        SideWitness witness,
        Constraint constraint,
        SideCertificate certificate
    )
    {
        var before = system.SidesOf(constraint);
        var after = repaired.SidesOf(constraint);
        if (!witness.Moves(constraint))
        {
            return before == after ? null : Flaw.RepairedMovesUnlisted(constraint);
        }

        var needed = Violations.Of(system, constraint, witness.X.AsSpan());
        var left = Violations.Of(repaired, constraint, witness.X.AsSpan());
        if (!(left.Amount.Ceiling <= witness.Allowance(constraint, left.Side)))
        {
            return Flaw.RepairedIsUnmet(constraint);
        }

        var (upperMove, lowerMove) = (Distance(before.Upper, after.Upper), Distance(before.Lower, after.Lower));
        var paysOnce = before.Lower == before.Upper && (after.Lower == after.Upper || certificate.Margin > 0);
        var move = paysOnce ? Math.Max(upperMove, lowerMove) : upperMove + lowerMove;
        var longest =
            needed.Amount.Ceiling * (1 + SizeTolerance)
            + witness.Allowance(constraint, needed.Side)
            + MarginRounding * certificate.Widening(Dyadic.Dot(system.NormalOf(constraint), witness.X.AsSpan()).Floor);
        return move <= longest ? null : Flaw.RepairedMovesTooFar(constraint, move, needed.Amount.Ceiling);
    }

    private static double Distance(double before, double after) => before == after ? 0 : Math.Abs(after - before);
}

using PureCorrect.Model;
using static System.FormattableString;

namespace PureCorrect.Audit;

/// <summary>
/// Checks a certificate against a system. It shares no code with the solver and trusts none of its arithmetic.
/// </summary>
public static class Auditor
{
    /// <summary>Gets the most nodes that a proof tree may have.</summary>
    public static int NodeLimit => 1_000_000;

    /// <summary>Gets the greatest depth that a proof tree may have.</summary>
    public static int DepthLimit => 10_000;

    /// <summary>
    /// Recomputes both bounds and compares them with the claims. With <paramref name="repaired"/>, also checks that it
    /// is the certified repair.
    /// </summary>
    public static AuditReport Check(LinearSystem system, Certificate certificate, LinearSystem? repaired = null)
    {
        if (HeaderFlaw(system, certificate) is { } headerFlaw)
        {
            return Rejected(headerFlaw);
        }

        var claim = new Claim(system, certificate.Settings, certificate.Basis);
        if (!(claim.Distortion <= 0.01))
        {
            return Rejected("the basis is too far from orthogonal");
        }

        if (ProofTree.Flaw(claim, certificate.Tree) is { } treeFlaw)
        {
            return Rejected(treeFlaw);
        }

        var x = certificate.Witness.Items;
        var (upper, witnessFlaw) = Cost(claim, x, certificate.UpperBound);
        if (witnessFlaw is not null)
        {
            return Rejected(witnessFlaw);
        }

        var lower = Math.Min(upper, ProofTree.LowerBound(claim, certificate.Tree, certificate.LowerBound));
        var reason =
            upper > certificate.UpperBound
                ? Invariant($"the witness costs {upper}, more than the claimed upper bound {certificate.UpperBound}")
            : lower < certificate.LowerBound
                ? Invariant($"the tree proves {lower}, less than the claimed lower bound {certificate.LowerBound}")
            : repaired is null ? null
            : RepairedSystemCheck.Flaw(claim, repaired, x, upper);
        return new(lower, upper, reason);
    }

    /// <summary>
    /// Measures any point against a certificate's problem: the upper bound is that point's cost, the lower bound is the
    /// certificate's.
    /// </summary>
    public static AuditReport CheckPoint(LinearSystem system, Certificate certificate, ValueList<double> x) =>
        Check(system, certificate with { Witness = x, LowerBound = 0, UpperBound = double.MaxValue });

    /// <summary>
    /// Bounds the cost of a point from above, exactly if intervals do not get it down to <paramref name="wanted"/>.
    /// </summary>
    internal static (double Cost, string? Flaw) Cost(Claim claim, double[] x, double wanted) =>
        WitnessCost.Of<Interval>(claim, x) is (var cost, null) && cost <= wanted
            ? (cost, null)
            : WitnessCost.Of<Dyadic>(claim, x);

    private static AuditReport Rejected(string reason) => new(0, double.PositiveInfinity, reason);

    private static string? HeaderFlaw(LinearSystem system, Certificate certificate)
    {
        var (settings, basis, n) = (certificate.Settings, certificate.Basis, system.ColumnCount);
        if (certificate.Fingerprint != Fingerprint.Of(system))
        {
            return "the certificate is for another model: the fingerprints differ";
        }

        if ((Problem.Fault(system, settings) ?? Checks.Point("x", certificate.Witness, n)) is { } error)
        {
            return error.Message;
        }

        if (settings.Gamma is null)
        {
            return "the certificate does not state gamma";
        }

        if (!double.IsFinite(certificate.LowerBound) || !double.IsFinite(certificate.UpperBound))
        {
            return "a claimed bound is not a finite number";
        }

        if (basis.Count == 0)
        {
            return null;
        }

        if (basis.Count != (long)n * n || !Checks.IsNumber(Checks.Largest(basis.AsSpan())))
        {
            return "the basis is not a square matrix of finite numbers with a row for each variable";
        }

        return settings.Change is ChangeMode.All or ChangeMode.Rhs && settings.FrozenColumns.Count == 0
            ? null
            : "a basis is allowed only where all columns are equally flexible";
    }
}

using LanguageExt;
using PureCorrect.Model;
using static LanguageExt.Prelude;

namespace PureCorrect.Audit;

/// <summary>Checks certificates of moved sides and of conflicts, in exact arithmetic and with no LP solver.</summary>
public static class SideAuditor
{
    /// <summary>Two costs of a tier within this share of each other are a tie, which the next tier breaks.</summary>
    private const double TieShare = 1e-12;

    private const double LargestMargin = 1e-3;

    /// <summary>
    /// Recomputes both bounds and compares them with the claims. The integer columns are the model's, which the
    /// certificate must keep all or none of. With <paramref name="repaired"/>, also checks that it is the certified
    /// repair.
    /// </summary>
    public static SideReport Check(
        LinearSystem system,
        ValueList<int> integerColumns,
        SideCertificate certificate,
        LinearSystem? repaired = null
    )
    {
        var report =
            from _0 in Completeness.Of(system, certificate)
            from claim in ClaimOf(system, integerColumns, certificate.Settings, certificate)
            from _1 in guard(double.IsFinite(certificate.LowerBound), Flaw.BoundIsNoNumber)
            from _2 in guard(double.IsFinite(certificate.UpperBound), Flaw.BoundIsNoNumber)
            from _3 in guard(
                certificate.Margin is >= 0 and <= LargestMargin,
                new Flaw("the margin must be from 0 to 0.001")
            )
            from witness in SideWitness.Of(claim, certificate.Witness, certificate.Moved)
            from bounds in Derive(claim, witness, certificate.Tiers)
            let flaw = Flaw.Overclaim(
                (Sum(bounds.Tiers.Select(tier => tier.LowerBound)), bounds.UpperBound),
                (certificate.LowerBound, certificate.UpperBound)
            ) ?? MovedModel.FlawOf(claim, repaired, witness, certificate)
            select bounds with
            {
                Reason = flaw?.Reason,
            };
        return report.IfLeft(flaw => new(0, double.PositiveInfinity, flaw.Reason));
    }

    /// <summary>
    /// Checks that each of the certificate's trees proves a conflict. The integer columns are the model's.
    /// </summary>
    public static ConflictReport Check(
        LinearSystem system,
        ValueList<int> integerColumns,
        ConflictCertificate certificate
    )
    {
        var report =
            from _0 in Completeness.Of(system, certificate)
            let trees = certificate.Conflicts
            from claim in ClaimOf(
                system,
                integerColumns,
                new() { IntegerColumns = certificate.IntegerColumns },
                certificate
            )
            from _1 in guard(trees.Count > 0, Flaw.NoConflict)
            let flaw = trees
                .Select((tree, k) => RefutationFlaw(claim, tree)?.InTree(k))
                .FirstOrDefault(flaw => flaw is not null)
            select new ConflictReport(flaw is null ? trees.Max(tree => tree.Radius) : 0, flaw?.Reason);
        return report.IfLeft(flaw => new(0, flaw.Reason));
    }

    /// <summary>Checks another solver's Farkas multipliers, one for each row, in either sign convention.</summary>
    public static ConflictReport CheckRay(LinearSystem system, ValueList<double> ray) =>
        (Checks.Given(system) ?? Checks.Given(ray) ?? Checks.Point("the ray", ray, system.RowCount)) is { } error
            ? new(0, error.Message)
            : Ray.RadiusOf(system, [.. ray.Select(u => (Rational)u)]) switch
            {
                (_, { } flaw) => new(0, flaw.Reason),
                var (radius, _) => new(radius, null),
            };

    /// <summary>Gives the bounds that a witness and the tiers' proofs show, also for the solver to claim.</summary>
    internal static Either<Flaw, SideReport> Derive(SideClaim claim, SideWitness witness, ValueList<TierProof> proofs)
    {
        if (!proofs.Select(proof => proof.Priority).SequenceEqual(claim.Priorities))
        {
            return Flaw.TiersDiffer;
        }

        var radius = proofs
            .SelectMany(proof => proof.Trees)
            .Select(tree => tree.Radius)
            .Append(double.PositiveInfinity)
            .Min();
        var tiers = new List<TierBounds>();
        var parts = new List<double>();
        foreach (var proof in proofs)
        {
            var bound = new TierBound(claim, witness, proof);
            if (bound.Flaw() is { } flaw)
            {
                return flaw;
            }

            var cost = witness.CostOf(proof.Priority);
            var lowest = LowestHeld(tiers);
            var own = Math.Min(cost.Floor, bound.Value(lowestHeld: int.MinValue));
            parts.Add(lowest == int.MinValue ? own : Math.Min(own, bound.Value(lowest)));
            tiers.Add(new(proof.Priority, own, cost.Ceiling));
        }

        if (!(Checks.Largest(witness.X.AsSpan()) < radius))
        {
            return Flaw.WitnessIsBeyondRadius;
        }

        return new SideReport(Sum(parts), witness.Cost, null)
        {
            Tiers = [.. tiers],
            Radius = radius,
            Tolerated = witness.Tolerated,
        };
    }

    /// <summary>
    /// The best repair costs no more than the witness down to the first tier whose bounds differ. If it is better
    /// there, it may cost more in the next. Gives that tier's priority, or the least of all if none follows it yet.
    /// </summary>
    private static int LowestHeld(List<TierBounds> above) =>
        above.SkipLast(1).FirstOrDefault(tier => tier.LowerBound < tier.UpperBound * (1 - TieShare))?.Priority
        ?? int.MinValue;

    private static double Sum(IEnumerable<double> bounds) =>
        bounds.Aggregate(default(Dyadic), (sum, bound) => sum + bound).Floor;

    private static Either<Flaw, SideClaim> ClaimOf(
        LinearSystem system,
        ValueList<int> integerColumns,
        SideSettings settings,
        ICertificate certificate
    )
    {
        if (certificate.Fingerprint != Fingerprint.Of(system))
        {
            return Flaw.OtherModel;
        }

        if ((Checks.Given(integerColumns) ?? settings.Fault(system)) is { } error)
        {
            return Flaw.Invalid(error);
        }

        var keepsAllOrNone =
            settings.IntegerColumns.Count == 0 || settings.IntegerColumns.ToHashSet().SetEquals(integerColumns);
        return keepsAllOrNone ? new SideClaim(system, settings) : Flaw.OtherIntegers;
    }

    private static Flaw? RefutationFlaw(SideClaim claim, DualTree tree) =>
        DualProof.FlawOf(claim, tree) ?? (DualProof.Refuted(claim, tree) is null ? Flaw.DoesNotRefute : null);
}

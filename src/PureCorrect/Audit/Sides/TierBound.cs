using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>
/// "A tier's bound" in the specification: the least cost of one tier, among repairs that cost no more than the witness
/// in the tiers above.
/// </summary>
internal sealed class TierBound(SideClaim claim, SideWitness witness, TierProof proof)
{
    public Flaw? Flaw()
    {
        var shareCount = claim.Settings.Cost == SideCost.Count ? proof.Trees.Count : 0;
        if (proof.Shares.Count != shareCount || !proof.Shares.All(share => share >= 0 && double.IsFinite(share)))
        {
            return Audit.Flaw.SharesAreInvalid;
        }

        return proof
            .Trees.Select((tree, k) => DualProof.FlawOf(claim, tree)?.InTree(k))
            .FirstOrDefault(flaw => flaw is not null);
    }

    /// <summary>
    /// Gives the bound of a flawless proof. Higher tiers of a priority below <paramref name="lowestHeld"/> may cost
    /// anything.
    /// </summary>
    public double Value(int lowestHeld) =>
        claim.Settings.Cost == SideCost.Count
            ? OfConflicts(lowestHeld)
            : proof.Trees.Select(tree => OfTree(tree, lowestHeld)).Append(0).Max();

    private double OfTree(DualTree tree, int lowestHeld) =>
        DualProof
            .Leaves(claim, tree)
            .Select(leaf =>
                Priced(
                    leaf.Least ?? 0,
                    leaf.Leaf.Terms.Select(term => (term.Constraint, term.Multiplier.Abs())),
                    lowestHeld
                )
            )
            .Append(double.PositiveInfinity)
            .Min();

    /// <summary>Every repair moves a member of each conflict. A tree that proves none adds nothing.</summary>
    private double OfConflicts(int lowestHeld)
    {
        var gain = default(Dyadic);
        var loads = new Dictionary<Constraint, Dyadic>();
        foreach (var (tree, share) in proof.Trees.Zip(proof.Shares, (tree, share) => (tree, share)))
        {
            var members = DualProof.Refuted(claim, tree);
            if (members is null)
            {
                continue;
            }

            gain += share;
            foreach (var member in members)
            {
                loads[member] = loads.GetValueOrDefault(member) + share;
            }
        }

        var bound = Priced(gain, loads.Select(load => (load.Key, load.Value)), lowestHeld);
        var isWhole = claim
            .Movable.Where(constraint => claim.PriorityOf(constraint) == proof.Priority)
            .All(constraint => double.IsInteger(claim.Units.Weight(constraint)));
        return isWhole ? Math.Ceiling(bound) : bound;
    }

    /// <summary>
    /// Turns gain &lt;= sum load_i move_i, which every repair meets, into a bound on this tier's sum of weight_i
    /// move_i.
    /// </summary>
    private double Priced(Dyadic gain, IEnumerable<(Constraint Constraint, Dyadic Load)> loads, int lowestHeld)
    {
        var rates = new Dictionary<int, Dyadic>();
        foreach (
            var (constraint, load) in loads.Where(entry => entry.Load.Sign > 0 && !claim.Units.IsHard(entry.Constraint))
        )
        {
            var priority = claim.PriorityOf(constraint);
            rates[priority] = Dyadic.Max(
                rates.GetValueOrDefault(priority),
                Dyadic.QuotientUp(load, claim.Units.Weight(constraint))
            );
        }

        // A lower tier may move without limit, and so may one that is not held.
        if (rates.Keys.Any(priority => priority != proof.Priority && priority < Math.Max(proof.Priority, lowestHeld)))
        {
            return 0;
        }

        var rest = rates
            .Where(rate => rate.Key > proof.Priority)
            .Aggregate(gain, (sum, rate) => sum - rate.Value * witness.CostOf(rate.Key));
        if (rest.Sign <= 0)
        {
            return 0;
        }

        return rates.TryGetValue(proof.Priority, out var ownRate)
            ? Dyadic.QuotientDown(rest, ownRate).Floor
            : double.PositiveInfinity;
    }
}

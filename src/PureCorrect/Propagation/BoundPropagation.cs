using PureCorrect.Audit;
using PureCorrect.Model;

namespace PureCorrect.Propagation;

/// <summary>
/// Finds conflicts by bound propagation alone, in time in proportion to the model. Generated models mostly fail in a
/// few neighbouring rows, and this finds those. It finds nothing where a conflict needs many rows at once.
/// </summary>
internal static class BoundPropagation
{
    /// <summary>One round visits each entry about this often at most, or so many entries of a small model.</summary>
    private const int VisitsPerEntry = 12;
    private const int LeastVisits = 20_000;

    /// <summary>
    /// Conflicts that overlap hide others, so the search starts again this often without the rows used.
    /// </summary>
    private const int RoundLimit = 3;

    /// <summary>A proof of up to this many multipliers is always written out.</summary>
    private const int SmallProof = 50;

    /// <summary>
    /// Gives proofs of conflicts that share no row, each accepted by the auditor. The smallest of each round comes
    /// first. Once it is told to stop, it gives no more than the first.
    /// </summary>
    public static IEnumerable<DualTree> Conflicts(SideClaim claim, CancellationToken stop)
    {
        var propagator = new Propagator(claim);
        var used = new HashSet<int>();
        var mayHideOthers = true;
        for (var round = 0; round < RoundLimit && mayHideOthers && !stop.IsCancellationRequested; round++)
        {
            propagator.Restart(row => !used.Contains(row));
            var violations = Violations(claim.System, propagator);
            var before = used.Count;
            var count = 0;
            foreach (
                var (tree, rows) in Proofs(claim.System, propagator.Trail, violations, stop)
                    .TakeWhile(_ => used.Count == 0 || !stop.IsCancellationRequested)
            )
            {
                if (!rows.Any(used.Contains) && DualProof.Refutes(claim, tree))
                {
                    used.UnionWith(rows);
                    count++;
                    yield return tree;
                }
            }

            mayHideOthers = used.Count > before && count < violations.Count;
        }
    }

    /// <summary>Gives bounds that every solution meets, but for rounding that the auditor would let pass.</summary>
    public static RootBox ImpliedBox(SideClaim claim)
    {
        var propagator = new Propagator(claim);
        propagator.Restart(_ => true);
        Violations(claim.System, propagator);
        return new([.. propagator.Trail.Lower], [.. propagator.Trail.Upper]);
    }

    private static long Visits(LinearSystem system) =>
        LeastVisits + (long)VisitsPerEntry * (system.Matrix.Values.Length + system.RowCount);

    /// <summary>Lists the rows that cannot hold, each with the length that the trail had when it failed.</summary>
    private static List<(RowSide Side, int End)> Violations(LinearSystem system, Propagator propagator)
    {
        var limit = propagator.Work + Visits(system);
        var violations = new List<(RowSide Side, int End)>();
        while (propagator.NextViolation(limit) is { } violated)
        {
            violations.Add((violated, propagator.Trail.Count));
            propagator.SetAside(violated.Row);
        }

        return violations;
    }

    /// <summary>
    /// Gives the small proofs first. Only if there is none are larger ones worked out, as far as the model's size
    /// allows.
    /// </summary>
    private static List<(DualTree Tree, List<int> Rows)> Proofs(
        LinearSystem system,
        Trail trail,
        List<(RowSide Side, int End)> violations,
        CancellationToken stop
    )
    {
        List<(DualTree Tree, List<int> Rows)> Within(int sizeLimit, int count) =>
            [
                .. violations
                    .TakeWhile((_, at) => at < count && (at == 0 || !stop.IsCancellationRequested))
                    .Select(found => ConflictAnalysis.Of(system, trail, found.Side, found.End, sizeLimit))
                    .OfType<DualTree>()
                    .Select(tree => (Tree: tree, Rows: RowsOf(tree)))
                    .OrderBy(proof => proof.Rows.Count),
            ];

        var small = Within(SmallProof, violations.Count);
        return small.Count > 0 ? small : Within(Math.Max(SmallProof * SmallProof, system.RowCount), VisitsPerEntry);
    }

    private static List<int> RowsOf(DualTree tree) =>
        [.. tree.Nodes.OfType<DualNode.Leaf>().SelectMany(leaf => leaf.Constraints).Distinct()];
}

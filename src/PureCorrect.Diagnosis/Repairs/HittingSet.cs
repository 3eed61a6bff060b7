using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Every repair moves a member of each known conflict. So the lightest set that meets them all bounds a tier's count,
/// given the counts above.
/// </summary>
internal sealed class HittingSet(Oracle oracle, int tier, Vec held)
{
    /// <summary>A share below this is the engine's noise, and not worth a proof.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>Gives the lightest set, or null if the time is up.</summary>
    public HashSet<int>? Lightest(IReadOnlyList<Clash> clashes, Budget budget)
    {
        var (program, members) = Program(clashes);
        if (members.Count == 0)
        {
            return [];
        }

        var answer = oracle.Spare.Solve(program, budget);
        return answer.IsOptimal ? [.. members.Where((_, at) => answer.X[at] > 0.5)] : null;
    }

    /// <summary>
    /// The multipliers of the same problem in fractions are shares that the auditor can check. Only conflicts with a
    /// share are proved.
    /// </summary>
    public (ValueList<DualTree> Trees, ValueList<double> Shares) Proof(IEnumerable<Clash> clashes, Budget budget)
    {
        var usable = clashes.Where(clash => clash.Sketch is not null).ToList();
        var trees = new Dictionary<Clash, DualTree?>(ReferenceEqualityComparer.Instance);
        while (
            usable.Count > 0
            && oracle.Spare.Solve(Program(usable).Program with { Integers = [] }, budget) is { IsOptimal: true } answer
        )
        {
            var shared = usable
                .Select((clash, at) => (Clash: clash, Share: -answer.Multipliers[at]))
                .Where(entry => entry.Share > LeastShare)
                .ToList();
            foreach (var (clash, _) in shared.Where(entry => !trees.ContainsKey(entry.Clash)))
            {
                trees[clash] = TreeMaker.ForConflict(oracle, clash.Sketch!, budget);
            }

            if (usable.RemoveAll(clash => trees.TryGetValue(clash, out var tree) && tree is null) == 0)
            {
                return ([.. shared.Select(entry => trees[entry.Clash]!)], [.. shared.Select(entry => entry.Share)]);
            }
        }

        return ([], []);
    }

    private (LinearProgram Program, List<int> Members) Program(IReadOnlyList<Clash> clashes)
    {
        var model = oracle.Model;
        var builder = new ProgramBuilder();
        var members = clashes.SelectMany(clash => clash.Members).Distinct().Where(k => model.Tiers[k] >= 0).ToList();
        var places = members.ToDictionary(
            k => k,
            k => builder.AddBinary(model.Tiers[k] == tier ? model.Weights[k] : 0)
        );
        foreach (var clash in clashes)
        {
            builder.AddRow(
                1,
                double.PositiveInfinity,
                clash.Members.Where(places.ContainsKey).Select(k => (places[k], 1.0))
            );
        }

        foreach (var (above, limit) in held.Index())
        {
            builder.AddRow(
                double.NegativeInfinity,
                limit,
                members.Where(k => model.Tiers[k] == above).Select(k => (places[k], model.Weights[k]))
            );
        }

        // Without upper bounds, the whole bound is in the rows' multipliers.
        return (builder.Build() with { Upper = Vec.Filled(members.Count, double.PositiveInfinity) }, members);
    }
}

using PureCorrect.Audit;
using PureCorrect.Diagnosis.Elastic;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Repairs;

/// <summary>
/// Every repair moves a member of each core. So the lightest set that hits them all bounds a tier's count, given the
/// counts that are held in the tiers above.
/// </summary>
internal sealed record HittingSet(ElasticModel Model, int Tier, Vec Held)
{
    /// <summary>A share below this is the engine's noise, and not worth a proof.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>Gives the lightest set, or null if the work is spent.</summary>
    public ValueList<int>? Lightest(ValueList<Core> cores, Solver solver)
    {
        var (program, members) = Program(cores);
        if (members.Count == 0)
        {
            return [];
        }

        // The LP often has a whole optimum, and takes a fraction of the time.
        var answer = solver.Solve(program with { Integers = [] });
        answer =
            answer is Answer.Feasible { X: var relaxed } && relaxed.All(double.IsInteger)
                ? answer
                : solver.Solve(program);
        return answer is Answer.Feasible { IsOptimal: true, X: var x }
            ? [.. members.Where((_, at) => x[at] > 0.5)]
            : null;
    }

    /// <summary>
    /// The multipliers of the same problem in fractions are shares that the auditor can check. Only cores with a share
    /// are proved, and one that cannot be proved is left out of the next try.
    /// </summary>
    public (ValueList<DualTree> Trees, ValueList<double> Shares) Proof(ValueList<Core> cores, Solver solver)
    {
        var usable = cores.Where(core => (core.Conflict.Proof ?? (object?)core.Conflict.Ray) is not null).ToList();
        var trees = new Dictionary<Core, DualTree?>(ReferenceEqualityComparer.Instance);
        while (
            usable.Count > 0
            && solver.Solve(Program(usable).Program with { Integers = [] })
                is Answer.Feasible { Multipliers: { Length: > 0 } u }
        )
        {
            var shared = usable
                .Select((core, at) => (Core: core, Share: -u[at]))
                .Where(entry => entry.Share > LeastShare)
                .ToList();
            foreach (var (core, _) in shared.Where(entry => !trees.ContainsKey(entry.Core)))
            {
                trees[core] = TreeOf(core, solver);
            }

            if (usable.RemoveAll(core => trees.TryGetValue(core, out var tree) && tree is null) == 0)
            {
                return ([.. shared.Select(entry => trees[entry.Core]!)], [.. shared.Select(entry => entry.Share)]);
            }
        }

        return ([], []);
    }

    private DualTree? TreeOf(Core core, Solver solver)
    {
        var found = core.Conflict.Proof
            ?? FarkasProof
                .Of(Model.Holding(core.Members.ToHashSet().Contains).Relaxation.ToClaim(), core.Conflict.Ray!, solver)
                ?.Tree;
        var tree = found is null ? null : Leaves.WithSoftBounds(Model.Claim, found, Model.Claim.IsMovable);
        return tree is not null && DualProof.Refutes(Model.Claim, tree) ? tree : null;
    }

    private (LinearProgram Program, List<int> Members) Program(IReadOnlyList<Core> cores)
    {
        var builder = new ProgramBuilder();
        var members = cores.SelectMany(core => core.Members).Distinct().Where(k => Model.Tiers[k] >= 0).ToList();
        var places = members.ToDictionary(
            k => k,
            k => builder.AddBinary(Model.Tiers[k] == Tier ? Model.Weights[k] : 0)
        );
        foreach (var core in cores)
        {
            builder.AddRow(
                1,
                double.PositiveInfinity,
                core.Members.Where(places.ContainsKey).Select(k => (places[k], 1.0))
            );
        }

        foreach (var (above, limit) in Held.Index())
        {
            var own = members.Where(k => Model.Tiers[k] == above);
            builder.AddRow(double.NegativeInfinity, limit, own.Select(k => (places[k], Model.Weights[k])));
        }

        // Without upper bounds, the whole bound is in the rows' multipliers.
        return (builder.Build() with { Upper = Vec.Filled(members.Count, double.PositiveInfinity) }, members);
    }
}

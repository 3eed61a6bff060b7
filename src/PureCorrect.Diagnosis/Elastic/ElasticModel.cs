using PureCorrect.Audit;
using PureCorrect.Costs;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elastic;

/// <summary>
/// The elastic form of a system: each side of each member has a column by which it can give way. The members are the
/// rows that have a side, and the soft bounds. A last row for each tier sums its weighted moves. All is in units that
/// suit the engine.
/// </summary>
internal sealed class ElasticModel
{
    /// <summary>A move below this multiple of the engine's tolerance is none.</summary>
    private const double MoveNoise = 2;

    /// <summary>A multiplier below this share of the largest, in the engine's units, is rounding.</summary>
    private const double MultiplierNoise = 1e-13;

    private readonly LinearProgram template;
    private readonly ValueList<int> owners;
    private readonly Vec tierUnits;
    private readonly Dictionary<Constraint, int> places;

    public ElasticModel(LinearSystem system, SideSettings settings)
    {
        var permissions = new Permissions(
            system,
            new()
            {
                Weights = settings.Weights,
                ProtectedRows = settings.ProtectedRows,
                SoftBounds = settings.SoftBounds,
                ProtectedBounds = settings.ProtectedBounds,
            }
        );
        var numbering = system.Numbering;
        Claim = new(system, settings);
        Members = [.. numbering.Rows().Concat(numbering.Bounds().Where(permissions.MayMove)).Where(HasSide)];
        places = Members.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Weights =
        [
            .. Members.Select(member =>
                permissions.MayMove(member) ? permissions.Weight(member) : double.PositiveInfinity
            ),
        ];
        var tiers = Claim.Priorities.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Tiers = [.. Members.Select(member => permissions.MayMove(member) ? tiers[Claim.PriorityOf(member)] : -1)];
        Box = Domain.Box(permissions.HardBounds(isUpper: false), permissions.HardBounds(isUpper: true));

        var sides = Members.Select(system.SidesOf).ToList();
        var normals = MatrixLayout.Sparse(MatrixLayout.Normals(system.Matrix, Members.AsSpan()));
        Rows = new(normals, [.. sides.Select(side => side.Lower)], [.. sides.Select(side => side.Upper)])
        {
            Tolerance = Claim.Tolerance,
        };
        Scaling = EngineUnits.Of(Rows, Box, settings.IntegerColumns);
        Scaled = Scaling.Apply(new(Rows, Box, Vec.Filled(Count, 1), 0)).Rows;
        tierUnits = Vec.Build(TierCount, tier =>
            EngineUnits.Typical(Vec.Build(Count, k => Tiers[k] == tier ? UnitPrice(Weights, k) : 0))
        );
        (template, owners) = Template();

        bool HasSide(Constraint constraint) =>
            system.SidesOf(constraint) is not (double.NegativeInfinity, double.PositiveInfinity);
    }

    public SideClaim Claim { get; }

    public LinearSystem System => Claim.System;

    public ValueList<int> Integers => Claim.Settings.IntegerColumns;

    public ValueList<Constraint> Members { get; }

    public int Count => Members.Count;

    /// <summary>Gets each member's weight, or infinity if it may not move.</summary>
    public Vec Weights { get; }

    /// <summary>Gets each member's tier, counted from the highest priority, or -1 if it may not move.</summary>
    public ValueList<int> Tiers { get; }

    public int TierCount => Claim.Priorities.Count;

    public Domain Box { get; }

    /// <summary>Gets the members as rows, in the user's units.</summary>
    public Rows Rows { get; }

    /// <summary>Gets the same in the engine's units.</summary>
    public Rows Scaled { get; }

    public Scaling Scaling { get; }

    /// <summary>Gets prices under which a move of each member's own typical size costs the same.</summary>
    public Vec EvenPrices => Scaling.RowFactors;

    /// <summary>Gives the index of a constraint among the members, or -1 for a hard bound.</summary>
    public int MemberOf(Constraint constraint) => places.GetValueOrDefault(constraint, -1);

    /// <summary>Gives the system with only those of the members that pass a test, and the hard bounds.</summary>
    public MixedSystem Holding(Func<int, bool> isHeld) =>
        new MixedSystem(System, Integers)
            .Keeping(row => MemberOf(Constraint.Row(row)) is >= 0 and var k && isHeld(k))
            .KeepingBounds(bound => MemberOf(Constraint.Of(bound)) is var k && (k < 0 || isHeld(k)));

    /// <summary>Gives the columns by which each member gives way.</summary>
    public ILookup<int, int> MoveColumns() =>
        Enumerable.Range(0, owners.Count).ToLookup(at => owners[at], at => System.ColumnCount + at);

    public LinearProgram Pose(ElasticProblem problem)
    {
        var prices = problem.Prices;
        var box = problem.Box ?? Box;
        var inverses = Scaling.ColumnSizes.Map(size => 1 / size);
        var unit = CostUnit(problem);
        var costs = problem.Objective is { } objective
            ? Vec.Join(objective.Times(Scaling.ColumnSizes), Vec.Zeros(owners.Count))
            : Vec.Join(
                Vec.Zeros(System.ColumnCount),
                Vec.Build(owners.Count, at => double.IsFinite(prices[owners[at]]) ? UnitPrice(prices, owners[at]) : 0)
            );
        var limits = Vec.Build(TierCount, tier =>
            tier < problem.Held.Length ? problem.Held[tier] / tierUnits[tier] : double.PositiveInfinity
        );
        return template with
        {
            Costs = costs.Times(1 / unit),
            Lower = Vec.Join(box.Lower.Times(inverses), Vec.Zeros(owners.Count)),
            Upper = Vec.Join(
                box.Upper.Times(inverses),
                Vec.Build(owners.Count, at => double.IsFinite(prices[owners[at]]) ? double.PositiveInfinity : 0)
            ),
            RowUpper = Vec.Join(Scaled.Upper, limits),
            Integers = problem.IsWhole ? Integers : [],
            Gap = problem.Gap,
            WantsRay = problem.WantsRay,
            Start = problem.IsWhole ? problem.Start?.EnginePoint[..costs.Length] : null,
            Watcher = problem.Watcher is { } watcher ? (cost, bound) => watcher(cost * unit, bound * unit) : null,
        };
    }

    /// <summary>Puts the answer of an engine with this tolerance in the user's units.</summary>
    public ElasticSolution Read(ElasticProblem problem, Answer answer, double tolerance)
    {
        var unit = CostUnit(problem);
        var scaled = answer switch
        {
            Answer.Feasible found => found.Multipliers,
            Answer.Infeasible refuted => refuted.Ray,
            _ => [],
        };
        var multipliers = scaled.Length == 0 ? [] : Multipliers(problem, scaled[..Count], tolerance).Times(unit);
        if (answer is not Answer.Feasible { X: var point })
        {
            return new(answer, [], [], multipliers) { Cost = double.PositiveInfinity, Bound = answer.Bound * unit };
        }

        var x = point[..System.ColumnCount].Times(Scaling.ColumnSizes);
        var moves = new double[Count];
        foreach (var (at, k) in owners.Index())
        {
            var move = point[System.ColumnCount + at];
            var isReal = move > MoveNoise * tolerance && double.IsFinite(problem.Prices[k]);
            moves[k] += isReal && (tolerance > 0 || !IsRoundingOfData(k, move, x)) ? move / Scaling.RowFactors[k] : 0;
        }

        var cost = Vectors.Sum(Count, k => moves[k] > 0 ? problem.Prices[k] * moves[k] : 0);
        return new(answer, x, Vec.Own(moves), multipliers) { Cost = cost, Bound = answer.Bound * unit };
    }

    /// <summary>Gives each member's price by a rule for those that may move. The others are held.</summary>
    public Vec Prices(Func<int, double> price) =>
        Vec.Build(Count, k => Tiers[k] < 0 ? double.PositiveInfinity : price(k));

    /// <summary>Gives prices under which the given members move at their weights, and all others are held.</summary>
    public Vec PricesOf(IEnumerable<int> movable)
    {
        var members = movable.ToHashSet();
        return Prices(k => members.Contains(k) ? Weights[k] : double.PositiveInfinity);
    }

    /// <summary>Gives the sum of the weights of those of the members that are in a tier.</summary>
    public double WeightOf(IEnumerable<int> members, int tier) =>
        members.Where(k => Tiers[k] == tier).Sum(k => Weights[k]);

    /// <summary>
    /// Gives what the engine's point spends in each tier, noise and all, so that holding it keeps that point feasible.
    /// </summary>
    public Vec Spent(ElasticSolution solution) =>
        template.Matrix.Times(solution.EnginePoint[..template.Costs.Length])[Count..].Times(tierUnits);

    /// <summary>
    /// An exact engine moves a row even where only the last digit of 0.1 + 0.2 keeps it from holding.
    /// </summary>
    private bool IsRoundingOfData(int member, double move, Vec x) =>
        move / Scaling.RowFactors[member] <= RowTolerance.DataShare * Rows.Magnitude(member, 1, x)
        && Rows.IsTolerated(member, Rows.Violations(x)[member], x, 0);

    private double UnitPrice(Vec prices, int member) => prices[member] / Scaling.RowFactors[member];

    private double CostUnit(ElasticProblem problem) =>
        EngineUnits.Typical(
            problem.Objective?.Times(Scaling.ColumnSizes) ?? Vec.Build(Count, k => UnitPrice(problem.Prices, k))
        );

    private Vec Multipliers(ElasticProblem problem, Vec scaled, double tolerance)
    {
        bool IsDropped(int k) =>
            problem.Prices[k] == 0 && Tiers[k] is var tier && (tier < 0 || tier >= problem.Held.Length);
        var noise = (tolerance > 0 ? MultiplierNoise : 0) * scaled.MaxAbs();
        bool IsReal(int k) => Math.Abs(scaled[k]) > noise && !IsDropped(k) && double.IsFinite(Rows.Side(k, scaled[k]));
        return Vec.Build(Count, k => IsReal(k) ? scaled[k] * Scaling.RowFactors[k] : 0);
    }

    private (LinearProgram Program, ValueList<int> Owners) Template()
    {
        var n = System.ColumnCount;
        var entries = new List<(int Row, int Column, double Value)>(Scaled.Matrix.Entries());
        var members = new List<int>();
        for (var k = 0; k < Count; k++)
        {
            foreach (var sign in (ReadOnlySpan<int>)[-1, 1])
            {
                if (!double.IsFinite(Rows.Side(k, sign)))
                {
                    continue;
                }

                entries.Add((k, n + members.Count, -sign));
                if (Tiers[k] >= 0)
                {
                    entries.Add((Count + Tiers[k], n + members.Count, UnitPrice(Weights, k) / tierUnits[Tiers[k]]));
                }

                members.Add(k);
            }
        }

        var matrix = MatrixLayout.Compress(Count + TierCount, n + members.Count, [.. entries]);
        var rowLower = Vec.Join(Scaled.Lower, Vec.Filled(TierCount, double.NegativeInfinity));
        return (new(matrix, rowLower, [], [], [], Vec.Zeros(matrix.ColumnCount)), [.. members]);
    }
}

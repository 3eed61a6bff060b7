using PureCorrect.Convex;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// Bounds the cost on a region. The best leaf is the dual of minimising <see cref="RelaxedCost"/> under <see
/// cref="RegionConstraints"/>, which an interior-point method solves only until it is clear on which side of the target
/// the answer lies.
/// </summary>
internal sealed class RegionRelaxation(SearchSpace space, Region region, double target)
{
    private const int IterationLimit = 40;

    private readonly RegionConstraints constraints = new(space, region.Lower, region.Upper);
    private readonly int n = region.Y.Length;
    private readonly int size = region.Y.Length + space.GroupCount;

    private long StepWork =>
        space.Model.Rows.Matrix.Values.Length / 2
        + 25L * space.Model.Rows.Count
        + (long)size * size * (size + 60) / 10
        + 5000;

    public Region Solve()
    {
        if (EmptyRegion.Proof(space, region, target) is { } emptiness)
        {
            return region with { Proof = emptiness };
        }

        var current = Start();
        var (best, work) = (current, 2 * StepWork);
        for (var iteration = 0; iteration < IterationLimit && best.Bound < target && !IsSettled(current); iteration++)
        {
            if (Step(current) is not { } next)
            {
                break;
            }

            (current, best) = (next, next.Bound > best.Bound ? next : best);
            work += next.Gram!.Work + StepWork;
        }

        var (bound, mu) = best.Lagrangian.Best(region.Lower, region.Upper);
        var proof =
            bound > region.Proof.Bound
                ? new(bound, space.Leaf(best.Y, best.Z, best.U, mu, region.Upper.Plus(-1, region.Lower), 1e-8 * bound))
                : region.Proof;
        var solved = region with { Proof = proof, Y = current.Y, Work = work };
        return proof.Bound >= target
            ? solved
            : Branching.Plan(
                solved with
                {
                    CostAtY = CostAtY(current),
                },
                Sensitivity(current, target - proof.Bound),
                ErrorWeights(current),
                target - proof.Bound
            );
    }

    private Iterate Start()
    {
        var (lower, upper, gap) = (region.Lower, region.Upper, target - region.Proof.Bound);
        var margins = Vectors.Build(n, j =>
            Math.Min(
                0.1 * (upper[j] - lower[j]),
                region.Reach.Length > 0 && region.Reach[j] > 0 ? 0.2 * region.Reach[j] : double.PositiveInfinity
            )
        );
        var y = BoxPoint.Inside(region.Y, margins, lower, upper).Values;
        var (squares, errors, spans) = (
            space.ByGroup(j => y[j] * y[j]),
            constraints.ChordErrors(y),
            space.ByGroup(j => Math.Pow(upper[j] - lower[j], 2) / 4)
        );
        var room = Math.Clamp((space.Model.Domain.Gamma - squares.Sum()) / errors.Sum(), 0, 1);
        var z = squares.Plus(0.8 * (double.IsNaN(room) ? 0 : room), errors);
        var zMargins = Vectors.Build(z.Length, g =>
            0.2 * Math.Min(spans[g], gap / target * (1 + z[g])) + 1e-15 * z[g] + 1e-100
        );
        z = Vectors.Build(z.Length, g => Math.Max(z[g], zMargins[g]));
        var hardMargins = space.HardRows.Select(i =>
            Tolerances.Magnitude(space.Model.Rows.Matrix.Row(i), margins, 0) / Math.Sqrt(n) + 1e-100
        );
        var box = BoxPoint.Inside(
            [.. y, .. z, .. constraints.At(y, z).Values],
            [.. margins, .. zMargins, .. zMargins, .. zMargins, zMargins.Sum(), .. hardMargins],
            [.. lower, .. new double[z.Length], .. constraints.Lower],
            [.. upper, .. Vectors.Filled(z.Length, double.PositiveInfinity), .. constraints.Upper]
        );
        box = box.Centred(gap / 10);
        return At(box, box.NetMultipliers()[size..], null);
    }

    private Iterate At(BoxPoint box, double[] multipliers, ViolatedGram? gram)
    {
        var (y, z, rows) = (box.Values[..n], box.Values[n..size], space.Model.Rows);
        var cost = new RelaxedCost(space, y, z);
        var (u, slopes) = (space.HardRows.Length == 0 ? cost.U : [.. cost.U], cost.Gradient[..n]);
        for (var k = 0; k < space.HardRows.Length; k++)
        {
            var (row, multiplier) = (space.HardRows[k], multipliers[constraints.FirstHard + k]);
            u[row] = double.IsFinite(rows.Side(row, multiplier)) ? multiplier : 0;
            Vectors.AddScaled(slopes, u[row], rows.Matrix.Row(row).Values);
        }

        var lagrangian = Lagrangian.Of(space.Model, u, slopes);
        var mu = space.Model.Domain.HasBall ? Math.Max(0, 2 * multipliers[constraints.Ball]) : 0;
        return new(
            box,
            multipliers,
            y,
            z,
            u,
            cost,
            lagrangian,
            lagrangian.At(mu, region.Lower, region.Upper).Bound,
            gram
        );
    }

    private bool IsSettled(Iterate iterate) =>
        iterate.Gram is not null
        && Math.Max(2 * iterate.Box.Complementarity, Math.Abs(iterate.Cost.Value - iterate.Bound))
            <= 0.1 * (target - iterate.Bound)
        && NearlyMeetsHardRows(iterate);

    private bool NearlyMeetsHardRows(Iterate iterate) =>
        space.HardRows.All(i =>
            Math.Abs(iterate.Cost.Violations[i])
            <= 1e-5 * space.Model.Rows.Magnitude(i, iterate.Cost.Violations[i], iterate.Y, iterate.Y.MaxAbs())
        );

    private Iterate? Step(Iterate iterate)
    {
        var (box, multipliers, stiffness) = (iterate.Box, iterate.Multipliers, iterate.Box.Stiffness());
        var (values, jacobian) = constraints.At(iterate.Y, iterate.Z);
        var (hessian, gram) = iterate.Cost.Hessian(iterate.Gram);
        var weights = RowWeights(stiffness, hessian, jacobian);
        if (Factor(hessian, jacobian, weights, stiffness, multipliers) is not { } factor)
        {
            return null;
        }

        var (gradient, residuals) = (
            iterate.Cost.Gradient.Plus(1, jacobian.TransposeTimes(multipliers)),
            values.Plus(-1, box.Values[size..])
        );

        (BoxStep Box, double[] Multipliers, double Curvature) Direction(double mu, BoxStep? predictor)
        {
            var push = box.Push(mu, predictor);
            double SlackMove(int k, double change) =>
                box.IsFixed(size + k) || weights[k] == 0
                    ? 0
                    : (multipliers[k] + push[size + k] + change) / stiffness[size + k];
            var bottom = Vectors.Build(weights.Length, k => SlackMove(k, 0) - residuals[k]);
            var top = push[..size].Plus(-1, gradient).Plus(1, jacobian.TransposeTimes(weights.Times(bottom)));
            var step = factor.Solve(top);
            var change = weights.Times(jacobian.Times(step).Plus(-1, bottom));
            var moves = Vectors.Build(stiffness.Length, k => k >= size ? SlackMove(k - size, change[k - size])
                : box.IsFixed(k) ? 0
                : step[k]);
            return (box.Step(moves, mu, predictor), change, Vectors.Dot(top, step));
        }

        var predictor = Direction(0, null).Box;
        var fall = box.ComplementarityAfter(predictor, Math.Min(1, predictor.Reach)) / box.Complementarity;
        var (direction, change, curvature) = Direction(
            Math.Clamp(fall * fall, 0.003, 1) * box.Complementarity / box.BoundCount,
            predictor.Reach > 0.1 ? predictor : null
        );
        var length = SafeLength(
            iterate.Cost,
            hessian,
            direction.Values[..size],
            curvature,
            Math.Min(1, 0.98 * direction.Reach)
        );
        return
            length > 1e-18
            && At(box.Advance(direction, length), multipliers.Plus(length, change), gram) is var next
            && double.IsFinite(next.Cost.Value)
            ? next
            : null;
    }

    /// <summary>
    /// The Hessian misses the rows that the step makes violated, so the step stops about where the true slope turns
    /// upward.
    /// </summary>
    private static double SafeLength(
        RelaxedCost cost,
        SymmetricMatrix hessian,
        double[] step,
        double curvature,
        double length
    )
    {
        var (slope, start) = (cost.SlopeAlong(step), Vectors.Dot(cost.Gradient, step));
        var otherCurvature = curvature - Vectors.Dot(step, hessian.Times(step));
        double Rise(double at) => (slope(at) - start + at * otherCurvature) / curvature;

        // Stopping short of the rows in the way would leave them out of the next Hessian too.
        var (low, high) = (0.0, length);
        for (
            var trial = 0;
            trial < 60 && Rise(length) is var rise && (rise > 1.5 || (rise < 0.5 && trial > 0));
            trial++
        )
        {
            (low, high) = rise > 1 ? (low, length) : (length, high);
            length = low == 0 ? high * Math.Max(0.1, 1 / rise) : (low + high) / 2;
        }

        return length;
    }

    /// <summary>
    /// An equality's weight would be infinite, so each is capped far above the curvature that it competes with.
    /// </summary>
    private double[] RowWeights(double[] stiffness, SymmetricMatrix hessian, ConstraintMatrix jacobian)
    {
        var weights = stiffness[size..];
        for (var k = constraints.FirstHard; k < weights.Length; k++)
        {
            var (row, compliance) = (jacobian.Row(k).Values.ToArray(), 1e-100);
            for (var j = 0; j < n; j++)
            {
                compliance += row[j] * row[j] / (hessian[j, j] + stiffness[j]);
            }

            weights[k] = Math.Min(weights[k], 1e10 / compliance);
        }

        return weights;
    }

    private Cholesky? Factor(
        SymmetricMatrix hessian,
        ConstraintMatrix jacobian,
        double[] weights,
        double[] stiffness,
        double[] multipliers
    )
    {
        var matrix = Gram.Of(jacobian, weights, hessian);
        var diagonal = Vectors.Build(size, j =>
            stiffness[j] + (j < n ? 2 * Math.Max(0, multipliers[space.Groups[j]]) : 0)
        );
        return Cholesky.Of(matrix, diagonal) ?? Cholesky.Of(matrix, diagonal.Plus(1e-12, matrix.Diagonal()));
    }

    /// <summary>
    /// Models how fast the relaxation rises as y leaves its minimiser. Leaving a constraint with multiplier m costs 2 m
    /// per unit, which uses up the gap over the same distance as a curvature of 4 m^2 / gap.
    /// </summary>
    private Cholesky? Sensitivity(Iterate iterate, double gap)
    {
        var (net, barrier, jacobian) = (
            iterate.Box.NetMultipliers(),
            iterate.Box.Stiffness(),
            constraints.At(iterate.Y, iterate.Z).Jacobian
        );
        var stiffness = Vectors.Build(net.Length, k =>
            iterate.Box.IsFixed(k) ? KktSystem.Pinned : 4 * net[k] * net[k] / gap + 1e-6 * barrier[k]
        );
        var hessian = iterate.Cost.Hessian(iterate.Gram).Hessian;
        return Factor(hessian, jacobian, RowWeights(stiffness, hessian, jacobian), stiffness, iterate.Multipliers);
    }

    /// <summary>Gives what a unit of chord error costs in each column.</summary>
    private double[] ErrorWeights(Iterate iterate) =>
        Vectors.Build(n, j =>
            2 * Math.Max(0, iterate.Multipliers[space.GroupCount + space.Groups[j]])
            + 0.1 * iterate.Cost.Losses[space.Groups[j]]
            + 1e-100
        );

    private double CostAtY(Iterate iterate)
    {
        var (y, violations) = (iterate.Y, iterate.Cost.Violations);
        var denominators = space.Model.Denominators(y.Times(y));
        return NearlyMeetsHardRows(iterate) && y.SquaredNorm() <= space.Model.Domain.Gamma * 1.001
            ? Vectors.Dot(violations, new Candidate(y, violations, denominators, 0).Multipliers())
                + space.Model.Rho * y.SquaredNorm()
            : double.PositiveInfinity;
    }

    private sealed record Iterate(
        BoxPoint Box,
        double[] Multipliers,
        double[] Y,
        double[] Z,
        double[] U,
        RelaxedCost Cost,
        Lagrangian Lagrangian,
        double Bound,
        ViolatedGram? Gram
    );
}

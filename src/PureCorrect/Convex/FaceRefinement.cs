using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// Moves an interior iterate exactly onto the face that it was nearing, by Newton steps with the active bounds and rows held.
/// Without this, every row with a zero multiplier would keep a tiny violation and show up as a change.
/// </summary>
internal static class FaceRefinement
{
    private const int FaceLimit = 8;
    private const int StepsPerFace = 3;

    /// <summary>The barrier's curvature, scaled down by this, keeps the free variables near the iterate.</summary>
    private const double Damping = 1e-8;

    public static ConvexSolution Improve(InteriorState state, ConvexSolution best)
    {
        var (problem, model) = (state.Problem, state.Problem.Model);
        var face = FaceOf(state);
        var isPrecise = KktSystem.CanBePrecise(model.Rows.Matrix, model.Rows.Pattern) && (state.IsPrecise || !model.Rows.Matrix.IsDense || model.Rows.Matrix.Values.Length < 20_000);
        for (var round = 0; round < FaceLimit; round++)
        {
            face = Settle(state, face, isPrecise);
            var widened = WithBrokenConstraints(model, face);
            if (widened is null) break;
            face = widened;
        }

        var u = model.Rows.Admissible(face.U);
        var point = model.At(model.Domain.Project(face.X)) with { SolverMultipliers = u };
        var refined = best.WithBestBoundOf(new(point, u, problem.Bound(u, model.Rows.Matrix.AccurateTransposeTimes(u)), face.Work));
        var isAsGood = double.IsFinite(point.Cost)
            && (problem.Objective(point) <= problem.Objective(best.Point) + 1e-9 * problem.Scale(point) || (model.Rho == 0 && problem.Linear.MaxAbs() == 0 && model.Rows.AreMet(point.X, point.Violations)));
        return isAsGood ? refined with { Point = point } : refined;
    }

    private static Face FaceOf(InteriorState state)
    {
        var (model, box, previous) = (state.Problem.Model, state.Box, state.PreviousBox ?? state.Box);
        double[] lower = [.. model.Domain.Lower, .. model.Rows.Lower], upper = [.. model.Domain.Upper, .. model.Rows.Upper];
        var held = Vectors.Build(lower.Length, k => box.IsFixed[k] ? lower[k] : double.NaN);
        foreach (var (side, before, bounds) in new[] { (box.Lower, previous.Lower, lower), (box.Upper, previous.Upper, upper) })
        {
            for (var at = 0; at < side.Indexes.Length; at++)
            {
                var k = side.Indexes[at];
                var isNearer = Math.Abs(box.Values[k] - bounds[k]) <= (upper[k] - lower[k]) / 2;
                if (isNearer && side.Gaps[at] / before.Gaps[at] < side.Duals[at] / before.Duals[at] && side.Gaps[at] < 0.8 * before.Gaps[at]) held[k] = bounds[k];
            }
        }

        var onSphere = model.Domain.OnSphere(state.X);
        return new(state.X, state.U, held[..model.Size], held[model.Size..], onSphere ? state.BallMultiplier : 0, onSphere, 0);
    }

    private static Face Settle(InteriorState state, Face face, bool isPrecise)
    {
        var (problem, model, stiffness) = (state.Problem, state.Problem.Model, state.Box.Stiffness());
        var (a, n, m) = (model.Rows.Matrix, model.Size, model.Rows.Count);
        bool IsFree(int j) => double.IsNaN(face.Bounds[j]);
        bool IsSlack(int i) => double.IsNaN(face.Sides[i]);
        var x = Vectors.Build(n, j => IsFree(j) ? face.X[j] : face.Bounds[j]);
        var u = Vectors.Build(m, i => IsSlack(i) ? 0 : face.U[i]);
        var sides = Vectors.Build(m, i => IsSlack(i) ? 0 : face.Sides[i]);
        var floor = Math.Max(state.Complementarity, 1e-200) / stiffness.Length / (x.SquaredNorm() + 1e-100);
        var columns = Vectors.Build(n, j => IsFree(j) ? model.Rho + face.BallMultiplier + Damping * (stiffness[j] + floor) : KktSystem.Pinned);
        var rows = Vectors.Build(m, i => state.Flexibilities[i] + (IsSlack(i) ? Math.Min(1 / (Damping * stiffness[n + i]), KktSystem.Pinned) : 0));
        using var system = new KktSystem(a, model.Rows.Pattern, columns, rows, null, isPrecise);
        var (mu, normal) = (face.BallMultiplier, face.OnSphere ? system.Solve(x, new double[m], double.PositiveInfinity) : default);
        for (var step = 0; step < StepsPerFace; step++)
        {
            var gradient = a.AccurateTransposeTimes(u).Plus(1, problem.Linear).Plus(model.Rho + mu, x);
            var residuals = a.Violations(x, sides, sides);
            var (dx, du) = system.Solve(gradient.Times(-1), Vectors.Build(m, i => IsSlack(i) ? 0 : model.Beta[i] * u[i] - residuals[i]), double.PositiveInfinity);
            if (face.OnSphere && (Vectors.Dot(x, dx) + (x.SquaredNorm() - model.Domain.InnerGamma) / 2) / Vectors.Dot(x, normal.X) is var rise && double.IsFinite(rise))
                (dx, du, mu) = (dx.Plus(-rise, normal.X), du.Plus(-rise, normal.U), mu + rise);
            (x, u) = (x.Plus(1, Vectors.Build(n, j => IsFree(j) ? dx[j] : 0)), u.Plus(1, Vectors.Build(m, i => IsSlack(i) ? 0 : du[i])));
        }

        return face with { X = x, U = u, BallMultiplier = Math.Max(mu, 0), Work = face.Work + system.Work };
    }

    /// <summary>Adds the bounds and rows that the steps crossed, or gives null if there are none.</summary>
    private static Face? WithBrokenConstraints(CostModel model, Face face)
    {
        var (x, domain, violations) = (face.X, model.Domain, model.Rows.Violations(face.X));
        var bounds = Vectors.Build(x.Length, j => x[j] < domain.Lower[j] ? domain.Lower[j] : x[j] > domain.Upper[j] ? domain.Upper[j] : face.Bounds[j]);
        var sides = Vectors.Build(violations.Length, i => double.IsNaN(face.Sides[i]) && violations[i] != 0 ? model.Rows.Side(i, violations[i]) : face.Sides[i]);
        var onSphere = face.OnSphere || !domain.InBall(x);
        return bounds.AsSpan().SequenceEqual(face.Bounds) && sides.AsSpan().SequenceEqual(face.Sides) && onSphere == face.OnSphere
            ? null
            : face with { Bounds = bounds, Sides = sides, OnSphere = onSphere };
    }

    /// <summary>A point and the value at which each variable and row is held, NaN where it is not.</summary>
    private sealed record Face(double[] X, double[] U, double[] Bounds, double[] Sides, double BallMultiplier, bool OnSphere, long Work);
}

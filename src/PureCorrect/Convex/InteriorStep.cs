using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// One predictor-corrector step on A^T u + rho x + c = bound and ball multipliers, and Ax - s = Beta u.
/// </summary>
internal sealed class InteriorStep : IDisposable
{
    private readonly InteriorState state;
    private readonly double[] stiffness;
    private readonly double[] gradient;
    private readonly double[] rowResiduals;
    private readonly double[] ballResiduals;
    private readonly BallScaling? ball;
    private readonly KktSystem system;
    private readonly double[] point;
    private readonly double pull;
    private readonly double complementarity;
    private readonly int barrierCount;

    private InteriorStep(InteriorState state, double[] rowSlopes)
    {
        var (model, x) = (state.Problem.Model, state.X);
        var (n, activities) = (x.Length, state.Box.Values[x.Length..]);
        (this.state, stiffness, complementarity) = (state, state.Box.Stiffness(), state.Complementarity);
        ball = state.Ball is var (slack, dual) ? new BallScaling(slack, dual) : null;
        barrierCount = Math.Max(1, state.Box.BoundCount + (ball is null ? 0 : 1));
        gradient = rowSlopes.Plus(1, state.Problem.Linear).Plus(model.Rho, x);
        rowResiduals = model
            .Rows.Matrix.Violations(x, activities, activities)
            .Plus(-1, (state.IsFirm ? model.Beta : state.Flexibilities).Times(state.U));
        ballResiduals = state.Ball is null ? [] : x.Plus(-1, state.Ball.Value.Slack.Tail);

        // The barrier pushes x out along every direction in which nothing resists. A pull to the origin that fades with
        // it holds x in.
        (point, pull) = (x, Math.Min(state.Pull, complementarity / state.SquaredSize));
        var diagonal = model.Rho + pull + (ball?.Stiffness ?? 0) + 1e-200;
        var fade = state.Problem.IsAllHard ? Math.Max(1e-7, state.Infeasibility) : 1;
        var (columns, rows) = (new double[n], new double[model.Rows.Count]);
        for (var j = 0; j < n; j++)
        {
            columns[j] = stiffness[j] + diagonal;
        }

        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = Math.Min(
                Math.Max(model.Beta[i], fade * state.Flexibilities[i]) + 1 / stiffness[n + i],
                KktSystem.Pinned
            );
        }

        system = new(model.Rows.Matrix, model.Rows.Pattern, columns, rows, ball?.Border, state.IsPrecise);
    }

    /// <summary>
    /// Gives the next iterate, or null if the arithmetic allows no more progress. The slopes are A^T u.
    /// </summary>
    public static InteriorState? From(InteriorState state, double[] rowSlopes)
    {
        using var step = new InteriorStep(state, rowSlopes);
        return step.Take();
    }

    public void Dispose() => system.Dispose();

    private InteriorState? Take()
    {
        var (direction, boldness) = state.IsCautious
            ? (Solve(0.3 * complementarity / barrierCount, null), 0.7)
            : PredictAndCorrect();
        var length = Math.Min(1, boldness * direction.Reach);
        var next = state with
        {
            Box = state.Box.Advance(direction.Box, length),
            U = state.U.Plus(length, direction.U),
            Ball = BallAfter(direction, length),
            Infeasibility = state.Infeasibility * Math.Max(1 - length, 1e-3),
            Pull = pull,
            IsFirm =
                state.IsFirm || complementarity <= 1e-7 * Vectors.Dot(state.Problem.Model.Beta, state.U.Times(state.U)),
            IsPrecise = system.IsPrecise,
            Work =
                state.Work + system.Work + 8L * state.Problem.Model.Rows.Matrix.Values.Length + 100L * stiffness.Length,
        };
        next = next with
        {
            SquaredSize =
                Math.Max(
                    next.X.SquaredNorm(),
                    state.SquaredSize
                        * (complementarity > 0 ? Math.Sqrt(Math.Min(1, next.Complementarity / complementarity)) : 1)
                ) + 1e-200,
        };
        var isInside = next.Ball is not var (slack, dual) || (slack.Depth > 0 && dual.Depth > 0);
        return
            length > 1e-10
            && isInside
            && double.IsFinite(next.Complementarity + next.U.SquaredNorm() + next.Box.Values.SquaredNorm())
            ? next
            : null;
    }

    /// <summary>Gives Mehrotra's direction, and the share of the way to the boundary that it may go.</summary>
    private (Direction Direction, double Boldness) PredictAndCorrect()
    {
        var predictor = Solve(0, null);
        var predicted = Math.Min(1, predictor.Reach);
        var fall = complementarity > 0 ? ComplementarityAfter(predictor, predicted) / complementarity : 0;
        var mu = Math.Clamp(fall * fall * fall, 1e-6, 1) * complementarity / barrierCount;
        var direction = Solve(mu, predictor);

        // After a short predictor the second-order term can point the wrong way; plain centring then does better.
        if (
            direction.Reach < 0.1
            && Solve(Math.Max(mu, 0.3 * complementarity / barrierCount), null) is var plain
            && plain.Reach > direction.Reach
        )
        {
            direction = plain;
        }

        return (direction, predicted > 0.9 ? 0.999 : 0.99);
    }

    private Direction Solve(double mu, Direction? predictor)
    {
        var (n, m) = (gradient.Length, state.U.Length);
        var push = state.Box.Push(mu, predictor?.Box);
        var (top, bottom) = (push[..n].Plus(-1, gradient), new double[m]);
        if (mu > 0)
        {
            top = top.Plus(-pull * mu * barrierCount / complementarity, point);
        }

        var ballPush = ball?.Push(Math.Max(mu, state.BallFloor), predictor?.Ball);
        if (ball is not null && ballPush is not null && state.Ball is var (_, ballDual))
        {
            top = top.Plus(1, ballDual.Tail).Plus(1, ballPush.Tail).Plus(1, ball.Response(ballResiduals).Tail);
        }

        for (var i = 0; i < m; i++)
        {
            bottom[i] = stiffness[n + i] > 0 ? (state.U[i] + push[n + i]) / stiffness[n + i] - rowResiduals[i] : 0;
        }

        var (dx, du) = system.Solve(top, bottom, (predictor is null ? 1 : 0.1) * complementarity);
        var change = new double[n + m];
        for (var j = 0; j < n; j++)
        {
            change[j] = state.Box.IsFixed(j) ? 0 : dx[j];
        }

        for (var i = 0; i < m; i++)
        {
            change[n + i] =
                state.Box.IsFixed(n + i) || stiffness[n + i] == 0
                    ? 0
                    : (state.U[i] + push[n + i] + du[i]) / stiffness[n + i];
        }

        var box = state.Box.Step(change, mu, predictor?.Box);
        if (ball is null || ballPush is null || state.Ball is not var (slack, dual))
        {
            return new(box, du, null, box.Reach);
        }

        var slackChange = new ConeVector(0, change[..n].Plus(1, ballResiduals));
        var dualChange = ballPush.Plus(1, ball.Response(slackChange.Tail));
        return new(
            box,
            du,
            (slackChange, dualChange),
            Math.Min(box.Reach, Math.Min(slack.Reach(slackChange), dual.Reach(dualChange)))
        );
    }

    private (ConeVector Slack, ConeVector Dual)? BallAfter(Direction direction, double length) =>
        state.Ball is var (slack, dual) && direction.Ball is var (slackChange, dualChange)
            ? (slack.Plus(length, slackChange), dual.Plus(length, dualChange))
            : null;

    private double ComplementarityAfter(Direction direction, double length) =>
        state.Box.ComplementarityAfter(direction.Box, length) + state.BallExcess(BallAfter(direction, length));

    private sealed record Direction(BoxStep Box, double[] U, (ConeVector Slack, ConeVector Dual)? Ball, double Reach);
}

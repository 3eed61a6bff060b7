using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// The Newton system, at one iterate, of A^T u + rho x + c = bound and ball multipliers, and Ax - s = Beta u.
/// </summary>
internal sealed class InteriorSystem : IDisposable
{
    /// <summary>
    /// Where all rows are hard, their proximal term fades with the infeasibility, down to this share.
    /// </summary>
    private const double LeastFade = 1e-7;

    /// <summary>
    /// A corrector's error must be below this share of the complementarity; a predictor may be rougher.
    /// </summary>
    private const double CorrectorAccuracy = 0.1;

    private readonly InteriorState state;
    private readonly Vec x;
    private readonly Vec stiffness;
    private readonly Vec gradient;
    private readonly Activities activities;
    private readonly BallScaling? ball;
    private readonly KktSystem system;

    /// <summary>Initializes a new instance of the <see cref="InteriorSystem"/> class. The slopes are A^T u.</summary>
    public InteriorSystem(InteriorState state, Vec rowSlopes)
    {
        var model = state.Problem.Model;
        this.state = state;
        x = state.X;
        stiffness = state.Box.Stiffness();
        ball = state.Ball is null ? null : new BallScaling(state.Ball, x);
        Complementarity = state.Complementarity;
        BarrierCount = Math.Max(1, state.Box.BoundCount + (ball is null ? 0 : 1));
        gradient = rowSlopes.Plus(state.Problem.Linear).Plus(model.Rho, x);

        var values = state.Box.Values[x.Length..];
        var flexibilities = state.IsFirm ? model.Beta : state.Flexibilities;
        var residuals = model.Rows.Matrix.Violations(x, values, values).Minus(flexibilities.Times(state.U));
        activities = new(state.Box, stiffness, state.U, residuals);

        // The barrier pushes x out along every direction in which nothing resists. A pull to the origin that fades with
        // it holds x in.
        Pull = Math.Min(state.Pull, Complementarity / state.SquaredSize);
        var matrix = new KktMatrix(model.Rows.Matrix, ColumnDiagonal(), RowDiagonal())
        {
            Pattern = model.Rows.Pattern,
            Border = ball?.Border,
        };
        system = new(matrix, state.IsPrecise);
    }

    public double Complementarity { get; }

    public int BarrierCount { get; }

    public double Pull { get; }

    public bool IsPrecise => system.IsPrecise;

    public long Work => system.Work + 8L * state.Problem.Model.Rows.Matrix.Values.Length + 100L * stiffness.Length;

    /// <summary>Gives the direction that aims every product of a gap and its multiplier at mu.</summary>
    public InteriorDirection Solve(double mu, InteriorDirection? predictor)
    {
        var push = state.Box.Push(mu, predictor?.Box);
        var ballPush = ball?.Push(mu, predictor?.Ball);
        var tolerance = (predictor is null ? 1 : CorrectorAccuracy) * Complementarity;
        var (dx, du) = system.Solve(Top(mu, push, ballPush), activities.RightSide(push), tolerance);

        var change = activities.Change(push, dx, du);
        var box = state.Box.Step(change, mu, predictor?.Box);
        if (ball is null || ballPush is null)
        {
            return new(box, du, null, box.Reach);
        }

        var ballChange = ball.Direction(change[..x.Length], ballPush);
        return new(box, du, ballChange, Math.Min(box.Reach, ball.Point.Reach(ballChange)));
    }

    public void Dispose() => system.Dispose();

    private Vec ColumnDiagonal()
    {
        var shared = state.Problem.Model.Rho + Pull + (ball?.Stiffness ?? 0) + Precision.TinySquare;
        var columns = new double[x.Length];
        for (var j = 0; j < columns.Length; j++)
        {
            columns[j] = stiffness[j] + shared;
        }

        return Vec.Own(columns);
    }

    private Vec RowDiagonal()
    {
        var beta = state.Problem.Model.Beta;
        var fade = state.Problem.IsAllHard ? Math.Max(LeastFade, state.Infeasibility) : 1;
        var rows = new double[beta.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            var flexibility = Math.Max(beta[i], fade * state.Flexibilities[i]);
            rows[i] = Math.Min(flexibility + activities.Compliance(i), KktMatrix.Pinned);
        }

        return Vec.Own(rows);
    }

    private Vec Top(double mu, Vec push, ConeVector? ballPush)
    {
        var plain = push[..x.Length].Minus(gradient);
        var pulled = mu > 0 ? plain.Plus(-Pull * mu * BarrierCount / Complementarity, x) : plain;
        return ball is null || ballPush is null ? pulled : ball.AddTo(pulled, ballPush);
    }
}

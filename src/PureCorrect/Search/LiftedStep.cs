using PureCorrect.Interior;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>One predictor-corrector step of a sparse relaxation.</summary>
internal sealed class LiftedStep : IDisposable
{
    /// <summary>The rows are curved, so no step aims below this share of the complementarity.</summary>
    private const double LeastShare = 0.03;

    /// <summary>A predictor shorter than this says nothing about the second-order term.</summary>
    private const double ShortReach = 0.1;

    /// <summary>The share of the way to the boundary that a step may go.</summary>
    private const double Boldness = 0.95;

    /// <summary>A step this short changes nothing that the arithmetic can show.</summary>
    private const double StalledLength = 1e-12;

    /// <summary>A direction's error must be below this share of the complementarity.</summary>
    private const double Accuracy = 0.1;

    /// <summary>
    /// A row with no denominator gives way by this share of what its columns do, which a double can hold.
    /// </summary>
    private const double HardCompliance = 1e-14;

    private readonly LiftedIterate iterate;
    private readonly Activities activities;
    private readonly Vec gradient;
    private readonly KktSystem system;
    private readonly long ownWork;

    public LiftedStep(LiftedIterate iterate)
    {
        this.iterate = iterate;
        var (space, region, box, u) = iterate;
        var (lifted, x, z) = (space.Lifted, iterate.X, iterate.Z);
        var jacobian = lifted.Jacobian(region, x, u);

        // The cost falls by half of what the bent rows give for z.
        var ofSums = space.Losses(u[..lifted.FirstChord])[..z.Length].Map(loss => (loss + space.Model.Rho) / 2);
        gradient = jacobian.TransposeTimes(u).Plus(Vec.Join(Vec.Zeros(x.Length), ofSums));

        var denominators = Vec.Join(space.Denominators(z), Vec.Zeros(u.Length - lifted.FirstChord));
        var residuals = lifted.Values(region, x, z).Minus(box.Values[gradient.Length..]).Minus(denominators.Times(u));
        activities = new(box, box.Stiffness(), u, residuals);

        double Curvature(int j) => j < x.Length ? 2 * Math.Max(0, u[lifted.FirstSquare + space.Groups[j]]) : 0;
        var columns = Vec.Build(gradient.Length, j => activities.Stiffness[j] + Curvature(j) + Precision.TinySquare);
        system = new(
            new(jacobian, columns, RowDiagonal(jacobian, columns, denominators)) { Pattern = lifted.Pattern },
            iterate.IsPrecise
        );
        ownWork = 30L * jacobian.Values.Length + 100L * box.Values.Length;
    }

    /// <summary>Gives the next iterate, or null if the arithmetic allows no more progress.</summary>
    public LiftedIterate? Take()
    {
        var box = iterate.Box;
        var predictor = Direction(0, null).Box;
        var fall = box.ComplementarityAfter(predictor, Math.Min(1, predictor.Reach)) / box.Complementarity;
        var mu = Math.Clamp(fall * fall, LeastShare, 1) * box.Complementarity / box.BoundCount;
        var (step, change) = Direction(mu, predictor.Reach > ShortReach ? predictor : null);
        var length = Math.Min(1, Boldness * step.Reach);
        var next = iterate with
        {
            Box = box.Advance(step, length),
            Multipliers = iterate.Multipliers.Plus(length, change),
            IsPrecise = system.IsPrecise,
            Work = iterate.Work + system.Work + ownWork,
        };
        return length > StalledLength && double.IsFinite(next.Multipliers.SquaredNorm() + next.Box.Values.SquaredNorm())
            ? next
            : null;
    }

    public void Dispose() => system.Dispose();

    private Vec RowDiagonal(ConstraintMatrix jacobian, Vec columns, Vec denominators)
    {
        var ofColumns = jacobian.Map((_, _, value) => value * value).Times(columns.Map(column => 1 / column));
        double Least(int i) => Precision.Tiny + (denominators[i] > 0 ? 0 : HardCompliance * ofColumns[i]);
        return Vec.Build(denominators.Length, i =>
            Math.Min(KktMatrix.Pinned, Math.Max(Least(i), denominators[i] + activities.Compliance(i)))
        );
    }

    private (BoxStep Box, Vec Multipliers) Direction(double mu, BoxStep? predictor)
    {
        var box = iterate.Box;
        var push = box.Push(mu, predictor);
        var (dw, du) = system.Solve(
            push[..gradient.Length].Minus(gradient),
            activities.RightSide(push),
            Accuracy * box.Complementarity
        );
        return (box.Step(activities.Change(push, dw, du), mu, predictor), du);
    }
}

using PureCorrect.Interior;
using PureCorrect.Model;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>
/// The Newton system of a region's relaxation at one iterate, with the constraints' values eliminated.
/// </summary>
internal sealed class RegionSystem
{
    /// <summary>
    /// An equality's weight would be infinite, so it is capped at this multiple of the curvature that it competes with.
    /// </summary>
    private const double StiffestRow = 1e10;

    /// <summary>A matrix that rounding has made indefinite gets this share of its diagonal added.</summary>
    private const double RescueShare = 1e-12;

    private readonly RegionIterate iterate;
    private readonly Vec stiffness;
    private readonly ConstraintMatrix jacobian;
    private readonly Vec weights;
    private readonly Vec gradient;
    private readonly Vec residuals;

    /// <summary>
    /// Initializes a new instance of the <see cref="RegionSystem"/> class, with a stiffness for each value of the
    /// iterate's box.
    /// </summary>
    public RegionSystem(RegionConstraints constraints, RegionIterate iterate, Vec stiffness)
    {
        this.iterate = iterate;
        this.stiffness = stiffness;
        (var values, jacobian) = constraints.At(iterate.Y, iterate.Z);
        (Hessian, Gram) = iterate.Cost.Hessian(iterate.Gram);
        weights = Vec.Build(values.Length, k => k < constraints.FirstHard ? stiffness[Size + k] : CappedWeight(k));
        gradient = iterate.Cost.Gradient.Plus(jacobian.TransposeTimes(iterate.Multipliers));
        residuals = values.Minus(iterate.Box.Values[Size..]);

        double Curvature(int j) =>
            j < iterate.Y.Length ? 2 * Math.Max(0, iterate.Multipliers[constraints.SquareOf(j)]) : 0;
        var matrix = Numerics.Gram.Of(jacobian, weights, Hessian);
        var diagonal = Vec.Build(Size, j => stiffness[j] + Curvature(j));
        Factor = Cholesky.Of(matrix, diagonal) ?? Cholesky.Of(matrix, diagonal.Plus(RescueShare, matrix.Diagonal()));
    }

    /// <summary>Gets the Hessian of the cost alone.</summary>
    public SymmetricMatrix Hessian { get; }

    public ViolatedGram Gram { get; }

    /// <summary>Gets the factor, or null if there is none, and then no direction either.</summary>
    public Cholesky? Factor { get; }

    private int Size => jacobian.ColumnCount;

    public Direction Solve(double mu, BoxStep? predictor)
    {
        var box = iterate.Box;
        var push = box.Push(mu, predictor);
        double ValueMove(int k, double change)
        {
            var stays = box.IsFixed(Size + k) || weights[k] == 0;
            return stays ? 0 : (iterate.Multipliers[k] + push[Size + k] + change) / stiffness[Size + k];
        }

        var bottom = Vec.Build(weights.Length, k => ValueMove(k, 0) - residuals[k]);
        var top = push[..Size].Minus(gradient).Plus(jacobian.TransposeTimes(weights.Times(bottom)));
        var step = Factor!.Solve(top);
        var change = weights.Times(jacobian.Times(step).Minus(bottom));
        var moves = Vec.Join(
            Vec.Build(Size, j => box.IsFixed(j) ? 0 : step[j]),
            Vec.Build(change.Length, k => ValueMove(k, change[k]))
        );
        return new(box.Step(moves, mu, predictor), change, top.Dot(step));
    }

    private double CappedWeight(int constraint)
    {
        var row = jacobian.Row(constraint).Values;
        var compliance = Precision.Tiny;
        for (var j = 0; j < iterate.Y.Length; j++)
        {
            compliance += row[j] * row[j] / (Hessian[j, j] + stiffness[j]);
        }

        return Math.Min(stiffness[Size + constraint], StiffestRow / compliance);
    }

    /// <summary>A step, the change of the multipliers, and the whole system's curvature along it.</summary>
    internal sealed record Direction(BoxStep Box, Vec Multipliers, double Curvature);
}

using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>
/// The convex function F(y, z) = sum v_i(y)^2 / d_i(z) + rho sum z at one point. Derivatives are halved, like the
/// multipliers.
/// </summary>
internal sealed class RelaxedCost
{
    private readonly SearchSpace space;
    private readonly Vec z;
    private readonly Vec activities;
    private readonly Vec denominators;

    public RelaxedCost(SearchSpace space, Vec y, Vec z)
    {
        var model = space.Model;
        this.space = space;
        this.z = z;
        activities = model.Rows.Matrix.Times(y);
        denominators = space.Denominators(z);
        Violations = model.Rows.Excess(activities);
        U = Candidate.Multipliers(Violations, denominators);
        Slopes = model.Rows.Matrix.TransposeTimes(U);
        Value = U.Dot(Violations) + model.Rho * z.Sum();
        Losses = space.Losses(U);
        Gradient = Vec.Join(Slopes, Vec.Build(z.Length, g => (model.Rho - Losses[g]) / 2));
    }

    public Vec Violations { get; }

    /// <summary>Gets the multipliers of the soft rows, with zero for the hard ones.</summary>
    public Vec U { get; }

    /// <summary>Gets A^T U, the gradient in y.</summary>
    public Vec Slopes { get; }

    public double Value { get; }

    /// <summary>Gets sum_i u_i^2 s_ig for each group.</summary>
    public Vec Losses { get; }

    public Vec Gradient { get; }

    /// <summary>Each violated row adds (a, -u s)(a, -u s)^T / d.</summary>
    public (SymmetricMatrix Hessian, ViolatedGram Gram) Hessian(ViolatedGram? previous)
    {
        var model = space.Model;
        if (model.Flexibility is not Flexibility.RankOne rankOne)
        {
            var jacobian = Jacobian((Flexibility.Entrywise)model.Flexibility);
            var full = ViolatedGram.Of(jacobian, QuadraticModel.Weights(model, Violations, denominators, 1), null);
            return (full.Matrix, full);
        }

        var shared = 1 + z[0];
        var gram = ViolatedGram.Of(
            model.Rows.Matrix,
            QuadraticModel.Weights(model, Violations, denominators, shared),
            previous
        );
        var (cross, square) = QuadraticModel.Coupling(model.Rows, rankOne, U, Slopes, shared);
        return (gram.Matrix.Bordered(1 / shared, cross.Map(value => -value), square, Gradient.Length), gram);
    }

    /// <summary>Gives the slope of F along a step, as a function of the step's length.</summary>
    public Func<double, double> SlopeAlong(Vec step)
    {
        var (rows, n) = (space.Model.Rows, Slopes.Length);
        var change = rows.Matrix.Times(step[..n]);
        var growth = space.Growth(step[n..]);
        var constant = space.Model.Rho * step[n..].Sum() / 2;
        return length =>
        {
            var (lower, upper) = (rows.Lower, rows.Upper);
            var slope = constant;
            for (var i = 0; i < change.Length; i++)
            {
                var violation = Vectors.Excess(activities[i] + length * change[i], lower[i], upper[i]);
                var u = denominators[i] > 0 ? violation / (denominators[i] + length * growth[i]) : 0;
                slope += u * (change[i] - 0.5 * u * growth[i]);
            }

            return slope;
        };
    }

    private ConstraintMatrix Jacobian(Flexibility.Entrywise entrywise)
    {
        var size = Gradient.Length;
        var values = new double[U.Length * size];
        for (var i = 0; i < U.Length; i++)
        {
            space.Model.Rows.Matrix.Row(i).Values.CopyTo(values.AsSpan(i * size));
            Vectors.AddScaled(values.AsSpan(i * size + Slopes.Length), -U[i], entrywise.Entries.Row(i).Values);
        }

        return new(U.Length, size, values);
    }
}

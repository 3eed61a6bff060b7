using PureCorrect.Convex;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// The convex function F(y, z) = sum v_i(y)^2 / d_i(z) + rho sum z at one point. Derivatives are halved, like the
/// multipliers.
/// </summary>
internal sealed class RelaxedCost
{
    private readonly SearchSpace space;
    private readonly double[] z;
    private readonly double[] activities;
    private readonly double[] denominators;
    private readonly double[] softSlopes;

    public RelaxedCost(SearchSpace space, double[] y, double[] z)
    {
        var model = space.Model;
        (this.space, this.z, activities, denominators) = (space, z, model.Rows.Matrix.Times(y), space.Denominators(z));
        Violations = model.Rows.Excess(activities);
        U = new Candidate(y, Violations, denominators, 0).Multipliers();
        softSlopes = model.Rows.Matrix.TransposeTimes(U);
        Value = Vectors.Dot(U, Violations) + model.Rho * z.Sum();
        Losses = space.Flexibilities?.TransposeTimes(U.Times(U)) ?? [Vectors.Dot(model.RowScales, U.Times(U)), 0];
        Gradient = [.. softSlopes, .. Vectors.Build(z.Length, g => (model.Rho - Losses[g]) / 2)];
    }

    public double[] Violations { get; }

    /// <summary>Gets the multipliers of the soft rows, with zero for the hard ones.</summary>
    public double[] U { get; }

    public double Value { get; }

    /// <summary>Gets sum_i u_i^2 s_ig for each group.</summary>
    public double[] Losses { get; }

    public double[] Gradient { get; }

    /// <summary>Each violated row adds (a, -u s)(a, -u s)^T / d.</summary>
    public (SymmetricMatrix Hessian, ViolatedGram Gram) Hessian(ViolatedGram? previous)
    {
        var (model, n, size) = (space.Model, softSlopes.Length, Gradient.Length);
        if (space.Flexibilities is { } flexibilities)
        {
            var values = new double[U.Length * size];
            for (var i = 0; i < U.Length; i++)
            {
                model.Rows.Matrix.Row(i).Values.CopyTo(values.AsSpan(i * size));
                Vectors.AddScaled(values.AsSpan(i * size + n), -U[i], flexibilities.Row(i).Values);
            }

            var full = ViolatedGram.Of(
                new ConstraintMatrix(U.Length, size, values),
                QuadraticModel.Weights(model, Violations, denominators, 1),
                null
            );
            return (full.Matrix, full);
        }

        var shared = 1 + z[0];
        var gram = ViolatedGram.Of(
            model.Rows.Matrix,
            QuadraticModel.Weights(model, Violations, denominators, shared),
            previous
        );
        var (cross, square) = QuadraticModel.Coupling(model, U, softSlopes, shared);
        var hessian = new SymmetricMatrix(size);
        for (var j = 0; j < n; j++)
        {
            Vectors.AddScaled(hessian.FromDiagonal(j), 1 / shared, gram.Matrix.FromDiagonal(j));
            hessian.FromDiagonal(j)[n - j] = -cross[j];
        }

        hessian.FromDiagonal(n)[0] = square;
        return (hessian, gram);
    }

    /// <summary>Gives the slope of F along a step, as a function of the step's length.</summary>
    public Func<double, double> SlopeAlong(double[] step)
    {
        var (model, n) = (space.Model, softSlopes.Length);
        var change = model.Rows.Matrix.Times(step[..n]);
        var growth = space.Flexibilities?.Times(step[n..]) ?? model.RowScales!.Times(step[n]);
        var (lower, upper, constant) = (model.Rows.Lower, model.Rows.Upper, model.Rho * step[n..].Sum() / 2);
        return length =>
        {
            var slope = constant;
            for (var i = 0; i < change.Length; i++)
            {
                var u =
                    denominators[i] > 0
                        ? Vectors.Excess(activities[i] + length * change[i], lower[i], upper[i])
                            / (denominators[i] + length * growth[i])
                        : 0;
                slope += u * (change[i] - 0.5 * u * growth[i]);
            }

            return slope;
        };
    }
}

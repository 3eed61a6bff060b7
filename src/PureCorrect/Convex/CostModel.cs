using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// A problem as the stages see it: minimise f(x) = sum v_i(x)^2 / d_i(x) + rho |x|^2 on the domain, with d_i = Beta_i +
/// sum_j s_ij x_j^2. The flexibilities s_ij are zero, or RowScales_i Mask_j, or the entries of Flexibilities.
/// </summary>
internal sealed record CostModel(Rows Rows, Domain Domain, double[] Beta, double Rho)
{
    /// <summary>Gets the row factors of rank-one flexibilities, if that is their form.</summary>
    public double[]? RowScales { get; init; }

    /// <summary>Gets the column factors of rank-one flexibilities: 0 for a frozen column and 1 otherwise.</summary>
    public double[] Mask { get; init; } = [];

    /// <summary>Gets flexibilities that follow the matrix's pattern, if that is their form.</summary>
    public ConstraintMatrix? Flexibilities { get; init; }

    /// <summary>Gets the certificate's number for each row, unless that is the row's own index.</summary>
    public int[]? Origins { get; init; }

    public int Size => Domain.Lower.Length;

    public bool IsConvex => RowScales is null && Flexibilities is null;

    /// <summary>Gets a value indicating whether every d_i is Beta_i times the same 1 + sum Mask_j x_j^2.</summary>
    public bool SharesDenominator => Flexibilities is null && (RowScales is null || RowScales == Beta);

    public static CostModel Of(Problem problem)
    {
        var (system, settings, n) = (problem.System, problem.Settings, problem.System.ColumnCount);
        var permissions = new Permissions(system, settings);
        var (rows, origins) =
            settings.SoftBounds || settings.Change == ChangeMode.Relative || !system.Matrix.IsDense
                ? Expand(system, settings)
                : (Rows.Of(system), null);
        int Origin(int row) => origins?[row] ?? row;
        double Flexibility(int row, double unit) => unit * unit / permissions.Weight(Origin(row));
        double FiniteSide(int row) =>
            double.IsFinite(rows.Upper[row]) ? rows.Upper[row]
            : double.IsFinite(rows.Lower[row]) ? rows.Lower[row]
            : 1;
        var beta = settings is { Weights.Count: 0, ProtectedRows.Count: 0, Change: not ChangeMode.Relative }
            ? Vectors.Filled(rows.Count, 1)
            : Vectors.Build(rows.Count, i => Flexibility(i, permissions.SideUnit(Origin(i), FiniteSide(i))));
        var (lower, upper) = settings.SoftBounds
            ? (Vectors.Filled(n, double.NegativeInfinity), Vectors.Filled(n, double.PositiveInfinity))
            : (system.Lower.Items, system.Upper.Items);
        var model = new CostModel(
            rows,
            new(lower, upper, settings.Gamma ?? double.PositiveInfinity),
            beta,
            settings.Rho
        )
        {
            Origins = origins,
        };
        return settings.Change switch
        {
            ChangeMode.Rhs => model,
            ChangeMode.All => model with
            {
                RowScales =
                    origins is [.., var last] && last >= system.RowCount
                        ? Vectors.Build(rows.Count, i => origins[i] < system.RowCount ? beta[i] : 0)
                        : beta,
                Mask = Vectors.Build(n, j => permissions.IsFrozen(j) ? 0 : 1),
            },
            _ => model with
            {
                Flexibilities = rows.Matrix.Map(
                    (i, j, value) => Flexibility(i, permissions.CoefficientUnit(Origin(i), j, value))
                ),
            },
        };
    }

    public int Origin(int row) => Origins?[row] ?? row;

    public CostModel WithGamma(double gamma) => this with { Domain = Domain with { Gamma = gamma } };

    /// <summary>Gives the convex model in which the denominators are held at the given values.</summary>
    public CostModel WithFixedDenominators(double[] denominators) =>
        new(Rows, Domain, denominators, Rho) { Origins = Origins };

    /// <summary>Lists the rows in which nothing may change.</summary>
    public int[] HardRows()
    {
        if (!Beta.AsSpan().Contains(0))
        {
            return [];
        }

        var denominators = Denominators(Vectors.Filled(Size, 1));
        return Vectors.Indexes(Rows.Count, i => denominators[i] == 0);
    }

    /// <summary>Gives sum_j s_ij z_j for each row.</summary>
    public double[] Growth(double[] squares) =>
        Flexibilities?.Times(squares) ?? RowScales?.Times(Vectors.Dot(Mask, squares)) ?? new double[Rows.Count];

    /// <summary>Gives each d_i, with <paramref name="squares"/> in the place of the x_j^2.</summary>
    public double[] Denominators(double[] squares) =>
        IsConvex ? Beta
        : RowScales is null ? Beta.Plus(1, Growth(squares))
        : Beta.Plus(Vectors.Dot(Mask, squares), RowScales);

    /// <summary>Gives sum_i u_i^2 s_ij for each column: the concave part of the cost.</summary>
    public double[] Losses(double[] u) =>
        IsConvex
            ? new double[Size]
            : Flexibilities?.TransposeTimes(u.Times(u)) ?? Mask.Times(Vectors.Dot(RowScales, u.Times(u)));

    /// <summary>
    /// Evaluates a point of the domain, with the violations that go with it or else to the last digit.
    /// </summary>
    public Candidate At(double[] x, double[]? violations = null)
    {
        violations ??= Rows.Violations(x);
        var denominators = Denominators(x.Times(x));
        return new(x, violations, denominators, Rows.Cost(x, violations, denominators) + Rho * x.SquaredNorm());
    }

    /// <summary>
    /// Drops rows with no sides, turns soft bounds into rows, and splits a range whose sides are not equally flexible.
    /// </summary>
    private static (Rows Rows, int[]? Origins) Expand(LinearSystem system, RepairSettings settings)
    {
        var parts = new List<(int Origin, double Lower, double Upper)>();
        for (var i = 0; i < system.RowCount + (settings.SoftBounds ? 2 * system.ColumnCount : 0); i++)
        {
            var (lower, upper) = system.SidesOf(i);
            if (
                settings.Change == ChangeMode.Relative
                && double.IsFinite(upper - lower)
                && Math.Abs(lower) != Math.Abs(upper)
            )
            {
                parts.AddRange([(i, lower, double.PositiveInfinity), (i, double.NegativeInfinity, upper)]);
            }
            else if (double.IsFinite(lower) || double.IsFinite(upper))
            {
                parts.Add((i, lower, upper));
            }
        }

        int[] origins = [.. parts.Select(part => part.Origin)];
        return origins.SequenceEqual(Enumerable.Range(0, system.RowCount))
            ? (Rows.Of(system), null)
            : (
                new(
                    MatrixLayout.SelectRows(system.Matrix, origins),
                    [.. parts.Select(part => part.Lower)],
                    [.. parts.Select(part => part.Upper)]
                ),
                origins
            );
    }
}

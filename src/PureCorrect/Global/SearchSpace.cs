using PureCorrect.Audit;
using PureCorrect.Convex;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// The problem in the coordinates y that the search splits, x = Basis y. Columns that enter every denominator alike
/// form a group, and the relaxation gives each group one variable z for its sum of squares.
/// </summary>
internal sealed class SearchSpace
{
    private const int SizeLimit = 120;
    private const long EntryLimit = 2_000_000;

    private readonly int rowCount;
    private readonly bool[] isHard;
    private readonly double roundingSlope;

    public SearchSpace(CostModel original, int rowCount, Candidate incumbent)
    {
        (Original, this.rowCount, var n) = (original, rowCount, original.Size);
        var isIsotropic = original.RowScales is not null && original.Mask.SquaredNorm() == n;
        Basis = isIsotropic ? SoftAxes(original, incumbent) : null;
        Model = Basis is null
            ? original with
            {
                Rows = original.Rows with { Matrix = MatrixLayout.Dense(original.Rows.Matrix) },
            }
            : Rotated(original, Basis, rowCount);
        Flexibilities = Model.Flexibilities is { } flexibilities ? MatrixLayout.Dense(flexibilities) : null;
        Groups = Flexibilities is null
            ? [.. Model.Mask.Select(mask => mask == 1 ? 0 : 1)]
            : [.. Enumerable.Range(0, n)];
        GroupCount = Groups.Max() + 1;
        HardRows = Model.HardRows();
        roundingSlope =
            1e-15
            * Vectors.Dot(
                Model.Rows.Squares(),
                Vectors.Build(Model.Rows.Count, i => Model.Beta[i] > 0 ? 1 / Model.Beta[i] : 0)
            )
            / Math.Sqrt((double)n * Model.Rows.Count);
        isHard = new bool[Model.Rows.Count];
        foreach (var row in HardRows)
        {
            isHard[row] = true;
        }
    }

    public CostModel Original { get; }

    public CostModel Model { get; }

    public ConstraintMatrix? Basis { get; }

    public ConstraintMatrix? Flexibilities { get; }

    public int[] Groups { get; }

    public int GroupCount { get; }

    public int[] HardRows { get; }

    /// <summary>
    /// Tells whether a search is worth starting: its nodes are dense problems, and its boxes must be finite.
    /// </summary>
    public static bool Suits(CostModel model) =>
        !model.IsConvex
        && model.Size <= SizeLimit
        && (long)model.Size * model.Rows.Count <= EntryLimit
        && (
            model.Domain.HasBall
            || model.Rho > 0
            || double.IsFinite(model.Domain.Upper.Plus(-1, model.Domain.Lower).MaxAbs())
        );

    public double[] ToX(double[] y) => Basis?.Times(y) ?? y;

    public double[] ToY(double[] x) => Basis?.TransposeTimes(x) ?? x;

    /// <summary>Gives a box a little wider than the auditor's, so that bounds found on it hold there too.</summary>
    public (double[] Lower, double[] Upper) RootBox() =>
        (Model.Domain with { Gamma = Model.Domain.Gamma * (1 + 1e-12) }).Extent();

    public double[] Denominators(double[] z) =>
        Flexibilities is null ? Model.Beta.Plus(z[0], Model.RowScales!) : Model.Beta.Plus(1, Flexibilities.Times(z));

    /// <summary>Sums a value per column over each group.</summary>
    public double[] ByGroup(Func<int, double> value)
    {
        var sums = new double[GroupCount];
        for (var j = 0; j < Groups.Length; j++)
        {
            sums[Groups[j]] += value(j);
        }

        return sums;
    }

    public ProofNode.Leaf Listing(double[] u, double mu) => Leaves.Listing(Model, rowCount, u, mu);

    /// <summary>
    /// Under a shared denominator a point and a scale stand for all the soft multipliers, which takes n numbers in
    /// place of m. The auditor then rounds them in its own way, which must not cost more of the bound than can be
    /// spared.
    /// </summary>
    public ProofNode.Leaf Leaf(double[] y, double[] z, double[] u, double mu, double[] widths, double spare) =>
        Model.SharesDenominator
        && rowCount > 2 * y.Length
        && roundingSlope * y.Norm() * widths.Norm() <= spare * (1 + z[0])
            ? Listing(HardRows.Length == 0 ? [] : Vectors.Build(u.Length, i => isHard[i] ? u[i] : 0), mu) with
            {
                Point = ValueList.Own(ToX(y)),
                Scale = 1 / (1 + z[0]),
            }
            : Listing(u, mu);

    /// <summary>
    /// Most eigenvectors of the Hessian are stiff and close at once. A variable that sits on a bound keeps its own
    /// axis.
    /// </summary>
    private static ConstraintMatrix? SoftAxes(CostModel model, Candidate incumbent)
    {
        var (x, n) = (incumbent.X, model.Size);
        var weights = Vectors.Build(model.Rows.Count, i =>
            (incumbent.Violations[i] != 0 ? 1 : 0.02) / (model.Beta[i] > 0 ? model.Beta[i] : 1)
        );
        var free = Vectors.Indexes(n, j => x[j] > model.Domain.Lower[j] && x[j] < model.Domain.Upper[j]);

        // Where bounds hold many of the variables they shape the problem more than the rows do.
        if (3 * free.Length <= 2 * n)
        {
            free = Vectors.Indexes(n, j =>
                double.IsInfinity(model.Domain.Lower[j]) && double.IsInfinity(model.Domain.Upper[j])
            );
        }

        if (free.Length < 2)
        {
            return null;
        }

        var vectors = Spectrum.Eigenvectors(Gram.Of(model.Rows.Matrix, weights).Restricted(free));
        var basis = new double[n * n];
        for (var j = 0; j < n; j++)
        {
            basis[j * n + j] = 1;
        }

        for (var k = 0; k < free.Length; k++)
        {
            for (var l = 0; l < free.Length; l++)
            {
                basis[free[l] * n + free[k]] = vectors[k][l];
            }
        }

        return new(n, n, basis);
    }

    /// <summary>In the new coordinates the bounds of the rotated variables become hard rows.</summary>
    private static CostModel Rotated(CostModel model, ConstraintMatrix basis, int rowCount)
    {
        var (n, rows, domain) = (model.Size, model.Rows, model.Domain);
        var bounded = Vectors.Indexes(n, j =>
            !Claim.IsOwnAxis(basis, j) && (double.IsFinite(domain.Lower[j]) || double.IsFinite(domain.Upper[j]))
        );
        var (a, values) = (MatrixLayout.Dense(rows.Matrix), new double[(rows.Count + bounded.Length) * n]);
        for (var i = 0; i < rows.Count; i++)
        {
            basis.TransposeTimes(a.Row(i).Values.ToArray()).CopyTo(values, i * n);
        }

        for (var k = 0; k < bounded.Length; k++)
        {
            basis.Row(bounded[k]).Values.CopyTo(values.AsSpan((rows.Count + k) * n));
        }

        double[] Kept(double[] bounds, double absent) =>
            Vectors.Build(n, j => Claim.IsOwnAxis(basis, j) ? bounds[j] : absent);
        double[] beta = [.. model.Beta, .. new double[bounded.Length]];
        return model with
        {
            Rows = new(
                new(beta.Length, n, values),
                [.. rows.Lower, .. bounded.Select(j => domain.Lower[j])],
                [.. rows.Upper, .. bounded.Select(j => domain.Upper[j])]
            ),
            Domain = new(
                Kept(domain.Lower, double.NegativeInfinity),
                Kept(domain.Upper, double.PositiveInfinity),
                domain.Gamma
            ),
            Beta = beta,
            RowScales = model.SharesDenominator ? beta : [.. model.RowScales!, .. new double[bounded.Length]],
            Origins =
                bounded.Length == 0
                    ? model.Origins
                    : [.. Enumerable.Range(0, rows.Count).Select(model.Origin), .. bounded.Select(j => rowCount + j)],
        };
    }
}

using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Search;

/// <summary>
/// An iterate of a sparse relaxation. The box holds x, z and the values of the <see cref="LiftedRows"/>, to which the
/// multipliers belong.
/// </summary>
internal sealed record LiftedIterate(SearchSpace Space, Region Region, BoxPoint Box, Vec Multipliers)
{
    /// <summary>
    /// The start keeps this share of each side away from its ends, or less where the ball is smaller.
    /// </summary>
    private const double SideMargin = 0.25;

    public Vec X => Box.Values[..Space.Model.Size];

    public Vec Z => Box.Values.Slice(Space.Model.Size, Space.GroupCount);

    /// <summary>Gets the multipliers of the model's own rows.</summary>
    public Vec U => Space.Model.Rows.Admissible(Multipliers[..Space.Model.Rows.Count]);

    public bool IsPrecise { get; init; }

    public long Work { get; init; }

    /// <summary>Starts well inside, with a barrier as large as a row's cost there.</summary>
    public static LiftedIterate Start(SearchSpace space, Region region, double target)
    {
        var (rows, gamma) = (space.Model.Rows, space.Model.Domain.Gamma);
        var farthest = Vectors.Sum(space.Model.Size, j => Math.Pow(Math.Max(-region.Lower[j], region.Upper[j]), 2));
        var share = SideMargin * Math.Min(1, Math.Sqrt(gamma / farthest));
        var margins = region.Widths.Times(share);
        var x = BoxPoint.Inside(region.Y, margins, region.Lower, region.Upper).Values;

        var errors = space.ChordErrors(region, x);
        var z = space.ByGroup(j => x[j] * x[j]).Plus(2 * share, errors);
        var zMargins = errors.Map(error => share * error + Precision.Tiny);

        var values = space.Lifted.Values(region, x, z);
        var excess = rows.Excess(values[..rows.Count]);
        var rowMargins = Vec.Build(rows.Count, i =>
            Math.Max(Math.Abs(excess[i]), Tolerances.Magnitude(rows.Matrix.Row(i), margins, 0)) + Precision.Tiny
        );

        var (lower, upper) = Limits(space, region, errors, ballMayBind: farthest > gamma);
        var allMargins = Vec.Join(
            margins,
            zMargins,
            rowMargins,
            zMargins,
            zMargins,
            [SideMargin * Math.Min(gamma, farthest)]
        );
        var denominators = space.Denominators(z);
        var rowCosts = Candidate.Multipliers(rowMargins, denominators).Dot(rowMargins);
        var box = BoxPoint
            .Inside(Vec.Join(x, z, values), allMargins, lower, upper)
            .Centred(Math.Max(target, rowCosts / rows.Count));
        return new(space, region, box, box.NetMultipliers()[(x.Length + z.Length)..]);
    }

    /// <summary>
    /// A group of fixed variables has a fixed z. Without the ball and rho, z rises to its chord, and needs no squares
    /// below it.
    /// </summary>
    private static (Vec Lower, Vec Upper) Limits(SearchSpace space, Region region, Vec errors, bool ballMayBind)
    {
        const double None = double.PositiveInfinity;
        var (model, shortest) = (space.Model, region.Box.Shortest);
        var least = space.ByGroup(j => shortest[j] * shortest[j]);
        var most = Vec.Build(least.Length, g => errors[g] > 0 ? None : least[g]);
        var ofChords = errors.Map(error => error > 0 ? 0 : None);
        var ofSquares = ballMayBind || model.Rho > 0 ? ofChords : Vec.Filled(least.Length, None);
        return (
            Vec.Join(region.Lower, least, model.Rows.Lower, Vec.Filled(2 * least.Length + 1, -None)),
            Vec.Join(
                region.Upper,
                most,
                model.Rows.Upper,
                ofChords,
                ofSquares,
                [ballMayBind ? model.Domain.Gamma : None]
            )
        );
    }
}

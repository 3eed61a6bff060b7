using PureCorrect.Convex;
using PureCorrect.Numerics;

namespace PureCorrect.Global;

/// <summary>
/// A region that misses the ball or one hard row holds no point, and a large multiplier on that constraint proves any
/// bound.
/// </summary>
internal static class EmptyRegion
{
    public static ProvedBound? Proof(SearchSpace space, Region region, double target)
    {
        var (model, rows) = (space.Model, space.Model.Rows);
        var excess =
            new Domain(region.Lower, region.Upper, 0).Shortest.SquaredNorm() * (1 - 1e-11) - model.Domain.Gamma;
        if (excess > 0)
        {
            return new(2 * target, new(4 * target / excess, [], []));
        }

        foreach (var i in space.HardRows)
        {
            var row = rows.Matrix.Row(i).Values.ToArray();
            var centre = Vectors.Dot(row, region.Lower.Plus(1, region.Upper)) / 2;
            var spread = Vectors.Sum(row.Length, j => Math.Abs(row[j]) * (region.Upper[j] - region.Lower[j])) / 2;
            var violation = Vectors.Excess(centre, rows.Lower[i] - spread, rows.Upper[i] + spread);
            if (Math.Abs(violation) > 1e-9 * (Math.Abs(centre) + spread))
            {
                return new(
                    2 * target,
                    space.Listing(Vectors.Build(rows.Count, k => k == i ? 2 * target / violation : 0), 0)
                );
            }
        }

        return null;
    }
}

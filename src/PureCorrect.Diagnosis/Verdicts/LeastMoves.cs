using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using PureCorrect.Numerics;
using PureCorrect.Propagation;

namespace PureCorrect.Diagnosis.Verdicts;

/// <summary>
/// The least total move of some sides that are known to have to move. Each such row is turned round, so that it must be
/// violated, and its violation is minimised. That needs no elastic columns, so the engine keeps its basis.
/// </summary>
internal static class LeastMoves
{
    public static Verdict Of(MixedSystem mixed, IEnumerable<RowSide> sides, Solver solver)
    {
        var system = mixed.System;
        double[] lower = [.. system.RowLower];
        double[] upper = [.. system.RowUpper];
        var signs = new double[system.RowCount];
        foreach (var (row, sign) in sides)
        {
            (lower[row], upper[row]) =
                sign > 0 ? (upper[row], double.PositiveInfinity) : (double.NegativeInfinity, lower[row]);
            signs[row] = sign;
        }

        var turned = mixed.WithSides(Vec.Own(lower), Vec.Own(upper));
        return FeasibilityTest.OnTrial(
            turned with
            {
                Objective = system.Matrix.AccurateTransposeTimes(Vec.Own(signs)),
            },
            solver
        );
    }

    /// <summary>
    /// Gives the value to which one side alone must move, or null if the least such move is not found.
    /// </summary>
    public static double? OfOne(MixedSystem mixed, RowSide side, Solver solver)
    {
        var system = mixed.System;
        if (Of(mixed, [side], solver) is not Verdict.Feasible { IsOptimal: true, X: var x })
        {
            return null;
        }

        var violation = system.Matrix.Violations(x, system.RowLower, system.RowUpper)[side.Row];
        return side.Sign * violation > 0 ? NewSide.Of(system, side.Row, violation, x) : null;
    }

    /// <summary>Lists the sides that a row has.</summary>
    public static IEnumerable<RowSide> SidesOf(LinearSystem system, int row) =>
        new RowSide[] { new(row, 1), new(row, -1) }.Where(side =>
            double.IsFinite(side.Sign > 0 ? system.RowUpper[row] : system.RowLower[row])
        );
}

using PureCorrect.Audit;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using PureCorrect.Numerics;
using PureCorrect.Propagation;

namespace PureCorrect.Diagnosis.Verdicts;

/// <summary>
/// Coefficient tightening. A binary with a big M switches its row off, and the least M that still does so allows the
/// same whole solutions. It leaves the engine less room to cheat within its tolerance.
/// </summary>
internal static class BigM
{
    /// <summary>The tightened M gets this much room, so that rounding cannot cut off a solution.</summary>
    private const double Room = 1e-3;

    /// <summary>An M is tightened only if that makes it this many times smaller.</summary>
    private const double LeastGain = 10;

    /// <summary>Gives a system with the same whole solutions, with the bounds that its rows imply.</summary>
    public static MixedSystem Tightened(MixedSystem mixed)
    {
        var (system, claim) = (mixed.System, mixed.ToClaim());
        var box = BoundPropagation.ImpliedBox(claim);
        var tightened = Enumerable.Range(0, system.RowCount).Select(row => OfRow(claim, box, row)).ToList();
        var matrix = system.Matrix.Map(
            (row, column, value) => tightened[row] is { } own && own.Column == column ? own.Entry : value
        );
        double Side(int row, double side) => tightened[row] is { } own && double.IsFinite(side) ? own.Side : side;
        return mixed with
        {
            System = new(
                matrix,
                [.. system.RowLower.Select((side, row) => Side(row, side))],
                [.. system.RowUpper.Select((side, row) => Side(row, side))],
                box.Lower,
                box.Upper
            ),
        };
    }

    /// <summary>Tightens the largest entry of a binary in a row with one side, if that gains enough.</summary>
    private static (int Column, double Entry, double Side)? OfRow(SideClaim claim, RootBox box, int row)
    {
        var (lower, upper) = claim.System.SidesOf(Constraint.Row(row));
        var sign = double.IsFinite(upper) ? 1 : -1;
        var terms = claim.System.Matrix.Nonzeros(row).Select(term => term with { Value = sign * term.Value }).ToList();
        var binaries = terms.FindAll(term =>
            claim.IsInteger(term.Column) && (box.Lower[term.Column], box.Upper[term.Column]) == (0, 1)
        );
        if (double.IsFinite(lower) == double.IsFinite(upper) || binaries.Count == 0)
        {
            return null;
        }

        // The row is rest + m y <= limit. With y on its tight value the rest has this much room, and else all it needs.
        var (column, m) = binaries.MaxBy(term => Math.Abs(term.Value));
        var tightRoom = (sign > 0 ? upper : -lower) - Math.Max(m, 0);
        var most = terms
            .Where(term => term.Column != column)
            .Sum(term => term.Value * (term.Value > 0 ? box.Upper : box.Lower)[term.Column]);
        var needed = Math.Max(most - tightRoom, 0);
        var least = needed + Room * (needed + Math.Abs(most));
        return least > 0 && LeastGain * least < Math.Abs(m)
            ? (column, sign * Math.CopySign(least, m), sign * (tightRoom + (m > 0 ? least : 0)))
            : null;
    }
}

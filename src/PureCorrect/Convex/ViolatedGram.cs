using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Convex;

/// <summary>
/// The generalized Hessian A^T W A over the violated rows, kept up to date by the rows that enter and leave.
/// </summary>
internal sealed record ViolatedGram(double[] Weights, SymmetricMatrix Matrix, long Work)
{
    public static ViolatedGram Of(ConstraintMatrix a, double[] weights, ViolatedGram? previous)
    {
        var (active, changed, old) = (0, 0, previous?.Weights ?? weights);
        for (var i = 0; i < weights.Length; i++)
        {
            (active, changed) = (active + (weights[i] != 0 ? 1 : 0), changed + (weights[i] != old[i] ? 1 : 0));
        }

        // Removing most of the rows would leave little but their rounding errors.
        var perRow = (long)a.ColumnCount * (a.ColumnCount + 48) / 16;
        return previous is null || changed >= active ? new(weights, Gram.Of(a, weights), active * perRow)
            : changed == 0 ? previous with { Work = 0 }
            : new(weights, Gram.Of(a, weights.Plus(-1, old), previous.Matrix), changed * perRow);
    }
}

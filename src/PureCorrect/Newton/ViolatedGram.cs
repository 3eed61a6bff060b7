using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Newton;

/// <summary>
/// The generalized Hessian A^T W A over the violated rows, kept up to date by the rows that enter and leave.
/// </summary>
internal sealed record ViolatedGram(Vec Weights, SymmetricMatrix Matrix, long Work)
{
    public static ViolatedGram Of(ConstraintMatrix a, Vec weights, ViolatedGram? previous)
    {
        var old = previous?.Weights ?? weights;
        var (active, changed) = (0, 0);
        for (var i = 0; i < weights.Length; i++)
        {
            active += weights[i] != 0 ? 1 : 0;
            changed += weights[i] != old[i] ? 1 : 0;
        }

        var workPerRow = (long)a.ColumnCount * (a.ColumnCount + 48) / 16;

        // Removing most of the rows would leave little but their rounding errors.
        if (previous is null || changed >= active)
        {
            return new(weights, Gram.Of(a, weights), active * workPerRow);
        }

        return changed == 0
            ? previous with
            {
                Work = 0,
            }
            : new(weights, Gram.Of(a, weights.Minus(old), previous.Matrix), changed * workPerRow);
    }
}

using PureCorrect.Numerics;

namespace PureCorrect.Interior;

/// <summary>
/// The rows' activities follow the variables in a box. A Newton system eliminates them, and this gets their change
/// back.
/// </summary>
internal sealed record Activities(BoxPoint Box, Vec Stiffness, Vec U, Vec Residuals)
{
    private int First => Stiffness.Length - U.Length;

    /// <summary>Gives what the elimination adds to a row's diagonal.</summary>
    public double Compliance(int row) => 1 / Stiffness[First + row];

    public Vec RightSide(Vec push)
    {
        var bottom = new double[U.Length];
        for (int i = 0, k = First; i < bottom.Length; i++, k++)
        {
            bottom[i] = Stiffness[k] > 0 ? (U[i] + push[k]) / Stiffness[k] - Residuals[i] : 0;
        }

        return Vec.Own(bottom);
    }

    /// <summary>Gives the change of the variables, and then of the activities.</summary>
    public Vec Change(Vec push, Vec dx, Vec du)
    {
        var change = new double[Stiffness.Length];
        for (var j = 0; j < dx.Length; j++)
        {
            change[j] = Box.IsFixed(j) ? 0 : dx[j];
        }

        for (int i = 0, k = First; i < du.Length; i++, k++)
        {
            var stays = Box.IsFixed(k) || Stiffness[k] == 0;
            change[k] = stays ? 0 : (U[i] + push[k] + du[i]) / Stiffness[k];
        }

        return Vec.Own(change);
    }
}

using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Costs;

/// <summary>The kind of a cost: the form of the s_ij in its denominators d_i = Beta_i + sum_j s_ij x_j^2.</summary>
internal abstract record Flexibility
{
    private Flexibility() { }

    /// <summary>No coefficient changes. The denominators are constant, and the cost is convex.</summary>
    public sealed record None : Flexibility;

    /// <summary>
    /// s_ij = RowScales_i Mask_j, where the mask is 0 for a frozen column and 1 otherwise. With IsShared the row scales
    /// are Beta, so every d_i is Beta_i times the same 1 + sum Mask_j x_j^2.
    /// </summary>
    public sealed record RankOne(Vec RowScales, Vec Mask, bool IsShared) : Flexibility
    {
        public double FlexibleColumnCount => Mask.SquaredNorm();

        /// <summary>Gets a value indicating whether the denominators depend on |x| alone.</summary>
        public bool IsIsotropic => FlexibleColumnCount == Mask.Length;
    }

    /// <summary>Each s_ij stands in the place of its coefficient.</summary>
    public sealed record Entrywise(ConstraintMatrix Entries) : Flexibility
    {
        /// <summary>Gives u_i s_ij x_j: how the growth of a denominator bends its row.</summary>
        public ConstraintMatrix Bend(Vec u, Vec x) => Entries.Map((i, j, value) => u[i] * value * x[j]);
    }
}

using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>
/// A point of the sphere problem (12) and how well it meets conditions (13). They prove it globally optimal if lambda
/// is not negative or all rows are equalities.
/// </summary>
/// <param name="X">The point.</param>
/// <param name="Value">The objective |(Ax - b)+|^2.</param>
/// <param name="Lambda">The multiplier of the sphere that fits the first condition best.</param>
/// <param name="StationarityResidual">The length of A^T (Ax - b)+ + lambda x.</param>
/// <param name="SphereResidual">The difference |x|^2 - beta.</param>
/// <param name="LeastEigenvalue">
/// The least eigenvalue of H + lambda I, where H is the Gram matrix of the violated rows and the equalities.
/// </param>
public sealed record KktConditions(
    ValueList<double> X,
    double Value,
    double Lambda,
    double StationarityResidual,
    double SphereResidual,
    double LeastEigenvalue
);

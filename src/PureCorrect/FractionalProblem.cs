using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>
/// The three problems of the introduction, under the paper's numbers. Each minimises |(Ax - b)+|^2 / (1 + |x|^2).
/// </summary>
public static class FractionalProblem
{
    /// <summary>Solves (1), with no limit on x. The status says if the infimum is not attained.</summary>
    public static Either<SolverError, Repair> Unconstrained(LinearSystem system) => Regularized(system, 0);

    /// <summary>Solves (2), which adds rho |x|^2.</summary>
    public static Either<SolverError, Repair> Regularized(LinearSystem system, double rho) =>
        Corrector.Solve(system, new() { Gamma = double.PositiveInfinity, Rho = rho });

    /// <summary>Solves (3), with |x|^2 &lt;= gamma.</summary>
    public static Either<SolverError, Repair> InBall(
        LinearSystem system,
        double gamma,
        SolveMethod method = SolveMethod.Auto
    ) => Corrector.Solve(system, new() { Gamma = gamma }, new() { Method = method });
}

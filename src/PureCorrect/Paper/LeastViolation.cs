using LanguageExt;
using PureCorrect.Conflicts;
using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Interior;
using PureCorrect.Model;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>The convex problems of section 2: make the violations as small as possible.</summary>
public static class LeastViolation
{
    /// <summary>The multipliers are right to about the root of the gap, so it is as small as doubles allow.</summary>
    private const double DualGap = 1e-14;

    /// <summary>
    /// Solves (4), min |(Ax - b)+|^2, by the generalized Newton method from the given start or the origin. A large
    /// sparse system is solved without a dense Hessian.
    /// </summary>
    public static Either<SolverError, LeastViolationPoint> Solve(
        LinearSystem system,
        ValueList<double>? start = null
    ) =>
        from rows in PaperScope.FreeRows(
            system,
            () => start is null ? null : Checks.Point("the start", start, system.ColumnCount),
            needsOnlyProducts: true
        )
        from model in Model(system, double.PositiveInfinity)
        select Describe(model, Minimiser(model, start ?? ValueList.Repeat(0, system.ColumnCount)));

    /// <summary>
    /// Solves (5), max -2 b.u - |u|^2 with A^T u = 0 and u &gt;= 0, by an interior-point method that never forms the
    /// residual of (4).
    /// </summary>
    public static Either<SolverError, DualPoint> SolveDual(LinearSystem system) =>
        from rows in PaperScope.FreeRows(system)
        from model in Model(system, double.PositiveInfinity)
        let u = InteriorPoint.Solve(LeastSquares.Of(model), DualGap).Multipliers
        let lagrangian = Lagrangian.Of(model, u, [])
        select new DualPoint(u.ToValueList(), -2 * lagrangian.Support - lagrangian.Penalty);

    /// <summary>Solves (7), which is (4) with |x|^2 &lt;= beta. Variable bounds are kept.</summary>
    public static Either<SolverError, LeastViolationPoint> SolveInBall(LinearSystem system, double beta) =>
        from model in Model(system, beta)
        select Describe(model, ConvexSolver.Solve(model).Point.X);

    private static Vec Minimiser(CostModel model, Vec start) =>
        model.Size <= Sphere.SizeLimit
            ? DenseNewton.Minimise(model, start).Point.X
            : SparseSolver.Run(LeastSquares.Of(model), start: start).Last().Point.X;

    private static Either<SolverError, CostModel> Model(LinearSystem system, double gamma) =>
        from problem in Problem.Create(system, new() { Change = ChangeMode.Rhs, Gamma = gamma })
        let model = Formulation.Of(problem)
        from feasible in HardConstraints.Meet(problem, model)
        select model;

    private static LeastViolationPoint Describe(CostModel model, Vec x)
    {
        var residual = model.Rows.Violations(x);
        return new(x.ToValueList(), residual.ToValueList(), residual.SquaredNorm());
    }
}

using PureCorrect.Audit;
using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Tests.Library;

/// <summary>The gradient steps that large dense models get before Newton's.</summary>
public class SpectralGradientTests
{
    private const int Columns = 250;
    private const int RowCount = 5003;

    [Theory]
    [InlineData(0.01, -Inf, 0)]
    [InlineData(0.01, 0, 0)]
    [InlineData(0.001, -0.001, 300)]
    public void TheyFindNewtonsMinimumAndProveIt(double gamma, double lower, double rho)
    {
        var system = Dense(spread: 1, lower);
        var settings = new RepairSettings
        {
            Change = ChangeMode.Rhs,
            Gamma = gamma,
            Rho = rho,
        };
        var model = Formulation.Of(Problem.Create(system, settings).Value());
        var (solution, newton) = (ConvexSolver.Solve(model), DenseNewton.Minimise(model, Vec.Zeros(Columns)));
        Assert.Contains(solution.Point.X, SpectralGradient.Run(model).Select(step => step.Point.X));
        AtMost(solution.Point.X.Minus(newton.Point.X).Norm(), 1e-5 * newton.Point.X.Norm());
        Near(newton.BallMultiplier, solution.BallMultiplier, 1e-4);

        var repair = Corrector.Solve(system, settings).Value();
        Assert.Equal(RepairStatus.Optimal, repair.Status);
        Assert.True(Auditor.Check(system, repair.Certificate).IsValid);
    }

    [Theory]
    [InlineData(1000, 0.001)]
    [InlineData(1, 100)]
    public void AnIllConditionedModelOrASlackBallIsLeftToNewton(double spread, double gamma)
    {
        var problem = Problem.Create(Dense(spread, -Inf), new() { Change = ChangeMode.Rhs, Gamma = gamma }).Value();
        Assert.Empty(SpectralGradient.Run(Formulation.Of(problem)));
        Assert.Equal(RepairStatus.Optimal, Corrector.Solve(problem.System, problem.Settings).Value().Status);
    }

    /// <summary>The columns' scales range from 1 to the spread.</summary>
    private static LinearSystem Dense(double spread, double lower)
    {
        var random = new Random(1);
        var scales = Vec.Build(Columns, j => Math.Pow(spread, j / (Columns - 1.0)));
        var values = Vec.Build(RowCount * Columns, k => scales[k % Columns] * (random.NextDouble() - 0.5));
        return LinearSystem
            .Create(
                new ConstraintMatrix(RowCount, Columns, values.ToArray()),
                ValueList.Repeat(-Inf, RowCount),
                Vec.Build(RowCount, _ => random.NextDouble() - 0.8).ToValueList(),
                ValueList.Repeat(lower, Columns)
            )
            .Value();
    }
}

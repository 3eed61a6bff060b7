using FsCheck;
using PureCorrect.Audit;

namespace PureCorrect.Properties.Laws;

/// <summary>
/// The units of variables and of protected rows do not alter a verdict, and nor does the default ball.
/// </summary>
public class UnitLaws
{
    [Fact]
    public void TheLeastChangeOfSidesIsTheSameInMixedUnits() => Trial.Holds(Planning.Any, 1000, (model, coverage) =>
        {
            var settings = new RepairSettings { Change = ChangeMode.Rhs, ProtectedRows = model.ProtectedRows };
            var system = Mixed(model);
            var (plain, mixed) = (Corrector.Solve(model.System, settings), Corrector.Solve(system, settings));
            if (coverage.Expect(0.02, "the protected rows conflict", plain.IsLeft))
            {
                Assert.IsType<SolverError.HardConflict>(mixed.Swap().Value());
                return;
            }

            var (expected, repair) = (plain.Value(), mixed.Value());
            var isConsistent = coverage.Expect(0.1, "consistent", expected.Status == RepairStatus.Consistent);
            Assert.Equal(isConsistent, repair.Status == RepairStatus.Consistent);
            Near(expected.Objective, repair.Objective, 1e-6, 1e-18);
            Assert.False(repair.GammaBinds);
            Assert.Null(Auditor.Check(system, repair.Certificate, repair.RepairedSystem().Value()).Reason);
            coverage.Expect(0.45, "proved optimal", repair.Status == RepairStatus.Optimal);
        });

    [Fact]
    public void AGivenBallIsSaidToBindIfALargerOneIsCheaper() => Trial.Holds(Planning.Any, 300, (model, coverage) =>
        {
            var settings = new RepairSettings { Change = ChangeMode.Rhs, ProtectedRows = model.ProtectedRows };
            var held = Corrector.Solve(Mixed(model), settings with { Gamma = 10 * model.Units(1, 12)[0] });
            if (!coverage.Expect(0.4, "the ball meets the protected rows", held.IsRight))
            {
                return;
            }

            var isDearer =
                held.Value().Objective > Corrector.Solve(model.System, settings).Value().Objective * (1 + 1e-6) + 1e-18;
            if (coverage.Expect(0.2, "the ball binds", isDearer))
            {
                Assert.True(held.Value().GammaBinds);
            }
        });

    [SeededProperty(300)]
    public Property ASolvableModelIsConsistentInEveryModeHoweverFarOutItsSolutionsLie() =>
        Trial.ForAll(Planning.Any, model =>
        {
            var solvable = model.Solvable(Math.Pow(10, model.Whole(1, 13, 0, 9)[0]));
            var system = Planning.InUnits(
                solvable,
                model.Units(model.RowCount, 10),
                model.Units(model.ColumnCount, 11)
            );
            Assert.All(Enum.GetValues<ChangeMode>(), mode =>
                Assert.Equal(
                    RepairStatus.Consistent,
                    Corrector.Solve(system, new() { Change = mode, ProtectedRows = model.ProtectedRows }).Value().Status
                )
            );
            Assert.True(Corrector.Explain(Problem.Create(system).Value()).Value().IsNone);
        });

    [SeededProperty(60)]
    public Property NearlyParallelRowsThatMeetFarOutAreConsistent() => Trial.ForAll(Planning.Any, model =>
        {
            // x - y >= 1 and x - (1 + tilt) y <= 0 meet from y = 1 / tilt on.
            var tilt = Math.Pow(10, -model.Whole(1, 13, 1, 7)[0]);
            var matrix = ConstraintMatrix
                .FromEntries(2, 2, [(0, 0, -1), (0, 1, 1), (1, 0, 1), (1, 1, -1 - tilt)])
                .Value();
            var wedge = LinearSystem
                .Create(matrix, [double.NegativeInfinity, double.NegativeInfinity], [-1, 0])
                .Value();
            var system = Planning.InUnits(wedge, [1, 1], model.Units(2, 11));
            Assert.All(Enum.GetValues<ChangeMode>(), mode =>
                Assert.Equal(RepairStatus.Consistent, Corrector.Solve(system, new() { Change = mode }).Value().Status)
            );
        });

    private static LinearSystem Mixed(Planning model)
    {
        double[] rows =
        [
            .. model.Units(model.RowCount, 10).Select((unit, i) => model.ProtectedRows.Contains(i) ? unit : 1),
        ];
        return Planning.InUnits(model.System, rows, model.Units(model.ColumnCount, 11));
    }
}

using PureCorrect.Paper;

namespace PureCorrect.Tests.Library;

public class InputTests
{
    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(1e200)]
    public void ABadCoefficientIsReportedWithItsPlace(double value)
    {
        double[,] small =
        {
            { 1, 2 },
            { value, 4 },
        };
        var large = new double[100, 100];
        large[70, 3] = value;
        Assert.True(Corrector.Solve(small, [1, 2]).Error() is SolverError.InvalidValue { Row: 1, Column: 0 });
        Assert.True(ConstraintMatrix.FromArray(large).Error() is SolverError.InvalidValue { Row: 70, Column: 3 });
    }

    [Fact]
    public void EachOtherFaultHasItsOwnCase()
    {
        double[,] a =
        {
            { 1 },
            { -1 },
        };
        var system = Rows("x <= 1", "x >= 3");
        Assert.True(Corrector.Solve(a, [1, double.NaN]).Error() is SolverError.InvalidValue { Row: 1 });
        Assert.True(Corrector.Solve(a, [1]).Error() is SolverError.SizeMismatch { Expected: 2, Actual: 1 });
        Assert.IsType<SolverError.EmptyModel>(Corrector.Solve(new double[0, 0], []).Error());
        Assert.True(
            Corrector.Solve(a, [1, 1], new() { Gamma = -1 }).Error() is SolverError.InvalidValue { Name: "gamma" }
        );
        Assert.True(
            Corrector.Solve(a, [1, 1], new() { Weights = [1, 0] }).Error() is SolverError.InvalidValue { Row: 1 }
        );
        Assert.True(
            Corrector.Solve(a, [1, 1], new() { ProtectedRows = [2] }).Error() is SolverError.InvalidValue { Value: 2 }
        );
        Assert.True(
            Corrector.Solve(a, [1, 1], options: new() { Gap = 2 }).Error()
                is SolverError.InvalidValue { Name: "the gap" }
        );
        Assert.Equal(new SolverError.BallMissesBounds(4, 9), Corrector.Solve(system, new() { Gamma = 4 }).Error());
        Assert.IsType<SolverError.Unsupported>(Sphere.Solve(system, 1).Error());
        Assert.IsType<SolverError.Unsupported>(
            Corrector
                .Solve(system, new() { Change = ChangeMode.Relative }, new() { Method = SolveMethod.Paper })
                .Error()
        );
    }

    [Fact]
    public void ProtectedRowsAndBoundsThatConflictAreNamed() =>
        Assert.Equal(
            new SolverError.HardConflict(new([1], [new(0, true), new(1, true)], true)),
            Corrector.Solve(Rows("x - y <= 0|x + y >= 5", "x <= 2|y <= 2"), new() { ProtectedRows = [1] }).Error()
        );

    [Theory]
    [InlineData("x + y + z >= 3|x + y + z <= 1", 2)]
    [InlineData("0 x <= -1|x + 0 y >= 0", 1)]
    [InlineData("x >= 3|x >= 3|x <= 0", 6)]
    [InlineData("x + y = 2|x - y = 0", 0)]
    public void DegenerateShapesJustWork(string rows, double leastSquares)
    {
        Near(
            leastSquares,
            Corrector.Solve(Rows(rows), new() { Change = ChangeMode.Rhs }).Value().Objective,
            1e-9,
            1e-25
        );
        Assert.All(Enum.GetValues<ChangeMode>(), mode =>
            Assert.Equal(
                leastSquares > 0 ? RepairStatus.Optimal : RepairStatus.Consistent,
                Corrector.Solve(Rows(rows), new() { Change = mode }, new() { Gap = 1e-3 }).Value().Status
            )
        );
    }

    [Fact]
    public void ASystemWithoutRowsIsConsistent() =>
        Assert.Equal([2], Corrector.Solve(Rows(string.Empty, "x >= 2")).Value().X);

    [Theory]
    [InlineData(0, "x free", 1)]
    [InlineData(4, "x >= 2", 1.8)]
    public void ABallWithOnePointIsProved(double gamma, string bounds, double objective)
    {
        var repair = Corrector.Solve(Rows("x <= -1", bounds), new() { Gamma = gamma }).Value();
        Near(objective, repair.Objective, 1e-12);
        Assert.Equal(RepairStatus.Optimal, repair.Status);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(1e9)]
    public void TheToleranceForConsistentDoesNotDependOnScale(double scale)
    {
        double[,] a =
        {
            { scale, -scale, 0 },
            { -scale, scale, 0 },
            { 0, -scale, 0 },
            { 0, 0, -1 },
        };
        RepairStatus Status(double shortfall, double far) =>
            Corrector
                .Solve(a, [0, -scale * shortfall, -scale * 1e6, -far], new() { Change = ChangeMode.Rhs })
                .Value()
                .Status;
        Assert.NotEqual(RepairStatus.Consistent, Status(1e-4, 1));
        Assert.NotEqual(RepairStatus.Consistent, Status(1e-4, 1e10));
        Assert.Equal(RepairStatus.Consistent, Status(0, 1));
    }

    [Theory]
    [InlineData("x + 2 y >= 6|x + 2 y <= 4|1 <= z <= 9", 1, 2, 1)]
    [InlineData("x + 2 y = 6|x + 2 y = 4|z >= 3", 1, 2, 3)]
    [InlineData("x + 2 y = -6|x + 2 y >= -4|z - x <= -3", 7.0 / 9, -26.0 / 9, -20.0 / 9)]
    [InlineData("x + y + z >= 3|x <= 50|y <= 70", 1, 1, 1)]
    public void OfManyEqualRepairsTheOneWithTheShortestXIsGiven(string rows, double x, double y, double z)
    {
        var system = Rows(rows, "x free|y free|z free");
        var repair = Corrector.Solve(system, new() { Change = ChangeMode.Rhs }).Value();
        Assert.All(repair.X.Zip([x, y, z]), pair => Near(pair.Item2, pair.Item1, 0, 1e-3));
        Near(10 * (1 + x * x + y * y + z * z), repair.Gamma, 0.1);
    }

    [Fact]
    public void RoundingInDecimalDataIsNoConflict() =>
        Assert.Equal(RepairStatus.Consistent, Corrector.Solve(Rows("x = 0.1|y = 0.2|x + y = 0.3")).Value().Status);

    [Fact]
    public void ARelativeRepairMovesEachSideOfARangeByItsOwnSize()
    {
        var repair = Corrector
            .Solve(Rows("1 <= x <= 1000", "x = 0.5"), new() { Change = ChangeMode.Relative, FrozenColumns = [0] })
            .Value();
        Near(0.25, repair.Objective, 1e-12);
        Assert.Equal(1000, repair.Changes[0].Upper);
    }

    [Fact]
    public void ARelativeRepairNeverMovesAZeroSide()
    {
        var repair = Corrector.Solve(Rows("x - y >= 0", "x = 1|y = 2"), new() { Change = ChangeMode.Relative }).Value();
        Near(0.2, repair.Objective, 1e-12);
        Assert.Equal(0, repair.RepairedSystem().Value().RowLower[0]);
    }

    [Fact]
    public void TheSearchClosesAroundAProtectedEquality()
    {
        var repair = Corrector
            .Solve(
                Rows("0.75 x = -1.25|x = 2|0.015625 y = 0", "-1 <= x <= 1.5|y >= 0.25"),
                new()
                {
                    Gamma = 17,
                    ProtectedRows = [1],
                    SoftBounds = true,
                }
            )
            .Value();
        Near(0.25 + (2.75 * 2.75 + 13.0 / 4096) / 18, repair.Objective, 1e-9);
        Assert.Equal(RepairStatus.Optimal, repair.Status);
    }

    [Fact]
    public void SoftBoundsMendCrossedBounds()
    {
        var system = Rows("x >= 0", "3 <= x <= 1");
        Assert.IsType<SolverError.HardConflict>(Corrector.Solve(system).Error());
        Assert.All(
            Corrector.Solve(system, new() { SoftBounds = true, Change = ChangeMode.Rhs }).Value().BoundChanges,
            change => Near(2, change.After, 1e-9)
        );
    }
}

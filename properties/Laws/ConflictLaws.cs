namespace PureCorrect.Properties.Laws;

/// <summary>What explain promises.</summary>
public class ConflictLaws
{
    [Fact]
    public void AConflictIsIrreducible() => Trial.Holds(Systems.Of(Systems.WellScaled), 100, (instance, coverage) =>
        {
            var (system, settings) = General.Of(instance);
            var conflict = Corrector.Explain(Problem.Create(system, settings).Value()).Value().Value();
            RepairStatus StatusWithout(object dropped) =>
                Corrector
                    .Solve(
                        LinearSystem
                            .Create(
                                system.Matrix,
                                [
                                    .. system.RowLower.Select(
                                        (side, i) =>
                                            conflict.Rows.Contains(i) && !i.Equals(dropped)
                                                ? side
                                                : double.NegativeInfinity
                                    ),
                                ],
                                [
                                    .. system.RowUpper.Select(
                                        (side, i) =>
                                            conflict.Rows.Contains(i) && !i.Equals(dropped)
                                                ? side
                                                : double.PositiveInfinity
                                    ),
                                ],
                                [
                                    .. system.Lower.Select(
                                        (bound, j) =>
                                            new VariableBound(j, false) is var member
                                            && conflict.Bounds.Contains(member)
                                            && !member.Equals(dropped)
                                                ? bound
                                                : double.NegativeInfinity
                                    ),
                                ],
                                [
                                    .. system.Upper.Select(
                                        (bound, j) =>
                                            new VariableBound(j, true) is var member
                                            && conflict.Bounds.Contains(member)
                                            && !member.Equals(dropped)
                                                ? bound
                                                : double.PositiveInfinity
                                    ),
                                ]
                            )
                            .Value(),
                        new() { Change = ChangeMode.Rhs }
                    )
                    .Value()
                    .Status;
            Assert.True(conflict.IsIrreducible);
            Assert.NotEqual(RepairStatus.Consistent, StatusWithout(null));
            Assert.All([.. conflict.Rows, .. conflict.Bounds], (object member) =>
                Assert.Equal(RepairStatus.Consistent, StatusWithout(member))
            );
            coverage.Expect(0.15, "a bound takes part", conflict.Bounds.Count > 0);
        });
}

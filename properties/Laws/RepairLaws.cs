using PureCorrect.Audit;
using PureCorrect.Convex;
using PureCorrect.Global;
using PureCorrect.Numerics;

namespace PureCorrect.Properties.Laws;

/// <summary>What every repair must satisfy, in every change mode.</summary>
public class RepairLaws
{
    [Fact]
    public void TheDefaultIsNeverWorseThanBruteForce() => Trial.Holds(Systems.Sized(1, 3, Systems.Every), 300, (instance, coverage) =>
    {
        var repair = Corrector.Solve(instance.Built).Value();
        var least = BruteForce.Minimum(instance.Built, repair.Certificate.Settings);
        AtMost(repair.Objective, least, 1e-6);
        AtMost(repair.LowerBound, least, 1e-7);
        coverage.Expect(0.95, "optimal", repair.Status == RepairStatus.Optimal);
        coverage.Expect(0.2, "the proof needs a search", repair.Certificate.Tree.Count > 1);
        foreach (var size in new[] { 1, 2, 3 })
        {
            coverage.Expect(0.1, $"{size} variables", repair.X.Count == size);
        }
    });

    [Fact]
    public void EveryModeMatchesBruteForceInThePlane() => Trial.Holds(Systems.Planar(Systems.WellScaled), 300, (instance, coverage) =>
    {
        var (system, settings) = General.Of(instance);
        var repair = General.Of(instance).Solve();
        coverage.Expect(0.02, "no repair exists", repair is null);
        if (repair is null)
        {
            return;
        }

        var least = BruteForce.Minimum(system, settings);
        Near(BruteForce.CostFunction(system, settings, 1e-8)([.. repair.X]), repair.Objective, 1e-9, 1e-20);
        AtMost(repair.LowerBound, least, 1e-9);

        // With a zero right-hand side, a relative cost jumps at x = 0, and only a proof promises the global minimum.
        if (coverage.Expect(0.8, "optimal", repair.Status == RepairStatus.Optimal) || settings.Change != ChangeMode.Relative)
        {
            AtMost(repair.Objective, least, 2e-6);
        }

        foreach (var mode in Enum.GetValues<ChangeMode>())
        {
            coverage.Expect(0.15, $"{mode}", settings.Change == mode);
        }

        coverage.Expect(0.15, "protected rows", settings.ProtectedRows.Count > 0);
        coverage.Expect(0.3, "weights", settings.Weights.Count > 0);
        coverage.Expect(0.04, "a bound moves", repair.BoundChanges.Count > 0);
    });

    [Fact]
    public void TheRepairedSystemHoldsAtXAndIsAsFarAsTheObjectiveSays() => Trial.Holds(Systems.Of(Systems.WellScaled), 200, (instance, coverage) =>
    {
        var (system, settings) = General.Of(instance);
        if (General.Of(instance).Solve(new() { Effort = SolveEffort.LocalOnly }) is var repair && !coverage.Expect(0.8, "a repair exists", repair is not null))
        {
            return;
        }

        var (repaired, size) = (repair.RepairedSystem().Value(), settings.Rho * repair.X.SquaredNorm());
        double Squared(double before, double after) => before == after ? 0 : Math.Pow((after - before) / (settings.Change == ChangeMode.Relative ? before : 1), 2);
        for (var i = 0; i < system.RowCount; i++)
        {
            var activity = repair.X.Select((value, j) => repaired.Matrix[i, j] * value).Sum();
            Assert.InRange(activity, repaired.RowLower[i] - 1e-8, repaired.RowUpper[i] + 1e-8);
            var sides = Squared(system.RowUpper[i], repaired.RowUpper[i]) + (system.RowLower[i] == system.RowUpper[i] ? 0 : Squared(system.RowLower[i], repaired.RowLower[i]));
            size += (settings.Weights.Count > 0 ? settings.Weights[i] : 1) * (sides + repair.X.Select((_, j) => Squared(system.Matrix[i, j], repaired.Matrix[i, j])).Sum());
        }

        size += repair.X.Select((_, j) => Squared(system.Lower[j], repaired.Lower[j]) + Squared(system.Upper[j], repaired.Upper[j])).Sum();
        Near(repair.Objective, size, 1e-7, 1e-20);
        Assert.Null(Auditor.Check(system, repair.Certificate, repaired).Reason);
    });

    [Fact]
    public void TheDenseAndSparsePathsAgree() => Trial.Holds(Systems.Of(Systems.Every), 200, (instance, coverage) =>
    {
        var (system, settings) = General.Of(instance);
        var dense = CostModel.Of(Problem.Create(system, settings with { ProtectedRows = [], Change = settings.Change == ChangeMode.Relative ? ChangeMode.Nonzeros : settings.Change }).Value());
        var sparse = dense with { Rows = new(MatrixLayout.Sparse(dense.Rows.Matrix), dense.Rows.Lower, dense.Rows.Upper) };
        sparse = dense.Flexibilities is null ? sparse : sparse with { Flexibilities = sparse.Rows.Matrix.Map((i, j, _) => dense.Flexibilities[i, j]) };
        var byNewton = DenseNewton.Minimise(dense.WithFixedDenominators(dense.Beta), new double[dense.Size]).Point;
        var byInteriorPoint = InteriorPoint.Solve(LeastSquares.Of(sparse.WithFixedDenominators(sparse.Beta))).Point;
        Near(byNewton.Cost, byInteriorPoint.Cost, 1e-6);
        if (!coverage.Expect(0.5, "nonconvex", !dense.IsConvex))
        {
            return;
        }

        // The two descents may settle in different minima, but each must accept the other's as one.
        var minimum = DenseNewton.Minimise(dense, byNewton.X).Point;
        var again = ConvexDescent.Run(sparse, minimum.X, minimum).Last().Point;
        coverage.Expect(0.6, "the sparse descent stays at the dense minimum", again.Cost >= minimum.Cost * (1 - 1e-6));
        AtMost(again.Cost, minimum.Cost, 1e-6);
    });

    [Fact]
    public void AConflictIsIrreducible() => Trial.Holds(Systems.Of(Systems.WellScaled), 100, (instance, coverage) =>
    {
        var (system, settings) = General.Of(instance);
        var conflict = Corrector.Explain(Problem.Create(system, settings).Value()).Value().Value();
        RepairStatus StatusWithout(object dropped) => Corrector.Solve(
            LinearSystem.Create(
                system.Matrix,
                [.. system.RowLower.Select((side, i) => conflict.Rows.Contains(i) && !i.Equals(dropped) ? side : double.NegativeInfinity)],
                [.. system.RowUpper.Select((side, i) => conflict.Rows.Contains(i) && !i.Equals(dropped) ? side : double.PositiveInfinity)],
                [.. system.Lower.Select((bound, j) => new VariableBound(j, false) is var member && conflict.Bounds.Contains(member) && !member.Equals(dropped) ? bound : double.NegativeInfinity)],
                [.. system.Upper.Select((bound, j) => new VariableBound(j, true) is var member && conflict.Bounds.Contains(member) && !member.Equals(dropped) ? bound : double.PositiveInfinity)]).Value(),
            new() { Change = ChangeMode.Rhs }).Value().Status;
        Assert.True(conflict.IsIrreducible);
        Assert.NotEqual(RepairStatus.Consistent, StatusWithout(null));
        Assert.All([.. conflict.Rows, .. conflict.Bounds], (object member) => Assert.Equal(RepairStatus.Consistent, StatusWithout(member)));
        coverage.Expect(0.15, "a bound takes part", conflict.Bounds.Count > 0);
    });
}

using PureCorrect.Audit;
using PureCorrect.Convex;
using PureCorrect.Costs;
using PureCorrect.Descent;
using PureCorrect.Interior;
using PureCorrect.Newton;
using PureCorrect.Numerics;

namespace PureCorrect.Properties.Laws;

/// <summary>What every repair must satisfy, in every change mode and on either path.</summary>
public class RepairLaws
{
    [Fact]
    public void TheRepairedSystemHoldsAtXAndIsAsFarAsTheObjectiveSays() =>
        Trial.Holds(Systems.Of(Systems.WellScaled), 200, (instance, coverage) =>
        {
            var (system, settings) = General.Of(instance);
            if (
                General.Of(instance).Solve(new() { Effort = SolveEffort.LocalOnly }) is var repair
                && !coverage.Expect(0.8, "a repair exists", repair is not null)
            )
            {
                return;
            }

            var (repaired, size) = (repair.RepairedSystem().Value(), settings.Rho * repair.X.SquaredNorm());
            double Squared(double before, double after) =>
                before == after
                    ? 0
                    : Math.Pow((after - before) / (settings.Change == ChangeMode.Relative ? before : 1), 2);
            for (var i = 0; i < system.RowCount; i++)
            {
                var activity = repair.X.Select((value, j) => repaired.Matrix[i, j] * value).Sum();
                Assert.InRange(activity, repaired.RowLower[i] - 1e-8, repaired.RowUpper[i] + 1e-8);
                var sides =
                    Squared(system.RowUpper[i], repaired.RowUpper[i])
                    + (
                        system.RowLower[i] == system.RowUpper[i] ? 0 : Squared(system.RowLower[i], repaired.RowLower[i])
                    );
                size +=
                    (settings.Weights.Count > 0 ? settings.Weights[i] : 1)
                    * (sides + repair.X.Select((_, j) => Squared(system.Matrix[i, j], repaired.Matrix[i, j])).Sum());
            }

            size += repair
                .X.Select(
                    (_, j) => Squared(system.Lower[j], repaired.Lower[j]) + Squared(system.Upper[j], repaired.Upper[j])
                )
                .Sum();
            Near(repair.Objective, size, 1e-7, 1e-20);
            Assert.Null(Auditor.Check(system, repair.Certificate, repaired).Reason);
        });

    [Fact]
    public void TheDenseAndSparsePathsAgree() => Trial.Holds(Systems.Of(Systems.Every), 200, (instance, coverage) =>
        {
            var (system, settings) = General.Of(instance);
            var dense = Formulation.Of(
                Problem
                    .Create(
                        system,
                        settings with
                        {
                            ProtectedRows = [],
                            Change = settings.Change == ChangeMode.Relative ? ChangeMode.Nonzeros : settings.Change,
                        }
                    )
                    .Value()
            );
            var sparse = dense with
            {
                Rows = new(MatrixLayout.Sparse(dense.Rows.Matrix), dense.Rows.Lower, dense.Rows.Upper),
            };
            if (dense.Flexibility is Flexibility.Entrywise { Entries: var entries })
            {
                sparse = sparse with
                {
                    Flexibility = new Flexibility.Entrywise(sparse.Rows.Matrix.Map((i, j, _) => entries[i, j])),
                };
            }

            var byNewton = ConvexSolver.Solve(dense.WithFixedDenominators(dense.Beta)).Point;
            var byInteriorPoint = InteriorPoint.Solve(LeastSquares.Of(sparse.WithFixedDenominators(sparse.Beta))).Point;
            Near(byNewton.Cost, byInteriorPoint.Cost, 1e-6);
            if (!coverage.Expect(0.5, "nonconvex", !dense.IsConvex))
            {
                return;
            }

            // The two descents may settle in different minima, but each must accept the other's as one.
            var minimum = DenseNewton.Minimise(dense, byNewton.X).Point;
            var again = ConvexDescent.Run(sparse, minimum.X, minimum).Last().Point;
            coverage.Expect(
                0.6,
                "the sparse descent stays at the dense minimum",
                again.Cost >= minimum.Cost * (1 - 1e-6)
            );
            AtMost(again.Cost, minimum.Cost, 1e-6);
        });
}

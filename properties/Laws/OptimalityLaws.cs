namespace PureCorrect.Properties.Laws;

/// <summary>No repair is worse, and no proved bound higher, than what brute force finds.</summary>
public class OptimalityLaws
{
    [Fact]
    public void TheDefaultIsNeverWorseThanBruteForce() =>
        Trial.Holds(Systems.Sized(1, 3, Systems.Every), 300, (instance, coverage) =>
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
    public void EveryModeMatchesBruteForceInThePlane() =>
        Trial.Holds(Systems.Planar(Systems.WellScaled), 300, (instance, coverage) =>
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

            // With a zero right-hand side, a relative cost jumps at x = 0, and only a proof promises the global
            // minimum.
            if (
                coverage.Expect(0.8, "optimal", repair.Status == RepairStatus.Optimal)
                || settings.Change != ChangeMode.Relative
            )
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
}

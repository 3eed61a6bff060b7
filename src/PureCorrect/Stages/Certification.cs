using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Convex;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Stages;

/// <summary>
/// Turns a state into a repair. Both bounds come from the auditor's own arithmetic, so it accepts what is claimed.
/// </summary>
internal static class Certification
{
    public static Either<SolverError, Repair> Of(SolverState state)
    {
        var (system, settings, model) = (state.Problem.System, state.Problem.Settings, state.Model);

        // Hashing a large matrix takes as long as all the rest, so another thread does it meanwhile.
        var fingerprint = system.Matrix.Values.Length >= 1 << 20 ? Task.Run(() => Fingerprint.Of(system)) : null;
        var point = Final(state);
        var search = state.Search?.Tree.Bound > state.Root.Bound ? state.Search : null;
        var basis = ValueList.Own(search?.Space.Basis?.Values ?? []);
        var tree = search?.Tree.Nodes(search.Tree.Bound) ?? [state.Root.Leaf];
        var claim = new Claim(system, settings, basis);
        var (upper, flaw) = Checks.Point("x", ValueList.Own(point.X), point.X.Length) is { } error
            ? (0, error.Message)
            : Auditor.Cost(claim, point.X, double.MaxValue);
        if ((flaw ?? ProofTree.Flaw(claim, tree)) is { } cause)
        {
            return new SolverError.NumericalFailure(cause);
        }

        var lower = Math.Min(upper, ProofTree.LowerBound(claim, tree, 0));
        var (changes, boundChanges) = Changes.At(state.Problem, model, point);
        var status =
            changes.Count + boundChanges.Count == 0 ? RepairStatus.Consistent
            : upper - lower <= state.Options.Gap * upper ? RepairStatus.Optimal
            : state.IsUnattained ? RepairStatus.Unattained
            : RepairStatus.BestFound;
        var certificate = new Certificate(
            settings,
            fingerprint?.Result ?? Fingerprint.Of(system),
            ValueList.Own(point.X),
            StationarityAt(model, point),
            lower,
            upper,
            basis,
            tree
        );
        return new Repair(system, status, certificate, changes, boundChanges);
    }

    /// <summary>
    /// Puts x exactly on any soft bound that it misses by rounding, and gets the violations to the last digit.
    /// </summary>
    private static Candidate Final(SolverState state)
    {
        var (system, model, x) = (state.Problem.System, state.Model, state.Best.X);
        double Snapped(int j) =>
            Vectors.Clamp(x[j], system.Lower[j], system.Upper[j]) is var bound
            && Math.Abs(bound - x[j]) <= 2 * Tolerances.Consistent * Math.Abs(bound)
                ? bound
                : x[j];
        var snapped = Vectors.Build(x.Length, Snapped);
        return Rounding.Tidy(
            model,
            model.At(model.Domain.InBall(snapped) ? snapped : x) with
            {
                SolverMultipliers = state.Best.SolverMultipliers,
            }
        );
    }

    private static Stationarity StationarityAt(CostModel model, Candidate point)
    {
        var (x, u, domain) = (point.X, point.Multipliers(), model.Domain);
        var gradient = model.Rows.Matrix.TransposeTimes(u).Plus(model.Rho, x).Plus(-1, model.Losses(u).Times(x));
        var free = Vectors.Build(x.Length, j => x[j] > domain.Lower[j] && x[j] < domain.Upper[j] ? x[j] : 0);
        var mu =
            domain.OnSphere(x) && free.SquaredNorm() > 0
                ? Math.Max(0, -Vectors.Dot(gradient, free) / free.SquaredNorm())
                : 0;
        var residual =
            2
            * Vectors
                .Build(x.Length, j =>
                    gradient[j] + mu * x[j] is var slope && x[j] == (slope > 0 ? domain.Lower[j] : domain.Upper[j])
                        ? 0
                        : slope
                )
                .Norm();
        return new(double.MinNumber(mu, double.MaxValue), double.MinNumber(residual, double.MaxValue));
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using PureCorrect.Costs;

namespace PureCorrect.Benchmarks.Peers;

/// <summary>
/// NLopt's SLSQP on problem (3) from the origin. Its exact gradients use our own kernels, so only the methods differ.
/// </summary>
internal static unsafe partial class Slsqp
{
    private const string Library = "libnlopt.so.0";
    private const int Algorithm = 40;
    private const double SecondsLimit = 60;

    private delegate double Function(uint n, double* x, double* gradient, nint data);

    /// <summary>
    /// Gives the time until a feasible point comes within 1e-6 of the target, or else until SLSQP stops, and the best
    /// objective by then.
    /// </summary>
    public static (double Seconds, double Objective) ToObjective(Problem problem, double target)
    {
        var (system, gamma, rows) = (problem.System, problem.Settings.Gamma.Value, Rows.Of(problem.System));
        var (clock, best, optimiser) = (
            Stopwatch.StartNew(),
            double.PositiveInfinity,
            Create(Algorithm, (uint)system.ColumnCount)
        );

        // SLSQP starts from the identity as its Hessian, and stalls on an unscaled objective.
        var scale = 1 / Math.Max(1, rows.Excess(Vec.Zeros(rows.Count)).SquaredNorm());
        Function cost = (n, point, gradient, _) =>
        {
            var x = Vec.Copy(new Span<double>(point, (int)n));
            var (residual, alpha) = (rows.Excess(system.Matrix.Times(x)), 1 + x.SquaredNorm());
            var value = residual.SquaredNorm() / alpha;
            if (gradient != null)
            {
                system
                    .Matrix.TransposeTimes(residual)
                    .Plus(-value, x)
                    .Times(2 * scale / alpha)
                    .Span.CopyTo(new Span<double>(gradient, (int)n));
            }

            best = alpha - 1 <= gamma * (1 + 1e-6) ? Math.Min(best, value) : best;
            if (best <= target * (1 + 1e-6) || clock.Elapsed.TotalSeconds > SecondsLimit)
            {
                Stop(optimiser);
            }

            return scale * value;
        };
        Function ball = (n, point, gradient, _) =>
        {
            var x = new Span<double>(point, (int)n);
            for (var j = 0; gradient != null && j < n; j++)
            {
                gradient[j] = 2 * x[j];
            }

            return Vectors.Dot(x, x) - gamma;
        };
        SetObjective(optimiser, Marshal.GetFunctionPointerForDelegate(cost), 0);
        AddInequality(optimiser, Marshal.GetFunctionPointerForDelegate(ball), 0, 1e-9 * gamma);
        SetLower(optimiser, system.Lower.Items);
        SetTolerance(optimiser, 1e-14);
        Optimise(optimiser, new double[system.ColumnCount], out _);
        var seconds = clock.Elapsed.TotalSeconds;
        Destroy(optimiser);
        GC.KeepAlive((cost, ball));
        return (seconds, best);
    }

    [LibraryImport(Library, EntryPoint = "nlopt_create")]
    private static partial nint Create(int algorithm, uint size);

    [LibraryImport(Library, EntryPoint = "nlopt_set_min_objective")]
    private static partial void SetObjective(nint optimiser, nint function, nint data);

    [LibraryImport(Library, EntryPoint = "nlopt_add_inequality_constraint")]
    private static partial void AddInequality(nint optimiser, nint function, nint data, double tolerance);

    [LibraryImport(Library, EntryPoint = "nlopt_set_lower_bounds")]
    private static partial void SetLower(nint optimiser, double[] bounds);

    [LibraryImport(Library, EntryPoint = "nlopt_set_ftol_rel")]
    private static partial void SetTolerance(nint optimiser, double tolerance);

    [LibraryImport(Library, EntryPoint = "nlopt_optimize")]
    private static partial void Optimise(nint optimiser, [In, Out] double[] x, out double value);

    [LibraryImport(Library, EntryPoint = "nlopt_force_stop")]
    private static partial void Stop(nint optimiser);

    [LibraryImport(Library, EntryPoint = "nlopt_destroy")]
    private static partial void Destroy(nint optimiser);
}

using static PureCorrect.Benchmarks.Timing;

namespace PureCorrect.Benchmarks.Sections;

/// <summary>Time and peak memory at ten times the rows, each size in a process of its own.</summary>
internal static class ScaleSection
{
    private const int DenseColumns = 200;

    public static void Run()
    {
        Header("System", "Time", "Peak beyond the runtime", "Objective", "Status", "Growth");
        foreach (var (kind, rows) in new[] { ("dense", 20_000), ("banded", 100_000) })
        {
            var (seconds, bytes) = (0.0, 0.0);
            foreach (var size in new[] { rows, 10 * rows })
            {
                var cells = Child("child-scale", kind, $"{size}").Split(' ');
                var (time, peak) = (double.Parse(cells[0], null), double.Parse(cells[1], null));
                var share = kind == "dense" ? $" ({peak / (8.0 * size * DenseColumns):F1}x the matrix)" : string.Empty;
                Row(
                    $"{kind}, {size:N0} rows",
                    Show(time),
                    $"{peak / 1e6:F0} MB{share}",
                    double.Parse(cells[2], null),
                    cells[3],
                    seconds > 0 ? $"{time / seconds:F1}x time, {peak / bytes:F1}x memory" : string.Empty
                );
                (seconds, bytes) = (time, peak);
            }
        }
    }

    /// <summary>Solves and proves one system. The runtime's own memory is the peak after a small warm-up.</summary>
    public static string Measure(string kind, int rows)
    {
        LinearSystem Build(int size) =>
            kind == "dense" ? Problems.Dense(size, DenseColumns, 10) : Problems.Banded(size);
        Repair Solve(LinearSystem system) =>
            Problems.Value(
                Corrector.Solve(
                    system,
                    kind == "dense"
                        ? new() { Gamma = 0.25 }
                        : new() { Change = ChangeMode.Rhs, Gamma = system.ColumnCount }
                )
            );
        var small = Build(1000);
        Median(() => Once(() => Solve(small)));
        var own = System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64;
        var large = Build(rows);
        var (seconds, repair) = Once(() => Solve(large));
        var peak = System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 - own;
        var typical = seconds > 5 ? seconds : Median(() => Once(() => Solve(large)), 1).Seconds;
        return $"{typical} {peak} {repair.Objective} {repair.Status}";
    }
}

using System.Runtime.InteropServices;

namespace PureCorrect.Benchmarks.Peers;

/// <summary>
/// SciPy's L-BFGS-B on the squared violations of Ax &lt;= b, from the origin and with exact gradients.
/// </summary>
internal static class LbfgsB
{
    private const string Script = """
        import sys, time, numpy, scipy.optimize, scipy.sparse
        entries, sides, bounds = (numpy.fromfile(path) for path in sys.argv[1:4])
        rows, columns, values = entries.reshape(-1, 3).T
        lower, upper = bounds.reshape(2, -1)
        a = scipy.sparse.csr_matrix((values, (rows.astype(int), columns.astype(int))), (len(sides), len(lower)))
        transpose = a.T.tocsr()
        def cost(x):
            violations = numpy.maximum(a @ x - sides, 0)
            value = violations @ violations
            if value <= float(sys.argv[4]) * (1 + 1e-6):
                print(time.perf_counter() - start)
                sys.exit()
            return value, 2 * (transpose @ violations)
        start = time.perf_counter()
        scipy.optimize.minimize(cost, numpy.zeros(len(lower)), jac=True, method='L-BFGS-B',
            bounds=scipy.optimize.Bounds(lower, upper), options={'ftol': 0, 'gtol': 0})
        """;

    /// <summary>Gives the seconds until it is within 1e-6 of a cost. It has no proof of that.</summary>
    public static double ToObjective(LinearSystem system, double target)
    {
        var entries = system.Matrix.Entries().SelectMany(entry => new[] { entry.Row, entry.Column, entry.Value });
        string[] files =
        [
            Written("entries", [.. entries]),
            Written("sides", [.. system.RowUpper]),
            Written("bounds", [.. system.Lower, .. system.Upper]),
        ];

        // More threads of OpenBLAS only slow it down.
        var output = Timing
            .Process("env", ["OPENBLAS_NUM_THREADS=1", "/usr/bin/python3", "-c", Script, .. files, $"{target:R}"])
            .Output;
        return double.TryParse(output, out var seconds) ? seconds : throw new DllNotFoundException($"SciPy: {output}");
    }

    private static string Written(string name, double[] numbers)
    {
        File.WriteAllBytes(Workspace.File(name), MemoryMarshal.AsBytes(numbers.AsSpan()));
        return Workspace.File(name);
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using PureCorrect.Diagnosis;
using PureCorrect.Diagnosis.Engine;

namespace PureCorrect.Benchmarks.Peers;

/// <summary>HiGHS's own irreducible infeasible subsystem, with its default tolerances.</summary>
internal static unsafe class HighsIis
{
    /// <summary>The strategy that solves the elastic LP, and then drops rows before bounds.</summary>
    private const int FromLpByRows = 1;

    /// <summary>
    /// Gives the seconds and the number of rows. It cannot be interrupted, so it runs in a process of its own.
    /// </summary>
    public static string Measure(LinearSystem system)
    {
        _ = Highs.Absence();
        var library = NativeLibrary.Load(
            Path.Combine(AppContext.BaseDirectory, "runtimes", HighsLibrary.Platform, "native", "libhighs.so.1")
        );
        var getIis = (delegate* unmanaged<nint, int*, int*, nint, nint, nint, nint, nint, nint, int>)
            NativeLibrary.GetExport(library, "Highs_getIis");
        var highs = HighsLibrary.Create();
        HighsLibrary.SetFlag(highs, "output_flag", 0);
        HighsLibrary.SetOption(highs, "iis_strategy", FromLpByRows);
        HighsModel.Load(highs, LinearProgram.Of(system));

        var clock = Stopwatch.StartNew();
        var (columns, rows) = (0, 0);
        var indexes = new int[system.RowCount];
        fixed (int* listed = indexes)
        {
            getIis(highs, &columns, &rows, 0, (nint)listed, 0, 0, 0, 0);
        }

        return $"{clock.Elapsed.TotalSeconds} {(Conflict(system, indexes[..rows]) ? rows : 0)}";
    }

    /// <summary>HiGHS sometimes names no rows, or rows that can hold. Those count as no answer.</summary>
    private static bool Conflict(LinearSystem system, int[] rows)
    {
        var others = Enumerable.Range(0, system.RowCount).Except(rows).ToHashSet();
        ValueList<double> Kept(ValueList<double> sides, double absent) =>
            [.. sides.Select((side, i) => others.Contains(i) ? absent : side)];
        var part = LinearSystem.Create(
            system.Matrix,
            Kept(system.RowLower, double.NegativeInfinity),
            Kept(system.RowUpper, double.PositiveInfinity),
            system.Lower,
            system.Upper
        );
        return part.Bind(rest => SideCorrector.Solve(rest)).Exists(repair => repair.LowerBound > 0);
    }
}

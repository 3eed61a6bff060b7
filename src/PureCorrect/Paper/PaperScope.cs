using LanguageExt;
using PureCorrect.Convex;
using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>The checks on arguments that the paper's functions share.</summary>
internal static class PaperScope
{
    /// <summary>
    /// Gives the rows of a system that the dense functions take, unless it or another argument is at fault.
    /// </summary>
    public static Either<SolverError, Rows> FreeRows(LinearSystem system, SolverError? fault = null) =>
        (
            fault
            ?? Bounded(system)
            ?? (
                system.ColumnCount > Sphere.SizeLimit
                    ? new SolverError.TooLarge("the number of variables", system.ColumnCount, Sphere.SizeLimit)
                    : null
            )
        )
            is { } error
            ? error
            : Rows.Of(system);

    public static SolverError? Bounded(LinearSystem system) =>
        system.Lower.Concat(system.Upper).Any(double.IsFinite)
            ? new SolverError.Unsupported("this part of the paper is about free variables; write the bounds as rows")
            : null;
}

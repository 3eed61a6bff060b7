using LanguageExt;
using PureCorrect.Costs;
using PureCorrect.Model;

namespace PureCorrect.Paper;

/// <summary>The checks on arguments that the paper's functions share.</summary>
internal static class PaperScope
{
    /// <summary>
    /// Gives the rows of a system that the paper's functions take, unless it or another argument is at fault. All but
    /// those that need only products are dense, and so limited in size.
    /// </summary>
    public static Either<SolverError, Rows> FreeRows(
        LinearSystem system,
        Func<SolverError?>? otherFault = null,
        bool needsOnlyProducts = false
    )
    {
        if ((Checks.Given(system) ?? otherFault?.Invoke()) is { } fault)
        {
            return fault;
        }

        if (system.Lower.Concat(system.Upper).Any(double.IsFinite))
        {
            return new SolverError.Unsupported(
                "this part of the paper is about free variables; write the bounds as rows"
            );
        }

        return system.ColumnCount > Sphere.SizeLimit && (system.Matrix.IsDense || !needsOnlyProducts)
            ? new SolverError.TooLarge("the number of variables", system.ColumnCount, Sphere.SizeLimit)
            : Rows.Of(system);
    }
}

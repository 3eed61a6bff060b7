using LanguageExt;
using PureCorrect.Costs;
using PureCorrect.Model;
using PureCorrect.Numerics;

namespace PureCorrect.Paper;

/// <summary>Directions of (6): those that leave the violated rows as they are and break no other row.</summary>
public static class Recession
{
    /// <summary>Gives a unit vector with Ad = 0 if A is rank deficient (Corollary 2.4 and Remark 2.8).</summary>
    public static Either<SolverError, Option<ValueList<double>>> NullDirection(LinearSystem system) =>
        from rows in PaperScope.FreeRows(system)
        let unitRows = NullSpace.UnitRows(rows.Matrix, Enumerable.Range(0, rows.Count), _ => 1)
        select NullSpace.Of(unitRows, system.ColumnCount) is [var first, ..] ? Optional(first) : Optional(null);

    /// <summary>
    /// Gives a unit direction of (6) at x if there is one. Unlike (8), the search does not depend on the gradient.
    /// </summary>
    public static Either<SolverError, Option<ValueList<double>>> Direction(LinearSystem system, ValueList<double> x) =>
        from rows in PaperScope.FreeRows(system, () => Checks.Point("x", x, system.ColumnCount))
        select Optional(Find(rows, x));

    /// <summary>Solves (8): min grad f(x).d over the directions of (6), with that slope at least -t.</summary>
    public static Either<SolverError, DirectionProgram> SolveProgram(
        LinearSystem system,
        ValueList<double> x,
        double t = 1
    ) =>
        from rows in PaperScope.FreeRows(system, () =>
            Checks.Point("x", x, system.ColumnCount) ?? Checks.Positive("t", t)
        )
        let gradient = Gradient(rows, x)
        select RecessionCone.At(rows, x).Toward(gradient.Negated()) is { } direction
            ? new DirectionProgram(direction.Times(-t / gradient.Dot(direction)).ToValueList(), -t)
            : new DirectionProgram(ValueList.Repeat(0, x.Count), 0);

    /// <summary>
    /// Takes the step of Lemma 2.7: from x inside the ball, forward along the direction, to |x|^2 = beta.
    /// </summary>
    public static Either<SolverError, ValueList<double>> StepToSphere(
        ValueList<double> x,
        ValueList<double> direction,
        double beta
    )
    {
        if ((Checks.Given(x) ?? Checks.Given(direction)) is { } missing)
        {
            return missing;
        }

        Vec start = x;
        Vec way = direction;
        var error = Checks.Point("x", x, x.Count)
            ?? Checks.Point("the direction", direction, x.Count)
            ?? Checks.Positive("the direction's length", way.Norm())
            ?? Checks.NotNegative("beta - |x|^2", beta - start.SquaredNorm());
        return error is null ? start.Plus(StepLength(start, way, beta), way).ToValueList() : error;
    }

    /// <summary>
    /// Gives the root of |x + t direction|^2 = beta that is not negative, by the formula that does not cancel.
    /// </summary>
    internal static double StepLength(Vec x, Vec direction, double beta)
    {
        var along = x.Dot(direction);
        var room = Math.Max(0, beta - x.SquaredNorm());
        var root = Math.Sqrt(along * along + direction.SquaredNorm() * room);
        return along > 0 ? room / (along + root) : (root - along) / direction.SquaredNorm();
    }

    /// <summary>
    /// Tries the null space, then (8), then the direction that frees the slack rows most, which exists if any direction
    /// does.
    /// </summary>
    internal static Vec? Find(Rows rows, Vec x)
    {
        var cone = RecessionCone.At(rows, x);
        return cone.Line() ?? cone.Toward(Gradient(rows, x).Negated()) ?? cone.Toward(cone.Inward(x.Length));
    }

    private static Option<ValueList<double>> Optional(Vec? direction) =>
        direction is { } found ? found.ToValueList() : Option<ValueList<double>>.None;

    private static Vec Gradient(Rows rows, Vec x)
    {
        var residual = rows.Violations(x);
        var alpha = 1 + x.SquaredNorm();
        return rows.Matrix.TransposeTimes(residual).Plus(-residual.SquaredNorm() / alpha, x).Times(2 / alpha);
    }
}

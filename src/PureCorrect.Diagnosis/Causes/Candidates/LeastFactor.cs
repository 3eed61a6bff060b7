using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Diagnosis.Proofs;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>
/// Finds the factor nearest to 1 by which some sides or bounds must be scaled for a solution to exist.
/// </summary>
internal static class LeastFactor
{
    /// <summary>No larger factor is sought.</summary>
    public const double Largest = 1e4;

    private const int TrustedDigits = 12;

    /// <summary>In whole numbers, a factor within this share of the least will do.</summary>
    private const double WholeGap = 0.01;

    /// <summary>If that search finds nothing in time, whole numbers are guessed to need this much more.</summary>
    private const double WholeGuess = 1.5;

    /// <summary>The factor less 1 is a further variable. Gives null if no factor is found.</summary>
    public static double? Of(Subsystem scope, ValueList<Entry> limits, bool shrinks, Solver solver)
    {
        var bounds = limits.Where(limit => limit.Row < 0 && scope.PlaceOfColumn(limit.Column) >= 0).ToList();
        var opened = Edit.Of(bounds.SelectMany(Change.Removing)).AppliedTo(scope);
        var builder = ProgramBuilder.From(LinearProgram.Of(opened.System));
        var step = shrinks ? builder.AddColumn(-1, 0, -1) : builder.AddColumn(0, Largest, 1);
        foreach (var side in limits.Where(limit => scope.PlaceOfRow(limit.Row) >= 0))
        {
            builder.AddTerm(scope.PlaceOfRow(side.Row), step, -side.Value);
        }

        foreach (var bound in bounds)
        {
            var (lower, upper) = Change
                .To(bound, bound.Value)
                .Applied(double.NegativeInfinity, double.PositiveInfinity);
            builder.AddRow(lower, upper, [(scope.PlaceOfColumn(bound.Column), 1), (step, -bound.Value)]);
        }

        var program = builder.Build();
        var answer = solver.Solve(program);
        double? FactorIn(Answer solved) =>
            solved is Answer.Feasible found ? Digits.Rounded(1 + found.X[step], TrustedDigits) : null;

        var factor = FactorIn(answer);
        if (factor is not null && opened.Integers.Count > 0)
        {
            var whole = solver.Solve(program with { Integers = opened.Integers, Gap = WholeGap });
            factor = whole is Answer.Unknown ? factor * (shrinks ? 1 / WholeGuess : WholeGuess) : FactorIn(whole);
        }

        return factor == 1 ? null : factor;
    }

    /// <summary>Gives the factor that closes the gap of every ray. A solution may need more.</summary>
    public static double? ByRays(ValueList<InfeasibleSubsystem> conflicts, ValueList<Entry> limits, bool shrinks)
    {
        double Step(FarkasRay ray)
        {
            var slopes = ray.Slopes.ToDictionary(slope => slope.Column, slope => -slope.Value);
            return ray.Gap
                / limits.Sum(limit =>
                    limit.Value
                    * (limit.Row >= 0 ? ray.MultiplierOf(limit.Row) : slopes.GetValueOrDefault(limit.Column))
                );
        }

        var steps = conflicts.Select(conflict => conflict.Ray is { } ray ? Step(ray) : double.NaN).ToList();
        return steps.TrueForAll(step => shrinks ? step is >= -1 and < 0 : step is > 0 and < Largest)
            ? 1 + steps.MaxBy(Math.Abs)
            : null;
    }
}

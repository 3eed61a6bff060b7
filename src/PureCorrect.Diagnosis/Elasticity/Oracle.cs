using PureCorrect.Costs;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Diagnosis.Elasticity;

/// <summary>
/// Answers questions about one elastic model. Searches for whole numbers have an engine of their own, so that the LP
/// keeps its basis.
/// </summary>
internal sealed class Oracle(ElasticModel model) : IDisposable
{
    private const int RefinementLimit = 2;

    private readonly Highs fractional = new();
    private readonly Highs spare = new();

    public ElasticModel Model => model;

    /// <summary>Gets an engine for programs of other shapes.</summary>
    public IEngine Spare => spare;

    public Relaxed Ask(Question question, Budget budget)
    {
        if (!fractional.HasProgram && HeadStart.Suits(model, question))
        {
            fractional.Solve(model.Pose(HeadStart.Narrowed(model, question, budget)), budget);
        }

        return Ask(question, model.Pose(question), budget);
    }

    /// <summary>Asks with a program that was posed for the question and then altered.</summary>
    public Relaxed Ask(Question question, LinearProgram program, Budget budget) =>
        model.Read(question, (program.Integers.Count > 0 ? spare : fractional).Solve(program, budget));

    /// <summary>Solves an LP, and refines its point until the members that do not move hold to rounding.</summary>
    public Relaxed AskSharply(Question question, Budget budget) => Sharpened(question, Ask(question, budget), budget);

    public Relaxed Sharpened(Question question, Relaxed answer, Budget budget)
    {
        var best = answer;
        for (var round = 0; round < RefinementLimit && best.IsOptimal && !IsClean(best); round++)
        {
            var refined = model.Read(question, Refinement.Of(fractional, model.Pose(question), best.Answer.X, budget));
            if (!refined.IsOptimal)
            {
                break;
            }

            best = refined;
        }

        return best;
    }

    /// <summary>
    /// Gives the LP that is left of a question when its whole variables are held at those of a point.
    /// </summary>
    public Question Pinned(Question question, Vec x)
    {
        var box = question.Box ?? model.Box;
        var whole = Inside(x);
        Vec Pin(Vec bounds) => Vec.Build(x.Length, j => model.Claim.IsInteger(j) ? whole[j] : bounds[j]);
        return question with { IsWhole = false, Box = Domain.Box(Pin(box.Lower), Pin(box.Upper)) };
    }

    /// <summary>
    /// A search for whole numbers has a loose tolerance, so its point is solved again as an LP where that succeeds.
    /// </summary>
    public Relaxed Polished(Question question, Relaxed answer, Budget budget) =>
        answer.HasPoint && AskSharply(Pinned(question, answer.X), budget) is { IsOptimal: true } polished
            ? polished
            : answer;

    /// <summary>
    /// Puts a point exactly within the hard bounds, on the soft ones that it misses by noise, and on whole numbers.
    /// </summary>
    public Vec Snapped(Relaxed answer)
    {
        var x = answer.X.ToArray();
        for (var k = 0; k < model.Count; k++)
        {
            var member = model.Members[k];
            if (!member.IsRow && answer.Moves[k] == 0)
            {
                x[member.Index] = Vectors.Clamp(x[member.Index], model.Rows.Lower[k], model.Rows.Upper[k]);
            }
        }

        return Inside(Vec.Own(x));
    }

    public Vec Inside(Vec x) => Vec.Build(x.Length, j =>
        {
            var (lower, upper) = (model.Box.Lower[j], model.Box.Upper[j]);
            var inside = model.Claim.IsInteger(j)
                ? Vectors.Clamp(Math.Round(x[j]), Math.Ceiling(lower), Math.Floor(upper))
                : Vectors.Clamp(x[j], lower, upper);

            // Adding zero turns -0 into 0.
            return inside + 0.0;
        });

    public void Dispose()
    {
        fractional.Dispose();
        spare.Dispose();
    }

    private bool IsClean(Relaxed answer)
    {
        var x = Snapped(answer);
        var violations = model.Rows.Violations(x);
        return Enumerable
            .Range(0, model.Count)
            .All(k => answer.Moves[k] > 0 || model.Rows.IsNoise(k, violations[k], x));
    }
}

using PureCorrect.Audit;
using PureCorrect.Formats.Text;

namespace PureCorrect.Formats.Answers;

/// <summary>SCIP's solution files, in decimals or fractions. Zeros are left out.</summary>
internal static class ScipAnswer
{
    public const string StatusMark = "solution status:";
    public const string ObjectiveMark = "objective value:";
    public const string NoSolution = "no solution available";

    private const int Digits = 15;

    public static SolverAnswer Read(Lines lines, NamedModel model)
    {
        var answer = new SolverAnswer(Statement.Feasible);
        if (lines.Text().StartsWith(StatusMark))
        {
            answer = new(Status.Of(lines.Text()));
            lines.Need("the objective");
        }

        if (lines.Text() is NoSolution)
        {
            return answer.Claim == Statement.Feasible ? new(Statement.Nothing) : answer;
        }

        var objective = lines.Text().StartsWith(ObjectiveMark)
            ? ExactNumbers.Nearest(Fields.Of(lines).Last("the objective"), lines.Number)
            : throw lines.Unexpected($"'{ObjectiveMark}'");
        var x = ValueSheet.OfVariables(model);
        while (lines.Next())
        {
            var cost = lines.Text().LastIndexOf("(obj:");
            var fields = new Fields(cost < 0 ? lines.Text() : lines.Text()[..cost], lines.Number);
            var value = fields.Last("a value");
            x.Set(fields.Rest, value, lines.Number);
        }

        // An unbounded model gets a point at infinity.
        return answer.Claim is Statement.Unbounded or Statement.Nothing && x.InfiniteLine > 0
            ? answer
            : answer with
            {
                Objective = objective,
                X = x.WithZeros(Digits),
            };
    }
}

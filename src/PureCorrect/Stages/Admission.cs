using LanguageExt;
using PureCorrect.Convex;
using PureCorrect.Model;

namespace PureCorrect.Stages;

/// <summary>A problem that has a repair and fits in memory, with a point that meets its hard constraints.</summary>
internal sealed record Admission(Problem Problem, SolveOptions Options, CostModel Model, double[] Feasible)
{
    private const long FactorSizeLimit = 400_000_000;

    public static Either<SolverError, Admission> Of(Problem problem, SolveOptions options)
    {
        if (options.Gap is not (>= 0 and < 1))
        {
            return new SolverError.InvalidValue("the gap", options.Gap, "at least 0 and below 1");
        }

        if (
            options.Method == SolveMethod.Paper
            && PaperStage.Objection(problem.Settings, problem.System.ColumnCount) is { } objection
        )
        {
            return new SolverError.Unsupported(objection);
        }

        var model = CostModel.Of(problem);
        if (!model.Rows.Matrix.IsDense && model.Rows.Pattern.Value.FactorSize is > FactorSizeLimit and var size)
        {
            return new SolverError.TooLarge("the number of entries in the sparse factor", size, FactorSizeLimit);
        }

        return HardConstraints.Meet(problem, model).Map(x => new Admission(problem, options, model, x));
    }
}

using PureCorrect.Diagnosis.Engine;

namespace PureCorrect.Diagnosis.Exact;

/// <summary>The search in exact fractions, as an engine for a small model on which floating point fails.</summary>
internal sealed class ExactEngine : IEngine
{
    public double Tolerance => 0;

    public Answer Solve(LinearProgram program, double workLimit, CancellationToken stop) =>
        ExactSearch.Of(program, workLimit, stop).Answer;
}

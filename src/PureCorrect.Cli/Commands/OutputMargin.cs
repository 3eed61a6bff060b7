using PureCorrect.Cli.Shell;
using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Commands;

/// <summary>Gives a repair that is to be written the margin that a solver needs, if it needs any.</summary>
internal static class OutputMargin
{
    /// <summary>The check gets this long even if the search has used up the user's limit.</summary>
    private const double LeastSeconds = 0.5;

    public static SideRepair Of(Invocation call, Runner runner, SideRepair repair, double? secondsLeft)
    {
        if (repair.Changes.Count + repair.BoundChanges.Count == 0)
        {
            return repair;
        }

        var costs = call.Model.ToLinearModel().Costs;
        return EngineCall
            .Run(runner, secondsLeft < LeastSeconds ? LeastSeconds : secondsLeft, engine =>
                SideCorrector.ForColdStart(repair, engine, costs.Count > 0 ? costs : null)
            )
            .IfLeft(error =>
            {
                call.Terminal.Complain($"warning: {error.Message}");
                return repair;
            });
    }
}

using PureCorrect.Cli.Shell;
using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Commands;

/// <summary>Gives a repair that is to be written the margin that a solver needs, if it needs any.</summary>
internal static class OutputMargin
{
    public static SideRepair Of(Invocation call, Runner runner, SideRepair repair)
    {
        if (repair.Changes.Count + repair.BoundChanges.Count == 0)
        {
            return repair;
        }

        var costs = call.Model.ToLinearModel().Costs;
        return EngineCall
            .Run(runner, null, engine => SideCorrector.ForColdStart(repair, engine, costs.Count > 0 ? costs : null))
            .IfLeft(error =>
            {
                call.Terminal.Complain($"warning: {error.Message}");
                return repair;
            });
    }
}

using LanguageExt;
using PureCorrect.Diagnosis.Elasticity;
using PureCorrect.Diagnosis.Isolation;
using PureCorrect.Diagnosis.Repairs;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Telling;

/// <summary>
/// The repair of a diagnosis: the fewest rows, and among equals those that are suspected. Only suspected or crossed
/// bounds may move.
/// </summary>
internal static class Mending
{
    public static Either<SolverError, SideRepair> Of(
        Oracle oracle,
        Effort effort,
        Clashes clashes,
        ValueList<Suspect> suspects
    )
    {
        var model = oracle.Model;
        var culprits = suspects
            .Where(suspect => suspect.StandsOut)
            .DistinctBy(suspect => suspect.Conflict)
            .SelectMany(ConstraintsOf)
            .ToList();
        var crossed = model.System.Numbering.Bounds().Where(bound => HasNoValue(model, bound.Index));
        var soft = culprits.Where(constraint => !constraint.IsRow).Union(crossed).ToList();
        if (soft.Count == 0)
        {
            return Repair(oracle, effort, clashes.All, culprits);
        }

        var settings = model.Claim.Settings with
        {
            SoftBounds = true,
            ProtectedBounds = [.. model.System.Numbering.Bounds().Except(soft).Select(bound => bound.AsBound())],
        };
        using var softer = new Oracle(new(model.System, settings));
        return Repair(softer, effort, [], culprits);
    }

    private static bool HasNoValue(ElasticModel model, int column) =>
        model.Box.Lower[column]
        > (model.Claim.IsInteger(column) ? Math.Floor(model.Box.Upper[column]) : model.Box.Upper[column]);

    private static IEnumerable<Constraint> ConstraintsOf(Suspect suspect) =>
        suspect switch
        {
            { Row: { } row } => [Constraint.Row(row)],
            { SenseBefore: Sense.AtMost, Variable: { } column } => [Constraint.UpperBound(column)],
            { SenseBefore: Sense.AtLeast, Variable: { } column } => [Constraint.LowerBound(column)],
            _ => [Constraint.LowerBound(suspect.Variable ?? 0), Constraint.UpperBound(suspect.Variable ?? 0)],
        };

    private static Either<SolverError, SideRepair> Repair(
        Oracle oracle,
        Effort effort,
        ValueList<Clash> known,
        List<Constraint> culprits
    ) =>
        from plan in FewestRows.Run(oracle, effort, null, known)
        let preferred = new AmongEquals(oracle, effort).Preferring(plan, [.. culprits.Select(oracle.Model.MemberOf)])
        from repair in Sealing.Of(oracle, preferred, effort.Gap)
        select repair;
}

using PureCorrect.Diagnosis;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Views;

/// <summary>The wording of a diagnosis that the text, the JSON and the page share.</summary>
internal sealed record DiagnosisSummary(
    NamedModel Model,
    string Path,
    Findings Findings,
    bool KeepsIntegers,
    double Seconds
)
{
    public RepairSummary? Repair { get; } =
        Findings.Repair.MatchUnsafe<RepairSummary?>(
            repair => SideSummary.Of(Model, Path, repair, KeepsIntegers) with { Seconds = Seconds },
            _ => null
        );

    public string? WhyNoRepair =>
        Findings.Repair.MatchUnsafe<string?>(_ => null, error => Failure.Of(error, Path, Model).Message);

    public string Status =>
        Findings.Status switch
        {
            Feasibility.Consistent => "consistent",
            Feasibility.Infeasible => "infeasible",
            Feasibility.IntegerInfeasible => "integer-infeasible",
            _ => "undecided",
        };

    public bool IgnoresIntegers => !KeepsIntegers && Model.IntegerColumns.Count > 0;

    public string Headline =>
        Findings.Status switch
        {
            Feasibility.Consistent => IgnoresIntegers ? "Consistent only if fractions are allowed" : "Consistent",
            Feasibility.Infeasible => "Infeasible",
            Feasibility.IntegerInfeasible => "Infeasible in whole numbers",
            _ => "Undecided",
        };

    public string Meaning =>
        Findings.Status switch
        {
            Feasibility.Consistent => IgnoresIntegers
                ? Words.KeepIntegers($"diagnose {Words.Argument(Path)}")
                : "the model has a solution.",
            Feasibility.Infeasible => $"{Tally}.",
            Feasibility.IntegerInfeasible => $"{Tally}. Fractions could meet the model.",
            _ => "the search ended with neither a solution nor a conflict; a longer --time-limit may decide it.",
        };

    /// <summary>Gets the likeliest suspect of each conflict that has one which stands out.</summary>
    public IEnumerable<Suspect> Causes =>
        Findings.Suspects.Where(suspect => suspect.StandsOut).DistinctBy(suspect => suspect.Conflict);

    public IEnumerable<Suspect> OtherSuspects => Findings.Suspects.Except(Causes);

    public string NoCulprit =>
        Findings.Suspects.Count > 0
            ? "No single number is to blame: none stands out from its siblings."
            : "No single number is to blame: no change of one was found to clear a conflict.";

    public IEnumerable<string> Notes
    {
        get
        {
            string?[] notes =
            [
                Findings is { Conflicts.Count: > 0, HasAllConflicts: false }
                    ? "There may be more conflicts: the other rows were not seen to have a solution."
                    : null,
                Findings.Conflicts.Any(conflict => !conflict.Members.IsIrreducible)
                    ? "A conflict may name more rows than it needs; a longer --time-limit may cut it down."
                    : null,
                IgnoresIntegers ? Words.IntegerNote(Model) : null,
            ];
            return notes.OfType<string>();
        }
    }

    private string Tally
    {
        get
        {
            var conflicts = Findings.Conflicts;
            var proved = conflicts.Count(conflict => conflict.Radius > 0);
            var radius = conflicts
                .Where(conflict => conflict.Radius > 0)
                .Select(conflict => conflict.Radius)
                .DefaultIfEmpty(0)
                .Min();
            var count =
                $"{(Findings.HasAllConflicts ? string.Empty : "at least ")}{Words.Count(conflicts.Count, "conflict")}";
            return proved > 0 && proved < conflicts.Count
                ? $"{count}, {proved} of them {Proof(radius)}"
                : $"{count}, {Proof(radius)}";
        }
    }

    public static string Proof(double radius) =>
        radius switch
        {
            0 => "on the engine's word, without a proof",
            double.PositiveInfinity => "proved",
            _ => $"proved for |x| below {Words.Bound(radius, isUpper: false)}",
        };

    public string Effect(Suspect suspect) =>
        (suspect.FixesAll, Findings.Conflicts.Count) switch
        {
            (true, _) => $"{suspect.Remedy} makes the whole model feasible (checked).",
            (_, 1) => $"{suspect.Remedy} clears the conflict, but not the whole model (checked).",
            _ => $"{suspect.Remedy} clears conflict {suspect.Conflict + 1} (checked).",
        };

    public string Title(int conflict) => Findings.Conflicts.Count == 1 ? "The conflict" : $"Conflict {conflict + 1}";

    public static string RepairTitle(RepairSummary repair)
    {
        var standing = repair.Status switch
        {
            RepairStatus.Optimal => "the fewest possible, proved",
            RepairStatus.EngineOptimal => "the fewest, on the engine's word",
            _ => "the fewest found; a longer --time-limit may find fewer",
        };
        return $"{Words.RowsAndBounds(repair.Changes.Count, repair.BoundChanges.Count)} ({standing})";
    }
}

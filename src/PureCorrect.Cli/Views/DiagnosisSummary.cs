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
    public bool HasBaseline { get; init; }

    public RepairSummary? Repair { get; } =
        Findings.Repair.MatchUnsafe<RepairSummary?>(
            repair => SideSummary.Of(Model, Path, repair, KeepsIntegers) with { Seconds = Seconds },
            _ => null
        );

    public string? WhyNoRepair =>
        Findings.Repair.MatchUnsafe<string?>(_ => null, error => Failure.Of(error, Path, Model).Message);

    /// <summary>
    /// Gets the verdict on the whole model. A point of the linear part must meet the other parts too.
    /// </summary>
    public Feasibility Verdict { get; } =
        Findings.Status == Feasibility.Consistent
        && !Model.MeetsSetAside(Findings.Repair.Match(repair => repair.X, _ => []))
            ? Feasibility.Undecided
            : Findings.Status;

    public string Status =>
        Verdict switch
        {
            Feasibility.Consistent => "consistent",
            Feasibility.Infeasible => "infeasible",
            Feasibility.IntegerInfeasible => "integer-infeasible",
            _ => "undecided",
        };

    public bool IgnoresIntegers => !KeepsIntegers && Model.IntegerColumns.Count > 0;

    public string Headline =>
        Verdict switch
        {
            Feasibility.Consistent => IgnoresIntegers ? "Consistent only if fractions are allowed" : "Consistent",
            Feasibility.Infeasible => $"Infeasible{Reach}",
            Feasibility.IntegerInfeasible => $"Infeasible in whole numbers{Reach}",
            _ => "Undecided",
        };

    public string Meaning =>
        Verdict switch
        {
            Feasibility.Consistent => IgnoresIntegers
                ? Words.KeepIntegers($"diagnose {Words.Argument(Path)}")
                : "the model has a solution.",
            Feasibility.Infeasible => $"{Tally}.",
            Feasibility.IntegerInfeasible => $"{Tally}. Fractions could meet {Scope}.",
            _ when Findings.Status == Feasibility.Consistent => SetAsideView.Undecided(Model),
            _ => Words.Undecided(Findings.IsOutOfTime),
        };

    /// <summary>
    /// Gets the first conflict of each shape, with its index and the number of conflicts of that shape.
    /// </summary>
    public IEnumerable<(int Index, FoundConflict Conflict, int Count)> Shapes =>
        Findings
            .Conflicts.CountBy(conflict => conflict.Like)
            .Select(shape => (shape.Key, Findings.Conflicts[shape.Key], shape.Value));

    public IEnumerable<string> Notes
    {
        get
        {
            string?[] notes =
            [
                HasBaseline && Findings is { Conflicts.Count: > 0, Causes: not [{ Kind: CauseKind.Changed }, ..] }
                    ? "The baseline did not tell: no set of changes since it was seen to be enough to undo."
                    : null,
                Findings is { Conflicts.Count: > 0, HasAllConflicts: false }
                    ? "There may be more conflicts: the other rows were not seen to have a solution."
                    : null,
                Findings.Conflicts.Any(conflict => !conflict.Members.IsIrreducible)
                    ? "A conflict may name more rows than it needs; a longer --time-limit may cut it down."
                    : null,
                IgnoresIntegers ? Words.IntegerNote(Model) : null,
                Words.MarginNote(Findings.Repair.Match(repair => repair.Certificate.Margin, _ => 0)),
            ];
            return notes.OfType<string>().Concat(SetAsideView.Notes(Model, Findings.Conflicts.Count > 0));
        }
    }

    /// <summary>
    /// Gets the words that limit the verdict where no conflict is proved outright, but one within a radius.
    /// </summary>
    private string Reach =>
        Findings.Conflicts.Max(conflict => conflict.Radius) is > 0 and var radius ? Words.Within(radius) : string.Empty;

    private string Scope => SetAsideView.HasConstraints(Model) ? "the linear part" : "the model";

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

    /// <summary>Says what more there is of a conflict's shape, or gives null if it is the only one.</summary>
    public static string? Alike(FoundConflict conflict, int count) =>
        count > 1 ? $"There are {Words.Count(count, "conflict")} of this shape, at {conflict.Extent}." : null;

    public string Title(int conflict) => Findings.Conflicts.Count == 1 ? "The conflict" : $"Conflict {conflict + 1}";

    public static string RepairTitle(RepairSummary repair)
    {
        var standing = repair.Status switch
        {
            RepairStatus.Optimal => $"the fewest possible, proved{Words.Within(repair.Radius)}",
            RepairStatus.EngineOptimal => "the fewest, on the engine's word",
            _ => "the fewest found; a longer --time-limit may find fewer",
        };
        return $"{Words.RowsAndBounds(repair.Changes.Count, repair.BoundChanges.Count)} ({standing})";
    }
}

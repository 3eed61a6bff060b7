using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Views;

/// <summary>The wording of the causes that the text and the page share.</summary>
internal sealed record CauseSummary(DiagnosisSummary Diagnosis)
{
    private const int ShownLimit = 3;

    public Cause? Likeliest => Findings.Causes is [{ StandsOut: true } first, ..] ? first : null;

    /// <summary>
    /// Gets the causes to show as candidates, with the numbers that --apply takes. Beside a likeliest cause, these are
    /// only the causes of conflicts that it leaves.
    /// </summary>
    public IEnumerable<(Cause Cause, int Number)> Candidates =>
        Findings
            .Causes.Select((cause, at) => (Cause: cause, Number: at + 1))
            .Where(candidate =>
                Likeliest is not { } first
                || (first.FixesAll == false && candidate.Cause.ClearedConflicts.Except(first.ClearedConflicts).Any())
            )
            .Take(ShownLimit);

    /// <summary>Gets the changes of one number to show where no cause was found.</summary>
    public IEnumerable<Suspect> Moves => Findings.Suspects.Take(Findings.Causes.Count == 0 ? ShownLimit : 0);

    /// <summary>
    /// Gets the line that leads the candidates or the moves, or null if the likeliest cause says all.
    /// </summary>
    public string? Lead =>
        (Likeliest, Candidates.Count(), Moves.Any()) switch
        {
            (not null, 0, _) => null,
            (not null, _, _) => "For the other conflicts:",
            (_, 1, _) => "No cause is certain. This one would explain it:",
            (_, > 1, _) => "No one cause stands out. The likeliest first:",
            (_, _, true) => "No cause was found, but single changes would help:",
            _ => "No cause was found.",
        };

    public string? Advice =>
        (Findings.Causes, Likeliest) switch
        {
            ([], _) => null,
            (_, not null) => "--apply 1 --output FILE writes the model with that put right.",
            ([{ Kind: CauseKind.Changed }, ..], _) =>
                "--apply N --output FILE writes the model with cause N put right.",
            _ => "--apply N --output FILE writes the model with cause N put right. "
                + "If an earlier version solved, --baseline FILE will tell.",
        };

    private Findings Findings => Diagnosis.Findings;

    private string Whole => SetAsideView.HasConstraints(Diagnosis.Model) ? "the linear part" : "the whole model";

    public string Effect(Cause cause) => Effect(cause.Remedy, cause.FixesAll, [.. cause.ClearedConflicts]);

    public string Effect(Suspect suspect) =>
        Effect(
            suspect.Remedy,
            suspect.FixesAll || suspect.LeavesConflict ? suspect.FixesAll : null,
            [suspect.Conflict]
        );

    private string Effect(string remedy, bool? fixesAll, List<int> cleared)
    {
        var count = Findings.Conflicts.Count;
        var conflicts = cleared switch
        {
            _ when cleared.Count == count => count == 1 ? "the conflict" : "every conflict",
            [var only] => $"conflict {only + 1}",
            _ => $"the {cleared.Count} conflicts that it was tried on",
        };
        return (fixesAll, cleared.Count) switch
        {
            (true, _) => $"{remedy} makes {Whole} feasible (checked).",
            (false, 0) => $"{remedy} may help, but leaves {Whole} infeasible.",
            (false, _) => $"{remedy} clears {conflicts}, but not {Whole} (checked).",
            (_, 0) => $"{remedy} may be enough. No trial has settled that; a longer --time-limit may.",
            _ => $"{remedy} clears {conflicts}. Whether {Whole} then holds was not settled.",
        };
    }
}

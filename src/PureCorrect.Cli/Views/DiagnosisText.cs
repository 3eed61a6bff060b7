namespace PureCorrect.Cli.Views;

/// <summary>
/// A diagnosis, for a person at a terminal: the verdict, the cause, the conflicts, and then the repair.
/// </summary>
internal static class DiagnosisText
{
    private const int ConflictLimit = 5;
    private const int SuspectLimit = 3;
    private const int MoveLimit = 8;

    public static IEnumerable<string> Lines(DiagnosisSummary diagnosis) =>
        [
            $"{diagnosis.Headline}: {diagnosis.Meaning}",
            .. diagnosis.Findings.Conflicts.Count == 0
                ? []
                : Causes(diagnosis)
                    .Concat(Conflicts(diagnosis))
                    .Concat(OtherSuspects(diagnosis))
                    .Concat(Repair(diagnosis)),
            .. diagnosis.Notes.SelectMany(note => new[] { string.Empty, note }),
        ];

    private static IEnumerable<string> Causes(DiagnosisSummary diagnosis)
    {
        if (!diagnosis.Causes.Any())
        {
            yield return diagnosis.NoCulprit;
        }

        foreach (var suspect in diagnosis.Causes.Take(ConflictLimit))
        {
            var scope = diagnosis.Findings.Conflicts.Count > 1 ? $" of conflict {suspect.Conflict + 1}" : string.Empty;
            yield return $"Likeliest cause{scope}: {suspect.Why}";
            yield return $"  {diagnosis.Effect(suspect)}";
        }
    }

    private static IEnumerable<string> Conflicts(DiagnosisSummary diagnosis)
    {
        var shapes = diagnosis.Shapes.ToList();
        foreach (var (index, conflict, count) in shapes.Take(ConflictLimit))
        {
            yield return $"{diagnosis.Title(index)}: {conflict.Summary}";
            if (DiagnosisSummary.Alike(conflict, count) is { } alike)
            {
                yield return $"  {alike}";
            }
        }

        if (shapes.Skip(ConflictLimit).Sum(shape => shape.Count) is > 0 and var hidden)
        {
            yield return $"and {Words.Count(hidden, "more conflict")} (--json lists all)";
        }
    }

    private static IEnumerable<string> OtherSuspects(DiagnosisSummary diagnosis)
    {
        var others = diagnosis.OtherSuspects.ToList();
        var lines = others
            .Take(SuspectLimit)
            .SelectMany(suspect => new[] { suspect.Why, $"  {diagnosis.Effect(suspect)}" });
        return RepairText.Section(
            diagnosis.Causes.Any() ? "Less likely" : "Single changes that would help",
            others.Count,
            SuspectLimit,
            lines
        );
    }

    private static IEnumerable<string> Repair(DiagnosisSummary diagnosis) =>
        diagnosis.Repair is { } repair
            ? RepairText.Moves(repair, $"A repair that moves {DiagnosisSummary.RepairTitle(repair)}", MoveLimit)
            : [string.Empty, $"No repair: {diagnosis.WhyNoRepair}"];
}

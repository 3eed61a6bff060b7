using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Views;

/// <summary>
/// A diagnosis, for a person at a terminal: the verdict, the causes, the conflicts, and then the repair.
/// </summary>
internal static class DiagnosisText
{
    private const int ConflictLimit = 5;
    private const int MoveLimit = 8;

    public static IEnumerable<string> Lines(DiagnosisSummary diagnosis) =>
        [
            $"{diagnosis.Headline}: {diagnosis.Meaning}",
            .. diagnosis.Findings.Conflicts.Count == 0
                ? []
                : Causes(new(diagnosis)).Concat(Conflicts(diagnosis)).Concat(Repair(diagnosis)),
            .. diagnosis.Notes.SelectMany(note => new[] { string.Empty, note }),
        ];

    private static IEnumerable<string> Causes(CauseSummary causes)
    {
        IEnumerable<string> Numbered(Cause cause, int number) =>
            [
                $"  {number}. {cause.Why}",
                .. cause.Differences.Select(line => $"       {line}"),
                $"     {causes.Effect(cause)}",
                $"     To tell: {cause.Question}",
            ];

        string[] likeliest = causes.Likeliest is { } first
            ?
            [
                $"Likeliest cause: {first.Why}",
                .. first.Differences.Select(line => $"    {line}"),
                $"  {causes.Effect(first)}",
            ]
            : [];
        var others = causes.Candidates.SelectMany(candidate => Numbered(candidate.Cause, candidate.Number));
        var moves = causes.Moves.SelectMany(suspect => new[] { $"  {suspect.Why}", $"    {causes.Effect(suspect)}" });
        return
        [
            string.Empty,
            .. likeliest,
            .. causes.Lead is { } lead ? [lead, .. others, .. moves] : Array.Empty<string>(),
            .. causes.Advice is { } advice ? [advice] : Array.Empty<string>(),
        ];
    }

    private static IEnumerable<string> Conflicts(DiagnosisSummary diagnosis)
    {
        // Where one mistake may explain all conflicts, the steps of the smallest are enough.
        var hasOneCause = diagnosis.Findings.Causes is [{ FixesAll: not false }, ..];
        var shapes = diagnosis.Shapes.ToList();
        foreach (var (index, conflict, count) in shapes.Take(ConflictLimit))
        {
            yield return string.Empty;
            yield return $"{diagnosis.Title(index)}: {conflict.Summary}";
            foreach (var step in index == 0 || !hasOneCause ? conflict.Steps : [])
            {
                yield return $"  - {step}";
            }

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

    private static IEnumerable<string> Repair(DiagnosisSummary diagnosis) =>
        diagnosis.Repair is { } repair
            ? RepairText.Moves(
                repair,
                $"A repair that moves {DiagnosisSummary.RepairTitle(repair)}",
                MoveLimit,
                Words.Readable
            )
            : [string.Empty, $"No repair: {diagnosis.WhyNoRepair}"];
}

using PureCorrect.Cli.Views;
using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Report;

/// <summary>
/// The page of a diagnosis: the verdict, the causes, the conflicts, the repair, and the proof last.
/// </summary>
internal static class DiagnosisPage
{
    private const int ConflictLimit = 20;
    private const int MemberLimit = 100;

    public static string Of(string fileName, DiagnosisSummary diagnosis) =>
        Markup.Page(
            $"Diagnosis of {fileName}",
            [
                Markup.Verdict(
                    diagnosis.IgnoresIntegers ? "relaxed" : diagnosis.Status,
                    diagnosis.Headline,
                    diagnosis.Meaning
                ),
                .. Reasons(diagnosis),
                .. diagnosis.Notes.Select(Markup.Paragraph),
                .. diagnosis.Findings.Conflicts.Count == 0 ? [] : Repair(diagnosis).Append(Proof(diagnosis)),
            ]
        );

    /// <summary>Gives the sections that say why the model is infeasible.</summary>
    public static IEnumerable<string> Reasons(DiagnosisSummary diagnosis)
    {
        var conflicts = diagnosis.Findings.Conflicts;
        if (conflicts.Count == 0)
        {
            return [];
        }

        var shapes = diagnosis.Shapes.ToList();
        var sets = $"{Words.Count(conflicts.Count, "set")} of rows that cannot all hold";
        var hint = shapes.Count > ConflictLimit ? $"{sets}. These are the first {ConflictLimit} shapes." : $"{sets}.";
        var told = shapes
            .Take(ConflictLimit)
            .Select(shape => Conflict(diagnosis, shape.Conflict, shape.Index, shape.Count));
        return [Causes(new(diagnosis)), Markup.Section("Why it cannot be solved", hint, string.Concat(told))];
    }

    private static string Causes(CauseSummary causes)
    {
        string Told(Cause cause, string title, bool isSure) =>
            Markup.Heading($"{title} {cause.Why}")
            + Markup.List("differences", cause.Differences)
            + Markup.Paragraph(causes.Effect(cause))
            + (isSure ? string.Empty : Markup.Paragraph($"To tell: {cause.Question}"))
            + FamilyPlot.Of(cause.Numbers);

        var moves = causes.Moves.Select(suspect => new[] { suspect.Why, causes.Effect(suspect) }).ToList();
        string[] parts =
        [
            causes.Likeliest is { } first ? Told(first, "Likeliest cause:", isSure: true) : string.Empty,
            causes.Lead is { } lead ? Markup.Paragraph(lead) : string.Empty,
            .. causes.Candidates.Select(candidate => Told(candidate.Cause, $"{candidate.Number}.", isSure: false)),
            moves.Count > 0 ? Markup.Table("suspects", ["Single change", "Effect"], moves) : string.Empty,
            causes.Advice is { } advice ? Markup.Paragraph(advice) : string.Empty,
        ];
        return Markup.Section("What is probably wrong", string.Empty, string.Concat(parts));
    }

    private static string Conflict(DiagnosisSummary diagnosis, FoundConflict conflict, int index, int count)
    {
        var (model, members) = (diagnosis.Model, conflict.Members);
        var rows = members.Rows.Select(row => new[] { model.RowNames[row], Algebra.Row(model, row) });
        var bounds = members.Bounds.Select(bound => new[] { "a bound", Algebra.Bound(model, bound) });
        var all = Words.RowsAndBounds(members.Rows.Count, members.Bounds.Count);
        var label =
            members.Rows.Count + members.Bounds.Count > MemberLimit
                ? $"Show the first {MemberLimit} of its {all}"
                : $"Show its {all}";
        return Markup.Heading(diagnosis.Title(index))
            + Markup.Paragraph(conflict.Summary)
            + Markup.List("steps", conflict.Steps)
            + (DiagnosisSummary.Alike(conflict, count) is { } alike ? Markup.Paragraph(alike) : string.Empty)
            + FamilyGraph.Of(model, conflict, diagnosis.Findings.Causes is [var first, ..] ? first : null)
            + Markup.Folded(label, Markup.Table("rows", [], rows.Concat(bounds).Take(MemberLimit)));
    }

    private static IEnumerable<string> Repair(DiagnosisSummary diagnosis) =>
        diagnosis.Repair is { } repair
            ?
            [
                Markup.Section("The repair", $"It moves {DiagnosisSummary.RepairTitle(repair)}.", string.Empty),
                .. RepairPage.Changes(repair),
            ]
            : [Markup.Section("The repair", diagnosis.WhyNoRepair ?? string.Empty, string.Empty)];

    private static string Proof(DiagnosisSummary diagnosis)
    {
        var standings = diagnosis
            .Shapes.Take(ConflictLimit)
            .Select(shape => new[] { diagnosis.Title(shape.Index), DiagnosisSummary.Proof(shape.Conflict.Radius) });
        return Markup.Section(
            "The proof",
            "--certificate writes it, and purecorrect audit checks it in exact arithmetic.",
            Markup.Table("facts", [], standings)
        );
    }
}

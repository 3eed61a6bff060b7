using PureCorrect.Cli.Views;
using PureCorrect.Diagnosis;

namespace PureCorrect.Cli.Report;

/// <summary>
/// The page of a diagnosis: the verdict, the suspects, the conflicts, the repair, and the proof last.
/// </summary>
internal static class DiagnosisPage
{
    private const int ConflictLimit = 20;
    private const int SuspectLimit = 10;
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
                .. diagnosis.Notes.Select(Markup.Paragraph),
                .. Reasons(diagnosis),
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
        return [Suspects(diagnosis), Markup.Section("Why it cannot be solved", hint, string.Concat(told))];
    }

    private static string Suspects(DiagnosisSummary diagnosis)
    {
        string Cause(Suspect suspect) =>
            Markup.Heading(suspect.Why)
            + Markup.Paragraph(diagnosis.Effect(suspect))
            + (
                suspect.Siblings.Count > 1
                    ? Markup.Bars(
                        "The suspect beside its siblings",
                        [.. suspect.Siblings.Select(sibling => new Bar(sibling.Name, sibling.Value, sibling.IsSuspect))]
                    )
                    : string.Empty
            );

        var others = diagnosis
            .OtherSuspects.Take(SuspectLimit)
            .Select(suspect => new[] { suspect.Why, diagnosis.Effect(suspect) })
            .ToList();
        var causes = string.Concat(diagnosis.Causes.Take(SuspectLimit).Select(Cause));
        var table = others.Count > 0 ? Markup.Table("suspects", ["Single change", "Effect"], others) : string.Empty;
        return diagnosis.Causes.Any()
            ? Markup.Section(
                "What is probably wrong",
                "A number that is unlike its siblings, and whose correction was tried.",
                causes + table
            )
            : Markup.Section("What is probably wrong", diagnosis.NoCulprit, table);
    }

    private static string Conflict(DiagnosisSummary diagnosis, FoundConflict conflict, int index, int count)
    {
        var (model, members) = (diagnosis.Model, conflict.Members);
        var families = conflict
            .Groups.Take(MemberLimit)
            .Select(group => new[] { group.Pattern, Words.Count(group.Rows.Count, "row") });
        var rows = members.Rows.Select(row => new[] { model.RowNames[row], Algebra.Row(model, row) });
        var bounds = members.Bounds.Select(bound => new[] { "a bound", Algebra.Bound(model, bound) });
        var all = Words.RowsAndBounds(members.Rows.Count, members.Bounds.Count);
        var label =
            members.Rows.Count + members.Bounds.Count > MemberLimit
                ? $"Show the first {MemberLimit} of its {all}"
                : $"Show its {all}";
        return Markup.Heading(diagnosis.Title(index))
            + Markup.Paragraph(conflict.Summary)
            + (DiagnosisSummary.Alike(conflict, count) is { } alike ? Markup.Paragraph(alike) : string.Empty)
            + Markup.Table("values", [], families)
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

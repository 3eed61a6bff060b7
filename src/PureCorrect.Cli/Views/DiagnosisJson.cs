using System.Text.Json;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;

namespace PureCorrect.Cli.Views;

/// <summary>A diagnosis, for a script.</summary>
internal static class DiagnosisJson
{
    private const int NameLimit = 1000;

    private static readonly string[] Kinds = ["side", "coefficient", "sense", "bound"];
    private static readonly string[] Senses = ["<=", ">=", "="];
    private static readonly string[] Sides = ["upper", "lower", "both"];

    public static void Write(Utf8JsonWriter json, DiagnosisSummary diagnosis)
    {
        var (model, findings) = (diagnosis.Model, diagnosis.Findings);
        json.WriteString("status", diagnosis.Status);
        json.WriteString("integers", Words.Integers(diagnosis.KeepsIntegers));
        json.WriteBoolean("complete", findings.HasAllConflicts);
        json.WriteNumber("solveSeconds", diagnosis.Seconds);
        string?[] remarks =
        [
            findings is { Conflicts.Count: > 0, Causes: not [{ StandsOut: true }, ..] } ? "No cause stands out." : null,
            diagnosis.WhyNoRepair,
        ];
        json.WriteStrings("notes", remarks.OfType<string>().Concat(diagnosis.Notes));
        SetAsideView.Write(json, model);
        json.WriteObjects("conflicts", findings.Conflicts, conflict => WriteConflict(json, model, conflict));
        json.WriteObjects("causes", findings.Causes, cause => WriteCause(json, model, cause));
        json.WriteObjects("suspects", findings.Suspects, suspect => WriteSuspect(json, model, suspect));
        var shown = diagnosis.Verdict == Feasibility.Undecided ? null : diagnosis.Repair;
        json.WriteObject("repair", shown, repair => RepairJson.Write(json, repair));
    }

    private static void WriteConflict(Utf8JsonWriter json, NamedModel model, FoundConflict conflict)
    {
        json.WriteString("summary", conflict.Summary);
        json.WriteStrings("steps", conflict.Steps);
        json.WriteNumber("like", conflict.Like);
        json.WriteBoolean("irreducible", conflict.Members.IsIrreducible);
        json.WriteBoolean("needsWholeNumbers", conflict.NeedsWholeNumbers);
        json.WriteUnlimited("radius", conflict.Radius);
        ConflictView.WriteMembers(json, model, conflict.Members);
        WriteGroups(json, conflict.Groups.Select(group => (group.Pattern, group.Rows.Count)));
        json.WriteObject("shortfall", conflict.Shortfall, shortfall =>
        {
            json.WriteString("row", model.RowNames[shortfall.Row]);
            json.WriteNumber("amount", shortfall.Amount);
        });
    }

    private static void WriteCause(Utf8JsonWriter json, NamedModel model, Cause cause)
    {
        var rows = cause.RowGroups.SelectMany(group => group.Rows).Take(NameLimit);
        var variables = cause.VariableGroups.SelectMany(group => group.Variables).Take(NameLimit);
        json.WriteString("kind", JsonNamingPolicy.KebabCaseLower.ConvertName(cause.Kind.ToString()));
        json.WriteStrings("rows", rows.Select(row => model.RowNames[row]));
        json.WriteStrings("variables", variables.Select(column => model.VariableNames[column]));
        WriteGroups(
            json,
            [
                .. cause.RowGroups.Select(group => (group.Pattern, group.Rows.Count)),
                .. cause.VariableGroups.Select(group => (group.Pattern, group.Variables.Count)),
            ]
        );
        json.WriteString("why", cause.Why);
        json.WriteString("remedy", cause.Remedy);
        json.WriteStrings("differences", cause.Differences);
        json.WriteKnown("fixesAll", cause.FixesAll);
        json.WriteBoolean("standsOut", cause.StandsOut);
    }

    private static void WriteGroups(Utf8JsonWriter json, IEnumerable<(string Pattern, int Count)> groups) =>
        json.WriteObjects("groups", groups, group =>
        {
            json.WriteString("pattern", group.Pattern);
            json.WriteNumber("count", group.Count);
        });

    private static void WriteSuspect(Utf8JsonWriter json, NamedModel model, Suspect suspect)
    {
        json.WriteString("what", Kinds[(int)suspect.What]);
        json.WriteString("row", suspect.Row is { } row ? model.RowNames[row] : null);
        json.WriteString("variable", suspect.Variable is { } column ? model.VariableNames[column] : null);
        json.WriteString(
            "side",
            suspect.What is SuspectKind.Side or SuspectKind.Bound ? Sides[(int)suspect.SenseBefore] : null
        );
        if (suspect.What == SuspectKind.Sense)
        {
            json.WriteString("before", Senses[(int)suspect.SenseBefore]);
            json.WriteString("after", Senses[(int)suspect.SenseAfter]);
        }
        else
        {
            json.WriteNumber("before", suspect.Before);
            json.WriteNumber("after", suspect.After);
        }

        json.WriteString("why", suspect.Why);
        json.WriteBoolean("fixesAll", suspect.FixesAll);
        json.WriteBoolean("standsOut", suspect.StandsOut);
        json.WriteNumber("conflict", suspect.Conflict);
    }
}

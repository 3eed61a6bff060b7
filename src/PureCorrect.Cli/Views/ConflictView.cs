using System.Text.Json;
using PureCorrect.Cli.Shell;
using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Views;

/// <summary>A conflict, or the lack of one, in words or as JSON.</summary>
internal static class ConflictView
{
    public static IEnumerable<string> Lines(NamedModel model, Conflict? conflict, ValueList<int> protectedRows)
    {
        var given = protectedRows.ToHashSet();
        if (conflict is null)
        {
            yield return "consistent: the model has no conflict.";
        }
        else
        {
            var members =
                $"{Words.Count(conflict.Rows.Count, "row")} and {Words.Count(conflict.Bounds.Count, "bound")}";
            yield return $"conflict: {members} cannot all hold. "
                + (
                    conflict.IsIrreducible
                        ? "Without any one of them, the rest can."
                        : "It is not irreducible: the work limit ended the search, so fewer may conflict too."
                );
            yield return string.Empty;
            foreach (var row in conflict.Rows)
            {
                var mark = given.Contains(row) ? "  (protected)" : string.Empty;
                yield return $"  row    {model.RowNames[row]}: {Algebra.Row(model, row)}{mark}";
            }

            foreach (var bound in conflict.Bounds)
            {
                yield return $"  bound  {Algebra.Bound(model, bound)}";
            }
        }

        if (Words.IntegerNote(model) is { } note)
        {
            yield return note;
        }
    }

    public static void PrintJson(
        Terminal terminal,
        NamedModel model,
        Conflict? conflict,
        ValueList<int> protectedRows
    ) => JsonOutput.Print(terminal, json =>
        {
            var members = conflict ?? new([], [], false);
            json.WriteString("status", conflict is null ? "consistent" : "conflict");
            json.WriteBoolean("irreducible", members.IsIrreducible);
            WriteMembers(json, model, members);
            json.WriteStrings(
                "protectedRows",
                members.Rows.Intersect(protectedRows).Select(row => model.RowNames[row])
            );
            json.WriteStrings("notes", Words.IntegerNote(model) is { } note ? [note] : []);
        });

    public static void WriteMembers(Utf8JsonWriter json, NamedModel model, Conflict conflict)
    {
        json.WriteStrings("rows", conflict.Rows.Select(row => model.RowNames[row]));
        json.WriteStrings("bounds", conflict.Bounds.Select(bound => model.VariableNames[bound.Column]));
        json.WriteStrings("boundSides", conflict.Bounds.Select(bound => bound.IsUpper ? "upper" : "lower"));
    }
}

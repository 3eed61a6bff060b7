using PureCorrect.Formats;
using PureCorrect.Model;

namespace PureCorrect.Cli.Views;

/// <summary>Rows and bounds as a person would write them.</summary>
internal static class Algebra
{
    private const int TermLimit = 5;

    public static string Bound(NamedModel model, VariableBound bound) =>
        $"{model.VariableNames[bound.Column]} {(bound.IsUpper ? "<=" : ">=")} {Words.Number((bound.IsUpper ? model.System.Upper : model.System.Lower)[bound.Column], 15)}";

    public static string Row(NamedModel model, int row) =>
        Relation(
            model,
            [.. Terms(model, row).Take(TermLimit)],
            Terms(model, row).Count(),
            model.System.RowLower[row],
            model.System.RowUpper[row],
            10
        );

    /// <summary>
    /// Shows a row before and after. A long row shows the terms that changed most, with enough digits to see the
    /// change.
    /// </summary>
    public static (string Before, string After) Change(NamedModel model, Repair repair, RowChange change)
    {
        var (changed, original) = (repair.CoefficientChanges(change).ToList(), Terms(model, change.Row).ToList());
        var terms = changed
            .OrderByDescending(term => Math.Abs(term.After - term.Before))
            .Concat(original.Select(term => new CoefficientChange(term.Column, term.Value, term.Value)))
            .DistinctBy(term => term.Column)
            .ToList();
        var shown = terms.Take(TermLimit).OrderBy(term => term.Column).ToList();
        var (lower, upper) = (model.System.RowLower[change.Row], model.System.RowUpper[change.Row]);
        var (before, after) = SideOf(model, change);
        var share = shown
            .Append(new CoefficientChange(0, before, after))
            .Max(term => term.After == term.Before ? 0 : Math.Abs((term.After - term.Before) / term.After));
        var digits = (int)Math.Clamp(3 - Math.Log10(share), 6, 16);
        var kept = shown.Where(term => term.Before != 0).Select(term => new Term(term.Column, term.Before)).ToList();
        kept = kept.Count > 0 ? kept : [.. original.Take(TermLimit)];
        return (
            Relation(model, kept, original.Count, lower, upper, digits),
            Relation(
                model,
                [.. shown.Select(term => new Term(term.Column, term.After))],
                terms.Count,
                change.Lower,
                change.Upper,
                digits
            )
        );
    }

    /// <summary>Gives the side that x violated, before and after.</summary>
    public static (double Before, double After) SideOf(NamedModel model, RowChange change) =>
        change.Violation > 0
            ? (model.System.RowUpper[change.Row], change.Upper)
            : (model.System.RowLower[change.Row], change.Lower);

    /// <summary>Gives a row's largest changes as percentages.</summary>
    public static string Percentages(NamedModel model, Repair repair, RowChange change)
    {
        var (before, after) = SideOf(model, change);
        return string.Join(
            ", ",
            repair
                .CoefficientChanges(change)
                .Select(term => (Name: model.VariableNames[term.Column], term.Before, term.After))
                .Append((Name: "right-hand side", Before: before, After: after))
                .Where(term => term.Before != term.After && term.Before != 0)
                .Select(term => (term.Name, Share: term.After / term.Before - 1))
                .OrderByDescending(term => Math.Abs(term.Share))
                .Take(TermLimit)
                .Select(term => $"{term.Name} {Words.Percent(term.Share)}")
        );
    }

    public static string BoundMove(NamedModel model, Repair repair, BoundChange change) =>
        $"{Bound(model, change.Bound)} becomes {Words.Number(change.After, 10)}"
        + (
            repair.Certificate.Settings.Change == ChangeMode.Relative
                ? $" ({Words.Percent(change.After / change.Before - 1)})"
                : string.Empty
        );

    private static IEnumerable<Term> Terms(NamedModel model, int row) =>
        model
            .System.Matrix.Row(row)
            .Columns.ToArray()
            .Select(column => new Term(column, model.System.Matrix[row, column]))
            .Where(term => term.Value != 0);

    private static string Relation(
        NamedModel model,
        List<Term> terms,
        int termCount,
        double lower,
        double upper,
        int digits
    )
    {
        string Text(Term term, int place) =>
            $"{(term.Value < 0 ? (place == 0 ? "-" : "- ") : place == 0 ? string.Empty : "+ ")}{(Math.Abs(term.Value) == 1 ? string.Empty : $"{Words.Number(Math.Abs(term.Value), digits)} ")}{model.VariableNames[term.Column]}";
        var sum =
            string.Join(' ', terms.Select(Text).DefaultIfEmpty("0"))
            + (termCount > terms.Count ? $" + ({termCount - terms.Count} more)" : string.Empty);
        return lower == upper ? $"{sum} = {Words.Number(upper, digits)}"
            : double.IsInfinity(lower) ? $"{sum} <= {Words.Number(upper, digits)}"
            : double.IsInfinity(upper) ? $"{sum} >= {Words.Number(lower, digits)}"
            : $"{Words.Number(lower, digits)} <= {sum} <= {Words.Number(upper, digits)}";
    }

    private sealed record Term(int Column, double Value);
}

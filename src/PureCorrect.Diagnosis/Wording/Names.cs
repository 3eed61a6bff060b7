using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Wording.Phrases;

namespace PureCorrect.Diagnosis.Wording;

/// <summary>
/// How sentences speak of rows, variables and bounds. A row that is only numbered is shown as an equation.
/// </summary>
internal sealed record Names(ModelStructure Structure)
{
    private const int FamilyLimit = 4;
    private const int TermLimit = 7;

    /// <summary>Up to this many bounds are spelt out. More are counted by their families.</summary>
    private const int BoundLimit = 2;

    /// <summary>
    /// Gets a value indicating whether numbered rows go without their equations, which have been shown.
    /// </summary>
    public bool IsBrief { get; init; }

    public Names Brief => this with { IsBrief = true };

    private LinearSystem System => Structure.Model.System;

    public string Variable(int column) => Structure.Model.VariableNames[column];

    public string Entry(Entry entry) =>
        entry.Kind switch
        {
            EntryKind.Coefficient => $"{Variable(entry.Column)} in {Structure.Model.RowNames[entry.Row]}",
            EntryKind.Bound => Variable(entry.Column),
            _ => Structure.Model.RowNames[entry.Row],
        };

    public string Row(int row) =>
        Structure.Rows.IsNumbered(row) && !IsBrief ? Spelt(row) : Structure.Model.RowNames[row];

    /// <summary>Gives a row's name with its equation.</summary>
    public string Spelt(int row) => $"{Structure.Model.RowNames[row]} ({Equation(row)})";

    /// <summary>The same, unless the row only limits one variable or is too long to read.</summary>
    public string Link(int row) =>
        System.Matrix.Nonzeros(row).Take(TermLimit + 1).ToList() is [(_, 1)] or { Count: > TermLimit }
            ? Row(row)
            : Spelt(row);

    public string Equation(int row) =>
        Relation(Sum([.. System.Matrix.Nonzeros(row)]), System.RowLower[row], System.RowUpper[row]);

    public string Sum(IReadOnlyList<(int Column, double Value)> terms)
    {
        string Term((int Column, double Value) term, int place)
        {
            var sign = term.Value < 0 ? "- " : "+ ";
            var factor = Number(Math.Abs(term.Value)) is not "1" and var size ? $"{size} " : string.Empty;
            return $"{(place == 0 ? sign.Trim(' ', '+') : sign)}{factor}{Variable(term.Column)}";
        }

        var shown = terms
            .OrderBy(term => term.Value < 0)
            .Take(terms.Count > TermLimit ? TermLimit / 2 : TermLimit)
            .ToList();
        var sum = string.Join(' ', shown.Select(Term).DefaultIfEmpty("0"));
        return shown.Count < terms.Count ? $"{sum} ... [{Number(terms.Count - shown.Count)} more terms]" : sum;
    }

    public ValueList<RowGroup> RowGroups(IEnumerable<int> rows) =>
        [.. ByFamily(Structure.Rows, rows).Select(family => new RowGroup(Structure.Rows.Pattern(family), family))];

    public ValueList<VariableGroup> VariableGroups(IEnumerable<int> columns) =>
        [
            .. ByFamily(Structure.Variables, columns)
                .Select(family => new VariableGroup(Structure.Variables.Pattern(family), family)),
        ];

    public string Rows(IEnumerable<int> rows) => List(RowPhrases(rows));

    public List<string> RowPhrases(IEnumerable<int> rows) =>
        Phrases(ByFamily(Structure.Rows, rows), "rows", family => family switch
            {
                [var row] => Row(row),
                _ when Structure.Rows.IsNumbered(family[0]) => $"the {Number(family.Count)} rows like {Row(family[0])}",
                _ => $"the {Number(family.Count)} {Pattern(Structure.Rows, family)} rows",
            });

    public string Variables(IEnumerable<int> columns) =>
        List(
            Phrases(ByFamily(Structure.Variables, columns), "variables", family =>
                family.Count > 1 && Structure.Variables.IsNumbered(family[0])
                    ? $"the {Number(family.Count)} variables like {Variable(family[0])}"
                    : Pattern(Structure.Variables, family)
            )
        );

    public string Bound(VariableBound bound) =>
        bound.IsUpper
            ? $"{Variable(bound.Column)} <= {Number(System.Upper[bound.Column])}"
            : $"{Variable(bound.Column)} >= {Number(System.Lower[bound.Column])}";

    public IEnumerable<string> BoundPhrases(IReadOnlyList<VariableBound> bounds) =>
        bounds.Count switch
        {
            0 => [],
            1 => [$"the bound {Bound(bounds[0])}"],
            <= BoundLimit => [$"the bounds {List([.. bounds.Select(Bound)])}"],
            _ => [$"the bounds of {Variables(bounds.Select(bound => bound.Column))}"],
        };

    /// <summary>Underscores may stand inside one index, so stars in a row are one star.</summary>
    private static string Pattern(Families families, ValueList<int> members) =>
        string.Join('*', families.Pattern(members).Split('*').Where((text, at) => at == 0 || text != "_"));

    private static List<ValueList<int>> ByFamily(Families families, IEnumerable<int> items) =>
        [
            .. items
                .Distinct()
                .Order()
                .GroupBy(families.FamilyOf)
                .Select(family => ValueList.Own(family.ToArray()))
                .OrderByDescending(family => family.Count),
        ];

    private static List<string> Phrases(List<ValueList<int>> families, string noun, Func<ValueList<int>, string> phrase)
    {
        var shown = families.Count > FamilyLimit + 1 ? families[..FamilyLimit] : families;
        var hidden = families.Skip(shown.Count).Sum(family => family.Count);
        return [.. shown.Select(phrase), .. hidden > 0 ? [$"{Number(hidden)} other {noun}"] : Array.Empty<string>()];
    }
}

using PureCorrect.Tests.Support;
using Term = (int Row, int Column, double Value);

namespace PureCorrect.Benchmarks;

/// <summary>
/// Spoils one statement of a model as a mistake in its source would. A family is a name up to its bracket.
/// </summary>
internal sealed class StatementPlanting
{
    /// <summary>The kinds for which a diagnosis has an edit.</summary>
    public static readonly string[] Listed = ["sense", "equality", "sign", "term", "constant", "units", "whole"];

    /// <summary>Kinds that it knows nothing of.</summary>
    public static readonly string[] Unlisted = ["twice", "stuck index", "total for each", "truncated", "lagged data"];

    private readonly LinearModel model;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly HashSet<int> rows;
    private readonly string variables;
    private List<Term> terms;

    /// <summary>
    /// Initializes a new instance of the <see cref="StatementPlanting"/> class, at a statement and a term.
    /// </summary>
    private StatementPlanting(LinearModel model, string statement, Random draw)
    {
        this.model = model;
        (lower, upper, terms) = (
            [.. model.System.RowLower],
            [.. model.System.RowUpper],
            [.. model.System.Matrix.Entries()]
        );
        rows = [.. Enumerable.Range(0, lower.Length).Where(row => Stem(model.RowNames[row]) == statement)];
        var own = terms.FindAll(term => rows.Contains(term.Row));
        variables = own.Count > 0 ? Stem(model.VariableNames[own[draw.Next(own.Count)].Column]) : string.Empty;
    }

    /// <summary>
    /// Gives a mistake of one kind in each statement, in a random order. Most leave the model feasible.
    /// </summary>
    public static IEnumerable<Mistake> Of(string name, LinearModel model, string kind, int seed)
    {
        var draw = new Random(seed);
        return from statement in model.RowNames.Select(Stem).Distinct().OrderBy(_ => draw.Next())
            let planting = new StatementPlanting(model, statement, draw)
            let spoiled = planting.Spoiled(kind, draw)
            where spoiled is not null
            select kind == "whole"
                ? new Mistake($"{name} {kind}", spoiled, model, [], [planting.variables])
                : new Mistake($"{name} {kind}", spoiled, model, [statement], []);
    }

    private static string Stem(string name) => name.Split('(')[0];

    private bool IsChosen(Term term) => rows.Contains(term.Row) && Stem(model.VariableNames[term.Column]) == variables;

    private void Sides(Func<int, (double Lower, double Upper)> change)
    {
        foreach (var (row, sides) in rows.Select(row => (row, change(row))).ToList())
        {
            (lower[row], upper[row]) = sides;
        }
    }

    private void Terms(Func<Term, Term> change) =>
        terms = terms.ConvertAll(term => IsChosen(term) ? change(term) : term);

    private double Side(int row) => double.IsFinite(lower[row]) ? lower[row] : upper[row];

    private (double Lower, double Upper) WithSide(int row, double side) =>
        (double.IsFinite(lower[row]) ? side : lower[row], double.IsFinite(upper[row]) ? side : upper[row]);

    private (double Lower, double Upper) Reversed(int row) =>
        (
            double.IsFinite(upper[row]) ? upper[row] : double.NegativeInfinity,
            double.IsFinite(lower[row]) ? lower[row] : double.PositiveInfinity
        );

    private LinearModel Spoiled(string kind, Random draw)
    {
        var (isUp, total, stuck) = (draw.Next(2) == 0, rows.Sum(Side), terms.Find(IsChosen).Column);
        var lengths = terms.Where(IsChosen).CountBy(term => term.Row).ToDictionary();
        Action spoil = kind switch
        {
            "sense" => () => Sides(Reversed),
            "equality" => () => Sides(row => (Side(row), Side(row))),
            "sign" => () => Terms(term => term with { Value = -term.Value }),
            "term" => () => terms.RemoveAll(IsChosen),
            "constant" => () => Sides(row => WithSide(row, Side(row) + (isUp ? 1 : -1))),
            "units" => () => Sides(row => WithSide(row, Side(row) * (isUp ? 1000 : 0.001))),
            "twice" => () => Terms(term => term with { Value = 2 * term.Value }),
            "stuck index" => () => Terms(term => lengths[term.Row] == 1 ? term with { Column = stuck } : term),
            "total for each" => () => Sides(row => WithSide(row, total)),
            "truncated" => () => Terms(term => term with { Value = Math.Truncate(term.Value) }),
            "lagged data" => () => Sides(row => WithSide(row, Side(rows.Contains(row - 1) ? row - 1 : rows.Max()))),
            _ => () => { },
        };
        spoil();
        var whole = Enumerable
            .Range(0, model.System.ColumnCount)
            .Where(j => kind == "whole" && Stem(model.VariableNames[j]) == variables);
        var built =
            from matrix in ConstraintMatrix.FromEntries(lower.Length, model.System.ColumnCount, [.. terms])
            from system in LinearSystem.Create(matrix, [.. lower], [.. upper], model.System.Lower, model.System.Upper)
            select model with
            {
                System = system,
                IntegerColumns = [.. model.IntegerColumns.Union(whole).Order()],
            };
        return built.Case as LinearModel;
    }
}

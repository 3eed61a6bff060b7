using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>What the rows of one statement share, whatever their numbers.</summary>
/// <param name="Sides">Which sides the row has: 1 for a lower one, 2 for an upper one, 4 if they are equal.</param>
/// <param name="Terms">Its terms, in the order of their keys.</param>
internal sealed record RowShape(int Sides, ValueList<RowShape.Term> Terms)
{
    /// <summary>No more indices than this are compared.</summary>
    private const int IndexLimit = 8;

    public bool IsLone => Terms is [] or [{ IsSum: false }];

    public static RowShape Of(LinearSystem system, int row, Families variables)
    {
        var (lower, upper) = (system.RowLower[row], system.RowUpper[row]);
        var sides = lower == upper ? 4 : (double.IsFinite(lower) ? 1 : 0) + (double.IsFinite(upper) ? 2 : 0);
        var terms =
            from entry in system.Matrix.Nonzeros(row)
            group entry.Column by 2 * variables.FamilyOf(entry.Column) + (entry.Value < 0 ? 1 : 0) into term
            orderby term.Key
            select new Term(term.Key, term.Count() > 1, term.Count() > 1 ? SharedIndices(term, variables) : 0);
        return new(sides, [.. terms]);
    }

    /// <summary>
    /// Tells whether this is another shape with some terms left out, as in the first of some periods.
    /// </summary>
    public bool IsPartOf(RowShape other) =>
        Sides == other.Sides && Terms.All(term => other.Terms.Any(wider => term.IsPartOf(wider)));

    private static int SharedIndices(IEnumerable<int> columns, Families variables)
    {
        var first = columns.First();
        bool IsShared(int place) =>
            columns.All(column => variables.IndexAt(column, place).SequenceEqual(variables.IndexAt(first, place)));
        return Enumerable
            .Range(0, Math.Min(IndexLimit, variables.IndexCount(first)))
            .Where(IsShared)
            .Sum(place => 1 << place);
    }

    /// <summary>The variables of one family that have one sign in a row.</summary>
    /// <param name="Key">The family and the sign.</param>
    /// <param name="IsSum">Whether there are several.</param>
    /// <param name="Shared">A bit for each index that a sum does not run over.</param>
    public readonly record struct Term(int Key, bool IsSum, int Shared)
    {
        public bool IsPartOf(Term other) =>
            Key == other.Key && (!IsSum || (other.IsSum && (Shared & other.Shared) == other.Shared));
    }
}

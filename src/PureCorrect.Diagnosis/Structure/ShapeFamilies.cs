using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>
/// Finds the families of rows and variables that are only numbered, by colour refinement: a row's colour is its sense
/// and the families and signs of its variables, and a variable's is its domain and the colours of its rows.
/// </summary>
internal static class ShapeFamilies
{
    /// <summary>A block of rows at the edge of a statement belongs to it if it is this many times smaller.</summary>
    private const int EdgeRatio = 2;

    public static (Families Rows, Families Variables) Of(LinearModel model)
    {
        var rows = Families.ByName(model.RowNames, model.VariableNames);
        var variables = Families.ByName(model.VariableNames, model.RowNames);
        if (variables.HasNumbered)
        {
            variables = ByDomain(model, variables);
            variables = ByRows(model.System, variables, ByShape(model, rows, variables));
        }

        return (ByShape(model, rows, variables), variables);
    }

    private static Families Divided(Families families, Func<int, long> colour) =>
        families.DividedBy(item => Hashes.Of(families.FamilyOf(item), colour(item)));

    private static Families ByDomain(LinearModel model, Families variables)
    {
        var integers = model.IntegerColumns.ToHashSet();
        long Domain(int column) =>
            (integers.Contains(column) ? 1 : 0) + (double.IsFinite(model.System.Lower[column]) ? 2 : 0);
        return Divided(variables, column => variables.IsNumbered(column) ? Domain(column) : 0);
    }

    private static Families ByRows(LinearSystem system, Families variables, Families rows)
    {
        var colours = new long[system.ColumnCount];
        var roles = system
            .Matrix.Entries()
            .Where(entry => variables.IsNumbered(entry.Column))
            .Select(entry => (entry.Column, Family: rows.FamilyOf(entry.Row)))
            .Distinct();
        foreach (var (column, family) in roles)
        {
            colours[column] += Hashes.Of(family, 0);
        }

        return Divided(variables, column => colours[column]);
    }

    private static Families ByShape(LinearModel model, Families rows, Families variables)
    {
        if (!rows.HasNumbered)
        {
            return rows;
        }

        // Some tools sort their rows as text, so the numbers give the order of the source.
        var inOrder = Enumerable
            .Range(0, model.System.RowCount)
            .Where(rows.IsNumbered)
            .OrderBy(row => Producers.RunningNumber(model.RowNames[row]))
            .ToList();
        var numbers = new Dictionary<RowShape, int>();
        var colours = inOrder
            .Select(row => RowShape.Of(model.System, row, variables))
            .Select(shape => numbers.TryAdd(shape, numbers.Count) ? numbers.Count - 1 : numbers[shape])
            .ToList();
        var joined = Joined(colours, [.. numbers.Keys]);
        var colourOf = inOrder.Zip(colours, (row, colour) => (row, (long)joined[colour])).ToDictionary();
        return rows.DividedBy(row => colourOf.GetValueOrDefault(row, -1));
    }

    /// <summary>
    /// A statement leaves out terms at the ends of its indices. So a shape joins another of which it is a part, if its
    /// rows stand among the other's, or in a small block at their edge.
    /// </summary>
    private static int[] Joined(List<int> colours, List<RowShape> shapes)
    {
        var places = Enumerable.Range(0, colours.Count).ToLookup(at => colours[at]);
        var spans = places.ToDictionary(
            own => own.Key,
            own => (First: own.First(), Last: own.Last(), Size: own.Count())
        );
        var neighbours = colours.Zip(colours.Skip(1), (one, next) => (Part: one, Whole: next)).ToList();
        var touching = neighbours
            .Concat(neighbours.Select(pair => (Part: pair.Whole, Whole: pair.Part)))
            .Where(pair => pair.Part != pair.Whole)
            .ToLookup(pair => pair.Part, pair => pair.Whole);
        bool StandsWith(int part, int whole)
        {
            var (one, other) = (spans[part], spans[whole]);
            var areMingled = one.First < other.Last && other.First < one.Last;

            // A row of one variable is part of any shape, and is more often a statement of its own.
            return shapes[part].IsLone
                ? areMingled && touching[part].Count(next => !shapes[part].IsPartOf(shapes[next])) <= 1
                : areMingled || EdgeRatio * one.Size <= other.Size;
        }

        var parents = Enumerable.Range(0, shapes.Count).ToArray();
        int Root(int colour) => parents[colour] == colour ? colour : parents[colour] = Root(parents[colour]);
        var contacts = touching
            .SelectMany(wholes => wholes.Select(whole => (Part: wholes.Key, Whole: whole)))
            .CountBy(pair => pair)
            .OrderByDescending(contact => contact.Value)
            .Select(contact => contact.Key)
            .Where(pair => shapes[pair.Part].IsPartOf(shapes[pair.Whole]) && StandsWith(pair.Part, pair.Whole));
        foreach (var (part, whole) in contacts)
        {
            parents[Root(part)] = Root(whole);
        }

        return [.. parents.Select((_, colour) => Root(colour))];
    }
}

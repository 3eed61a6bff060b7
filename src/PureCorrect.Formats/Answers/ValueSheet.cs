using PureCorrect.Audit;
using PureCorrect.Formats.Lp;
using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats.Answers;

/// <summary>Gathers a number for each variable, or each row, of a model.</summary>
internal sealed class ValueSheet
{
    /// <summary>A whole number of more digits than this may not be a double.</summary>
    private const int DoubleDigits = 15;

    private readonly ValueList<string> names;
    private readonly string kind;
    private readonly Func<string, bool> isIgnored;
    private readonly double[] values;
    private readonly bool[] isGiven;
    private readonly Dictionary<int, Rational> fractions = [];
    private readonly Lazy<Dictionary<string, int>> places;
    private int next;
    private int mostDigits;

    private ValueSheet(ValueList<string> names, string kind, Func<string, bool> isIgnored)
    {
        (this.names, this.kind, this.isIgnored) = (names, kind, isIgnored);
        (values, isGiven) = (new double[names.Count], new bool[names.Count]);
        places = new(() => names.Index().ToDictionary(name => name.Item, name => name.Index));
    }

    public int Size => names.Count;

    public bool IsEmpty { get; private set; } = true;

    /// <summary>Gets the line of the first value that is infinite or too large, or 0.</summary>
    public int InfiniteLine { get; private set; }

    /// <summary>The helper variable of a range is no part of the model as it is read.</summary>
    public static ValueSheet OfVariables(NamedModel model) =>
        new(model.VariableNames, "variable", name => RangeVariables.IsHelperName(name, model.RowNames));

    /// <summary>Some solvers list the objective among the rows.</summary>
    public static ValueSheet OfRows(NamedModel model) =>
        new(model.RowNames, "row", name => name == model.Objective?.Name);

    public bool Has(ReadOnlySpan<char> name) => PlaceOf(name) >= 0;

    public void Set(ReadOnlySpan<char> name, ReadOnlySpan<char> number, int line)
    {
        if (PlaceOf(name) is >= 0 and var place)
        {
            Set(place, number, line);
        }
        else if (name.IsEmpty)
        {
            throw new ReadException(line, $"expected a name and a value, not {Names.Quote(number)}");
        }
        else if (!isIgnored(name.ToString()))
        {
            throw new ReadException(line, $"the model has no {kind} {Names.Quote(name)}");
        }
    }

    public void Set(int place, ReadOnlySpan<char> number, int line)
    {
        if (place < 0 || place >= Size)
        {
            throw new ReadException(line, $"the model has no {kind} number {place + 1L}: it has {Size}");
        }

        if (isGiven[place])
        {
            throw new ReadException(line, $"{kind} {Names.Quote(names[place])} is given twice");
        }

        (values[place], isGiven[place], IsEmpty, next) = (ExactNumbers.Nearest(number, line), true, false, place + 1);
        var digits = ExactNumbers.SignificantDigits(number);
        mostDigits = Math.Max(mostDigits, digits);
        if (!Checks.IsNumber(values[place]))
        {
            InfiniteLine = InfiniteLine == 0 ? line : InfiniteLine;
        }
        else if (number.Contains('/') || (digits > DoubleDigits && !number.ContainsAny(".eEdD")))
        {
            fractions[place] = ExactNumbers.Fraction(number, line);
        }
    }

    /// <summary>Gives the values of a format that lists them all, to at least so many digits.</summary>
    public PrintedValues Complete(int? digits) =>
        Array.IndexOf(isGiven, false) is >= 0 and var missing
            ? throw new ReadException(0, $"{kind} {Names.Quote(names[missing])} has no value")
            : WithZeros(digits);

    /// <summary>
    /// Gives the values of a format that leaves out zeros. Where it does not say how many digits it prints, the longest
    /// number does, and short numbers are taken at their word.
    /// </summary>
    public PrintedValues WithZeros(int? digits)
    {
        if (InfiniteLine > 0)
        {
            throw new ReadException(InfiniteLine, $"the value must be {Checks.NumberRange}");
        }

        var least = digits ?? (mostDigits < PrintedValues.LeastDigits ? PrintedValues.MostDigits : 0);
        return new(ValueList.Own(values))
        {
            Digits = Math.Min(Math.Max(least, mostDigits), PrintedValues.MostDigits),
            Fractions =
                fractions.Count == 0
                    ? null
                    :
                    [
                        .. values.Select(
                            (value, place) =>
                                fractions.TryGetValue(place, out var exact) ? exact : Decimals.Shortest(value)
                        ),
                    ],
        };
    }

    /// <summary>Names mostly come in the model's order, which saves the table.</summary>
    private int PlaceOf(ReadOnlySpan<char> name) =>
        next < Size && name.SequenceEqual(names[next]) ? next
        : places.Value.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var place) ? place
        : -1;
}

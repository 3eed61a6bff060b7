using System.Globalization;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Names;

/// <summary>A model with the families of its names, and the way that a sentence writes its numbers.</summary>
internal sealed class Naming(LinearModel model)
{
    public LinearModel Model => model;

    public Families Rows { get; } = new(model.RowNames, model.VariableNames);

    public Families Variables { get; } = new(model.VariableNames, model.RowNames);

    public static string Number(double value) =>
        value.ToString(
            Math.Abs(value) is 0 or (>= 1e-4 and < 1e15) ? "#,0.##########" : "g10",
            CultureInfo.InvariantCulture
        );

    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string Symbol(Sense sense) =>
        sense switch
        {
            Sense.AtMost => "<=",
            Sense.AtLeast => ">=",
            _ => "=",
        };

    /// <summary>Joins items as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count <= 1 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";
}

using PureCorrect.Model;

namespace PureCorrect.Audit;

/// <summary>A model whose numbers are taken as exact fractions, in one reading.</summary>
internal sealed class ExactModel(LinearModel model, NumberReading reading)
{
    private readonly Dictionary<double, Rational> known = [];
    private readonly HashSet<int> integers = [.. model.IntegerColumns];

    public LinearModel Named => model;

    public NumberReading Reading => reading;

    public LinearSystem System => model.System;

    /// <summary>Gets the costs to be minimised. They are zero if the model has no objective.</summary>
    public ValueList<double> Costs { get; } =
        model.Costs.Count > 0 ? model.Costs : ValueList.Repeat(0.0, model.System.ColumnCount);

    public bool IsWhole(int column) => integers.Contains(column);

    /// <summary>Gives a finite number of the model.</summary>
    public Rational Number(double value)
    {
        if (!known.TryGetValue(value, out var exact))
        {
            known[value] = exact = reading switch
            {
                NumberReading.Decimals => Decimals.Shortest(value),
                NumberReading.LongDecimals => Decimals.Longest(value),
                _ => value,
            };
        }

        return exact;
    }

    public Rational Activity(int row, Func<int, Rational> x) =>
        System
            .Matrix.Nonzeros(row)
            .Aggregate(default(Rational), (sum, term) => sum + Number(term.Value) * x(term.Column));

    public Rational Cost(Func<int, Rational> x) =>
        Enumerable
            .Range(0, Costs.Count)
            .Where(column => Costs[column] != 0)
            .Aggregate(default(Rational), (sum, column) => sum + Number(Costs[column]) * x(column));

    /// <summary>Gives how far a value lies outside two limits, or 0. An infinite limit is absent.</summary>
    public Rational Excess(Rational value, double lower, double upper)
    {
        if (double.IsFinite(lower) && value < Number(lower))
        {
            return Number(lower) - value;
        }

        return double.IsFinite(upper) && value > Number(upper) ? value - Number(upper) : 0;
    }

    /// <summary>Gives a minimised cost as the objective's value in the model's own sense.</summary>
    public double InOwnSense(double cost) => (model.Maximizes ? -cost : cost) + model.ObjectiveConstant;
}

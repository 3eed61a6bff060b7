using System.Globalization;

namespace PureCorrect.Tests.Support;

/// <summary>Puts slips into models.</summary>
internal static class Planting
{
    private static readonly string[] Kinds =
    [
        "side-scale",
        "side-sign",
        "side-digits",
        "sense",
        "coefficient-scale",
        "coefficient-sign",
    ];

    private static readonly double[] Factors = [0.001, 0.01, 0.1, 10, 100, 1000];

    /// <summary>Gives the model with a number as typed, or with a sense reversed. A side has no column.</summary>
    public static LinearModel Plant(LinearModel model, string kind, int row, int column, double typed)
    {
        var system = model.System;
        double[] lower = [.. system.RowLower];
        double[] upper = [.. system.RowUpper];
        var (hasLower, hasUpper) = (double.IsFinite(lower[row]), double.IsFinite(upper[row]));
        if (column < 0)
        {
            var isReversed = kind == "sense";
            lower[row] = (isReversed ? hasUpper : hasLower) ? typed : double.NegativeInfinity;
            upper[row] = (isReversed ? hasLower : hasUpper) ? typed : double.PositiveInfinity;
        }

        var entries = system
            .Matrix.Entries()
            .Select(entry => (entry.Row, entry.Column) == (row, column) ? (row, column, typed) : entry);
        var planted =
            from matrix in ConstraintMatrix.FromEntries(system.RowCount, system.ColumnCount, [.. entries])
            from built in LinearSystem.Create(matrix, [.. lower], [.. upper], system.Lower, system.Upper)
            select built;
        return model with { System = planted.IfLeft(error => throw new InvalidOperationException(error.Message)) };
    }

    /// <summary>Draws a kind and a row without end. Ranges are left alone.</summary>
    public static IEnumerable<(LinearModel Model, int Row)> Random(LinearModel model, int seed)
    {
        var (random, system) = (new Random(seed), model.System);
        while (true)
        {
            var (kind, row) = (Kinds[random.Next(Kinds.Length)], random.Next(system.RowCount));
            var (lower, upper) = (system.RowLower[row], system.RowUpper[row]);
            var columns = system.Matrix.Row(row).Columns.ToArray().Where(j => system.Matrix[row, j] != 0).ToList();
            if (columns.Count == 0 || (lower != upper && double.IsFinite(lower) == double.IsFinite(upper)))
            {
                continue;
            }

            var column = kind.StartsWith("coefficient", StringComparison.Ordinal)
                ? columns[random.Next(columns.Count)]
                : -1;
            var side = double.IsFinite(lower) ? lower : upper;
            var right = column < 0 ? side : system.Matrix[row, column];
            var typed = Mistyped(kind.Split('-')[^1], right, random);
            if (kind == "sense" ? lower != upper : typed != right)
            {
                yield return (Plant(model, kind, row, column, typed), row);
            }
        }
    }

    private static double Mistyped(string how, double right, Random random)
    {
        var text = right.ToString("0.###########", CultureInfo.InvariantCulture).ToCharArray();
        var digits = Enumerable.Range(0, text.Length).Where(at => char.IsAsciiDigit(text[at])).ToList();
        if (how == "digits" && digits.Count > 1)
        {
            var at = random.Next(digits.Count - 1);
            (text[digits[at]], text[digits[at + 1]]) = (text[digits[at + 1]], text[digits[at]]);
            return double.Parse(text, CultureInfo.InvariantCulture);
        }

        return how switch
        {
            "scale" => double.Parse($"{right * Factors[random.Next(Factors.Length)]:E13}", CultureInfo.CurrentCulture),
            "sign" => -right,
            _ => right,
        };
    }
}

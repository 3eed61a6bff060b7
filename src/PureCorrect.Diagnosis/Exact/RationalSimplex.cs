using PureCorrect.Audit;
using PureCorrect.Diagnosis.Engine;

namespace PureCorrect.Diagnosis.Exact;

/// <summary>
/// The simplex method in exact fractions, on a dense tableau and with Bland's rule. The variables are the program's
/// own, and then the activity of each row. Bounds may change between calls, as in Dutertre and de Moura (2006).
/// </summary>
internal sealed class RationalSimplex
{
    private readonly int columnCount;

    /// <summary>Each row gives a basic variable in terms of the others. The last row is the objective.</summary>
    private readonly Rational[][] tableau;
    private readonly int[] basic;
    private readonly int[] nonbasic;
    private readonly Rational[] values;
    private readonly Rational?[] lower;
    private readonly Rational?[] upper;

    public RationalSimplex(LinearProgram program)
    {
        var (m, n) = (program.Matrix.RowCount, program.Matrix.ColumnCount);
        columnCount = n;
        tableau =
        [
            .. Enumerable.Range(0, m).Select(_ => new Rational[n]),
            [.. program.Costs.Select(cost => (Rational)cost)],
        ];
        foreach (var (row, column, value) in program.Matrix.Entries())
        {
            tableau[row][column] = value;
        }

        basic = [.. Enumerable.Range(n, m + 1)];
        nonbasic = [.. Enumerable.Range(0, n)];
        values = new Rational[n + m + 1];
        lower = [.. program.Lower.Concat(program.RowLower).Select(Limit), null];
        upper = [.. program.Upper.Concat(program.RowUpper).Select(Limit), null];
        for (var j = 0; j < n; j++)
        {
            SetBounds(j, lower[j], upper[j]);
        }
    }

    /// <summary>Gets the work units spent so far.</summary>
    public double Work { get; private set; }

    public Rational Objective => values[^1];

    public Rational[] Point => values[..columnCount];

    /// <summary>Gets the rows' multipliers at an optimum, positive where they lean on an upper side.</summary>
    public Rational[] Multipliers => RowMultipliers(basic.Length - 1, 1);

    public (Rational? Lower, Rational? Upper) Bounds(int variable) => (lower[variable], upper[variable]);

    public void SetBounds(int variable, Rational? least, Rational? most)
    {
        (lower[variable], upper[variable]) = (least, most);
        if (Array.IndexOf(nonbasic, variable) is >= 0 and var column)
        {
            Move(column, -Excess(variable));
        }
    }

    /// <summary>
    /// Brings one basic variable within its bounds. Gives false once all are, or if the point shows that they cannot
    /// be. Then <paramref name="conflict"/> has the rows' Farkas multipliers, and the size of the contradiction.
    /// </summary>
    public bool StepToFeasibility(out (Rational[] Ray, Rational Gap)? conflict)
    {
        conflict = null;
        if (First(basic, row => !Excess(basic[row]).IsZero) is not { } row)
        {
            return false;
        }

        var excess = Excess(basic[row]);
        if (First(nonbasic, column => CanMove(column, -excess.Sign * tableau[row][column].Sign)) is not { } entering)
        {
            conflict = (RowMultipliers(row, excess.Sign), excess.Abs());
            return false;
        }

        Move(entering, -excess / tableau[row][entering]);
        Pivot(row, entering);
        return true;
    }

    /// <summary>Lowers the objective from a feasible point. Gives false at the optimum, or if there is none.</summary>
    public bool StepToOptimum(out bool isUnbounded)
    {
        isUnbounded = false;
        var costs = tableau[^1];
        if (First(nonbasic, column => CanMove(column, -costs[column].Sign)) is not { } entering)
        {
            return false;
        }

        var direction = -costs[entering].Sign;
        var (length, leaving) = (Room(nonbasic[entering], direction), default(int?));
        foreach (var row in Enumerable.Range(0, basic.Length - 1).OrderBy(row => basic[row]))
        {
            var rate = direction * tableau[row][entering];
            if (!rate.IsZero && Room(basic[row], rate.Sign) / rate.Abs() is { } reach && !(length <= reach))
            {
                (length, leaving) = (reach, row);
            }
        }

        isUnbounded = length is null;
        Move(entering, direction * length.GetValueOrDefault());
        if (leaving is { } pivotRow)
        {
            Pivot(pivotRow, entering);
        }

        return !isUnbounded;
    }

    private static Rational? Limit(double value) => double.IsFinite(value) ? (Rational)value : null;

    /// <summary>Bland's rule: of the places that pass a test, the one that holds the lowest variable.</summary>
    private static int? First(int[] variables, Func<int, bool> test)
    {
        int? best = null;
        for (var place = 0; place < variables.Length; place++)
        {
            best = (best is null || variables[place] < variables[best.Value]) && test(place) ? place : best;
        }

        return best;
    }

    private Rational Excess(int variable) =>
        values[variable] switch
        {
            var value when value < lower[variable] => value - lower[variable]!.Value,
            var value when value > upper[variable] => value - upper[variable]!.Value,
            _ => 0,
        };

    private Rational? Room(int variable, int direction) =>
        direction > 0 ? upper[variable] - values[variable] : values[variable] - lower[variable];

    private bool CanMove(int column, int direction) =>
        direction != 0 && (direction > 0 ? upper : lower)[nonbasic[column]] != values[nonbasic[column]];

    private Rational[] RowMultipliers(int row, int sign)
    {
        var u = new Rational[values.Length];
        u[basic[row]] = sign;
        for (var column = 0; column < nonbasic.Length; column++)
        {
            u[nonbasic[column]] = -sign * tableau[row][column];
        }

        return u[columnCount..^1];
    }

    private void Move(int column, Rational step)
    {
        values[nonbasic[column]] += step;
        for (var row = 0; row < basic.Length && !step.IsZero; row++)
        {
            values[basic[row]] = PlusProduct(values[basic[row]], tableau[row][column], step);
        }
    }

    private void Pivot(int row, int column)
    {
        var source = tableau[row];
        var inverse = 1 / source[column];
        for (var k = 0; k < source.Length; k++)
        {
            source[k] = k == column ? inverse : PlusProduct(0, source[k], -inverse);
        }

        foreach (var target in tableau.Where(other => other != source && !other[column].IsZero))
        {
            var factor = target[column];
            target[column] = 0;
            for (var k = 0; k < source.Length; k++)
            {
                target[k] = PlusProduct(target[k], factor, source[k]);
            }
        }

        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
        Work += WorkUnits.Fraction * (basic.Length + nonbasic.Length);
    }

    private Rational PlusProduct(Rational sum, Rational left, Rational right)
    {
        if (left.IsZero || right.IsZero)
        {
            return sum;
        }

        Work += WorkUnits.Fraction + WorkUnits.FractionWord * (left.BitLength + right.BitLength) / 64;
        return sum + left * right;
    }
}

namespace PureCorrect.Properties.Support;

/// <summary>
/// The oracle for whole repairs in up to three variables: the cost from its definition, on a grid that is then refined
/// around its best point.
/// </summary>
public static class BruteForce
{
    /// <summary>Gives the cost of some point of the domain, which no minimum can exceed.</summary>
    public static double Minimum(LinearSystem system, RepairSettings settings)
    {
        var (n, radius, cost) = (system.ColumnCount, Math.Sqrt(settings.Gamma.Value), CostFunction(system, settings));
        var steps = n switch
        {
            1 => 2000,
            2 => 60,
            _ => 16,
        };
        var x = new double[n];

        // Points outside the domain are drawn onto its edge, where the minimum often lies.
        (double[] X, double Cost) BestOnGrid(double[] centre, double reach, int count)
        {
            var best = (X: centre, Cost: double.PositiveInfinity);
            for (int k = 0, total = (int)Math.Pow(count + 1, n); k < total; k++)
            {
                for (int j = 0, rest = k; j < n; j++, rest /= count + 1)
                {
                    x[j] = centre[j] + reach * (2.0 * (rest % (count + 1)) / count - 1);
                }

                var scale = Math.Min(1, radius * (1 - 1e-14) / Math.Sqrt(SquaredLength(x)));
                for (var j = 0; j < n; j++)
                {
                    x[j] = settings.SoftBounds
                        ? x[j] * scale
                        : Math.Clamp(x[j] * scale, system.Lower[j], system.Upper[j]);
                }

                if (cost(x) is var value && value < best.Cost)
                {
                    best = ([.. x], value);
                }
            }

            return best;
        }

        var coarse = BestOnGrid(new double[n], radius, steps);
        return Enumerable
            .Range(0, 24)
            .Aggregate(coarse, (best, level) =>
                BestOnGrid(best.X, 2 * radius / steps / Math.Pow(1.7, level), 2) is var finer && finer.Cost < best.Cost
                    ? finer
                    : best
            )
            .Cost;
    }

    /// <summary>
    /// Gives f, which is infinite outside the ball or where something that may not change is violated.
    /// </summary>
    public static Func<double[], double> CostFunction(
        LinearSystem system,
        RepairSettings settings,
        double tolerance = 0
    )
    {
        double[][] a =
        [
            .. Enumerable
                .Range(0, system.RowCount)
                .Select(i => Enumerable.Range(0, system.ColumnCount).Select(j => system.Matrix[i, j]).ToArray()),
        ];
        bool[] isProtected = [.. a.Select((_, i) => settings.ProtectedRows.Contains(i))],
            isFrozen = [.. a[0].Select((_, j) => settings.FrozenColumns.Contains(j))];
        double Flexibility(double entry) =>
            settings.Change switch
            {
                ChangeMode.All => 1,
                ChangeMode.Rhs => 0,
                ChangeMode.Nonzeros => entry == 0 ? 0 : 1,
                _ => entry * entry,
            };
        double Price(double activity, double lower, double upper, double growth, bool mayMove)
        {
            var side = Math.Clamp(activity, lower, upper);
            var denominator = mayMove ? (settings.Change == ChangeMode.Relative ? side * side : 1) + growth : 0;
            return Math.Abs(activity - side) <= (denominator == 0 ? tolerance : 0)
                ? 0
                : (activity - side) * (activity - side) / denominator;
        }

        return x =>
        {
            var sum = SquaredLength(x) > settings.Gamma ? double.PositiveInfinity : settings.Rho * SquaredLength(x);
            for (var j = 0; j < x.Length; j++)
            {
                sum += Price(x[j], system.Lower[j], system.Upper[j], 0, settings.SoftBounds);
            }

            for (var i = 0; i < a.Length; i++)
            {
                var (activity, growth) = (0.0, 0.0);
                for (var j = 0; j < x.Length; j++)
                {
                    (activity, growth) = (
                        activity + a[i][j] * x[j],
                        growth + (isFrozen[j] ? 0 : Flexibility(a[i][j]) * x[j] * x[j])
                    );
                }

                sum +=
                    (settings.Weights.Count > 0 ? settings.Weights[i] : 1)
                    * Price(activity, system.RowLower[i], system.RowUpper[i], growth, !isProtected[i]);
            }

            return sum;
        };
    }

    private static double SquaredLength(double[] x)
    {
        var sum = 0.0;
        foreach (var entry in x)
        {
            sum += entry * entry;
        }

        return sum;
    }
}

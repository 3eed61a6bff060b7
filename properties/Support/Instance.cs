namespace PureCorrect.Properties.Support;

/// <summary>
/// A recipe for an inconsistent system. Each seed row is [a | b] in eighths. A closing row is added that cancels the
/// seed rows' weighted sum and leaves 0 &lt;= -margin, so the weights are a Farkas vector, and any shrunken recipe is
/// still inconsistent.
/// </summary>
public sealed record Instance(Family Family, int[][] Seeds, int[] Weights, int Margin, int Salt)
{
    public int Complexity =>
        Seeds.Sum(row => 10 + row.Sum(entry => Math.Abs(entry) + (entry % 8 == 0 ? 0 : 20))) + Weights.Sum() + Margin;

    public bool IsEqualities => Family is Family.Equalities or Family.HardCase;

    public int Size =>
        Seeds[0].Length - (Family is Family.RankDeficient or Family.Recession or Family.HardCase ? 0 : 1);

    /// <summary>Gets a squared radius between 1/4 and 64, fixed by the salt.</summary>
    public double Beta => Math.Pow(2, 2 + 4 * Draw(1, 0)[0]);

    public Dense Data
    {
        get
        {
            var (rows, n) = (Closed(), Seeds[0].Length - 1);
            double[] Widened(double[] row, double entry) => [.. row[..n], entry, row[n]];
            double Power(double draw) => Math.Pow(2, Math.Round(6 * draw));
            var (rowScales, columnScales) = (Draw(rows.Length, 1), Draw(n, 2));
            return Dense.Of(
                IsEqualities,
                Family switch
                {
                    Family.RankDeficient => [.. rows.Select(row => Widened(row, row[..n].Sum()))],
                    Family.Recession =>
                    [
                        .. rows.Select(row => Widened(row, 0)),
                        Widened([.. Seeds[0].Reverse().Select(entry => entry / 8.0)], -1),
                    ],
                    Family.HardCase => [.. rows.Select(row => Widened(row, 0)), Widened(new double[n + 1], 1.0 / 64)],
                    Family.BadlyScaled =>
                    [
                        .. rows.Select(
                            (row, i) =>
                                row.Select(
                                        (entry, j) => entry * Power(rowScales[i]) * (j < n ? Power(columnScales[j]) : 1)
                                    )
                                    .ToArray()
                        ),
                    ],
                    _ => rows,
                }
            );
        }
    }

    public LinearSystem Built => Data.Built;

    /// <summary>
    /// Gives numbers in (-1, 1) for starts, rotations and settings, so that the recipe alone replays a case.
    /// </summary>
    public double[] Draw(int count, int purpose) => Numerics.Vec.Scattered(count, 1000 * Salt + purpose).ToArray();

    public IEnumerable<Instance> Shrink()
    {
        for (var i = 0; i < Seeds.Length && Seeds.Length > 1; i++)
        {
            yield return this with
            {
                Seeds = [.. Seeds[..i], .. Seeds[(i + 1)..]],
                Weights = [.. Weights[..i], .. Weights[(i + 1)..]],
            };
        }

        if (Margin > 1)
        {
            yield return this with
            {
                Margin = Margin / 2,
            };
        }

        for (var i = 0; i < Seeds.Length; i++)
        {
            if (Weights[i] > 0)
            {
                yield return this with
                {
                    Weights = [.. Weights[..i], Weights[i] - 1, .. Weights[(i + 1)..]],
                };
            }

            for (var j = 0; j < Seeds[i].Length; j++)
            {
                foreach (
                    var simpler in new[] { 0, Seeds[i][j] / 8 * 8 }.Distinct().Where(entry => entry != Seeds[i][j])
                )
                {
                    yield return this with
                    {
                        Seeds =
                        [
                            .. Seeds[..i],
                            [.. Seeds[i][..j], simpler, .. Seeds[i][(j + 1)..]],
                            .. Seeds[(i + 1)..],
                        ],
                    };
                }
            }
        }
    }

    public override string ToString() => $"{Family}, salt {Salt}, beta {Beta}: {Data}";

    private double[][] Closed()
    {
        var (n, isNear) = (Seeds[0].Length - 1, Family == Family.NearConsistent);
        double[][] rows =
        [
            .. Seeds.Select(seed =>
                seed.Select((entry, j) => (isNear && j == n ? seed[..n].Sum() : entry) / 8.0).ToArray()
            ),
        ];
        double Closing(int j) =>
            -rows.Select((row, i) => Weights[i] * row[j] / 2).Sum() - (j < n ? 0 : Margin / (isNear ? 1048576.0 : 8));
        return [.. rows, [.. Enumerable.Range(0, n + 1).Select(Closing)]];
    }
}

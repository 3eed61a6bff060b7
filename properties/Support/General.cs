namespace PureCorrect.Properties.Support;

/// <summary>
/// Dresses an instance as a general model: every kind of row, zeros, bounds, and every repair setting.
/// </summary>
public sealed record General(LinearSystem System, RepairSettings Settings)
{
    public static General Of(Instance instance)
    {
        var (data, choice) = (instance.Data, instance.Draw(6, 10));
        var (m, n) = (data.A.RowCount, data.A.ColumnCount);
        var (kinds, weights, bounds, protection) = (
            instance.Draw(m, 11),
            instance.Draw(m, 12),
            instance.Draw(n, 13),
            instance.Draw(m, 14)
        );

        // Negating a row, or giving it a second side, keeps the system inconsistent.
        var signs = kinds.Select(kind => kind < -0.5 ? -1 : 1).ToArray();
        var others = kinds
            .Select(
                (kind, i) =>
                    kind switch
                    {
                        _ when data.IsEqualities => data.B[i],
                        > 0.8 => data.B[i],
                        > 0.5 => data.B[i] - 2,
                        _ => double.NegativeInfinity,
                    }
            )
            .ToArray();
        var system = LinearSystem
            .Create(
                ConstraintMatrix.FromMatrix(data.A.MapIndexed((i, _, entry) => signs[i] * entry)).Value(),
                [.. signs.Select((sign, i) => sign > 0 ? others[i] : -data.B[i])],
                [.. signs.Select((sign, i) => sign > 0 ? data.B[i] : -others[i])],
                [
                    .. bounds.Select(draw =>
                        draw switch
                        {
                            < -0.6 => 0,
                            < -0.3 => -1,
                            > 0.85 => 0.25,
                            _ => double.NegativeInfinity,
                        }
                    ),
                ],
                [.. bounds.Select(draw => draw is > -0.45 and < 0 ? 1.5 : double.PositiveInfinity)]
            )
            .Value();
        return new(
            system,
            new()
            {
                Change = (ChangeMode)(int)(2 * (choice[0] + 1)),
                Gamma = 1 + instance.Beta,
                Rho = choice[1] > 0.6 ? 0.05 : 0,
                Weights = choice[2] > 0 ? [.. weights.Select(draw => Math.Pow(10, draw))] : [],
                ProtectedRows = choice[3] > 0 ? [.. Enumerable.Range(0, m).Where(i => protection[i] > 0.5)] : [],
                FrozenColumns = choice[4] > 0.5 ? [0] : [],
                SoftBounds = choice[5] > 0.4,
            }
        );
    }

    /// <summary>Gives the repair, or null if the hard constraints leave none, which brute force must confirm.</summary>
    public Repair Solve(SolveOptions options = null) =>
        Corrector
            .Solve(System, Settings, options)
            .MatchUnsafe(
                repair => repair,
                error =>
                {
                    Assert.True(error is SolverError.HardConflict or SolverError.BallMissesBounds, error.Message);
                    if (System.ColumnCount <= 3)
                    {
                        Assert.Equal(double.PositiveInfinity, BruteForce.Minimum(System, Settings));
                    }

                    return null;
                }
            );
}

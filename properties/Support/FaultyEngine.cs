using Microsoft.Extensions.Time.Testing;
using PureCorrect.Diagnosis.Engine;
using PureCorrect.Numerics;

namespace PureCorrect.Properties.Support;

/// <summary>An engine that goes wrong in one way, on a share of its solves.</summary>
internal sealed class FaultyEngine(IEngine honest, Fault fault, double share, int seed) : IEngine
{
    private readonly Random random = new(seed);

    public FakeTimeProvider Clock { get; } = new();

    public int FaultCount { get; private set; }

    public double Tolerance => honest.Tolerance;

    public Answer Solve(LinearProgram program, double workLimit, CancellationToken stop)
    {
        if (random.NextDouble() >= share)
        {
            return honest.Solve(program, workLimit, stop);
        }

        FaultCount++;
        var (rows, columns) = (program.Matrix.RowCount, program.Matrix.ColumnCount);
        while (fault == Fault.Hangs && !stop.IsCancellationRequested)
        {
            Clock.Advance(TimeSpan.FromSeconds(0.25));
        }

        return fault switch
        {
            Fault.Stalls => new Answer.Unknown(StopReason.Limit) { Work = Math.Min(workLimit, 100) },
            Fault.Hangs => new Answer.Unknown(StopReason.Limit),
            Fault.Fails => new Answer.Unknown(StopReason.Numerics),
            Fault.DeniesSolutions => new Answer.Infeasible(MadeUp(rows)),
            Fault.InventsSolutions => new Answer.Feasible(MadeUp(columns))
            {
                IsOptimal = true,
                Multipliers = MadeUp(rows),
            },
            _ => new Answer.Feasible(Vec.Filled(columns - random.Next(2), double.NaN)) { IsOptimal = true },
        };
    }

    private Vec MadeUp(int length) => Vec.Build(length, _ => random.Next(-1, 2));
}

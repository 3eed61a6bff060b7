using PureCorrect.Audit;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;
using PureCorrect.Numerics;

namespace PureCorrect.Tests.Library;

/// <summary>The library as a .NET programmer meets it.</summary>
public class CallerTests
{
    private static readonly LinearModel Model = LinearModel
        .Create(
            [new("x", -Inf), new("y", -Inf)],
            [new("low", [(1, "x"), (0.5, "y"), (0.5, "y")], Lower: 4), new("high", [(1, "x"), (1, "y")], Upper: 2)]
        )
        .OrThrow();

    [Fact]
    public void AModelIsBuiltAndReadByNames()
    {
        var repair = SideCorrector
            .Solve(Model.System, new() { ProtectedRows = [Model.RowIndex("high").OrThrow()] })
            .OrThrow();
        var x = Model.ValuesByName(repair.X);
        Assert.Equal((2, 2), (Model.ChangesByName(repair.Changes)["low"].Lower, x["x"] + x["y"]));
        Assert.Equal(1, Model.ColumnIndex("y").OrThrow());
        Assert.Equal("Optimal: cost 2, rows changed 1, bounds moved 0", repair.ToString());
    }

    [Fact]
    public void ABadNameIsNamed()
    {
        Assert.Equal(
            "'z' is no row of the model",
            Assert.Throws<SolverException>(() => Model.RowIndex("z").OrThrow()).Message
        );
        Assert.Equal("'x' names two variables", LinearModel.Create([new("x"), new("x")], []).Error().Message);
        Assert.Equal(
            "'z' is no variable of the model",
            LinearModel.Create([new("x")], [new("a", [(1, "z")])]).Error().Message
        );
        Assert.Throws<InvalidDataException>(() => Parse(string.Empty).OrThrow());
    }

    [Fact]
    public void ACancelledTokenStopsEveryLongCall()
    {
        var token = new CancellationToken(canceled: true);
        Action[] calls =
        [
            () => Corrector.Solve(Model.System, options: new() { Cancellation = token }).OrThrow(),
            () =>
                Corrector.ExplainWith(Problem.Create(Model.System).OrThrow(), new() { Cancellation = token }).OrThrow(),
            () => SideCorrector.Solve(Model.System, options: new() { Cancellation = token }).OrThrow(),
            () => Diagnoser.Diagnose(Model, options: new() { Cancellation = token }).OrThrow(),
            () => ModelFile.ReadWith(new MemoryStream("1,2"u8.ToArray()), new() { Cancellation = token }).OrThrow(),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }

    [Fact]
    public void ARunThatIsCancelledOnTheWayGivesAValidRepair()
    {
        using var source = new CancellationTokenSource();
        var progress = new Watcher(source.Cancel);
        var system = Load(Places.Example("paper.csv")).System;
        var repair = Corrector
            .Solve(system, new() { Gamma = 100 }, new() { Cancellation = source.Token, Progress = progress })
            .OrThrow();
        Assert.Equal((1, RepairStatus.BestFound), (progress.Reports, repair.Status));
        Assert.True(Auditor.Check(system, repair.Certificate).IsValid);
    }

    [Fact]
    public void ALimitOnThreadsReachesTheKernels()
    {
        var threads = new System.Collections.Concurrent.ConcurrentBag<int>();
        var limited = Processor.Of(new() { MaxThreads = 1 });
        limited.Run(() =>
        {
            Processor.Current.For(1000, long.MaxValue, _ =>
            {
                threads.Add(Environment.CurrentManagedThreadId);
                Thread.Yield();
            });
            return 0;
        });
        Assert.Equal([Environment.CurrentManagedThreadId], threads.Distinct());
        Assert.Equal(Environment.ProcessorCount, Processor.Current.Threads);
        Assert.Equal(
            Corrector.Solve(Model.System).OrThrow(),
            Corrector.Solve(Model.System, options: new() { MaxThreads = 1 }).OrThrow()
        );
    }

    [Fact]
    public void UndefinedValuesAreNamed()
    {
        Assert.Contains(
            "the method is 7",
            Corrector.Solve(Model.System, options: new() { Method = (SolveMethod)7 }).Error().Message
        );
        Assert.Contains(
            "the effort is 7",
            Corrector.Solve(Model.System, options: new() { Effort = (SolveEffort)7 }).Error().Message
        );
        Assert.Contains(
            "threads is 0",
            Corrector.Solve(Model.System, options: new() { MaxThreads = 0 }).Error().Message
        );
        Assert.Contains(
            "the format is 9",
            ModelFile.Write(Parse("1,2").Value(), (ModelFormat)9, Stream.Null).Error().Cause
        );
        Assert.Contains("the format is 9", Parse("1,2", (ModelFormat)9).Error().Cause);
        Assert.Equal("column", Assert.Throws<ArgumentOutOfRangeException>(() => Model.System.Matrix[0, 99]).ParamName);
    }

    [Fact]
    public void ARowChangeIsWhatItsMembersSay()
    {
        var repair = Corrector.Solve(Model.System).OrThrow();
        var (row, violation, cost, lower, upper) = repair.Changes[0];
        var rebuilt = new RowChange(row, violation, cost, lower, upper);
        Assert.Equal(repair.Changes[0], rebuilt);
        Assert.Equal(2, repair.CoefficientChanges(rebuilt).Count());
    }

    [Fact]
    public void ALongListIsNotPrintedWhole() =>
        Assert.Equal(
            "[0, 1, 2, 3, 4, 5, ... 900 in all]",
            ValueList.Create<int>([.. Enumerable.Range(0, 900)]).ToString()
        );

    private sealed class Watcher(Action onReport) : IProgress<SearchProgress>
    {
        public int Reports { get; private set; }

        public void Report(SearchProgress value)
        {
            Reports++;
            onReport();
        }
    }
}

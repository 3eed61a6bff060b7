using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>The one deadline of a run, on the caller's clock. A cancellation brings it forward to now.</summary>
internal sealed class Deadline : IDisposable
{
    /// <summary>The default is a safety net behind the work limit: these seconds, and more for a large model.</summary>
    private const double DefaultSeconds = 10;
    private const double DefaultSecondsPerEntry = 3e-5;

    /// <summary>What has been found may be polished and proved for this long after the caller's limit.</summary>
    private const double GraceSeconds = 0.6;
    private const double GraceSecondsPerEntry = 5e-7;

    /// <summary>A timer holds no longer delay, and that is as good as none.</summary>
    private const double LongestSeconds = 4e6;

    private readonly CancellationTokenSource callers;
    private readonly CancellationTokenSource search;
    private readonly CancellationTokenSource grace;
    private readonly CancellationTokenRegistration[] links;

    public Deadline(EngineOptions options, ConstraintMatrix matrix)
    {
        var size = WorkUnits.Size(matrix);
        var own = TimeSpan.FromSeconds(DefaultSeconds + DefaultSecondsPerEntry * size);
        var given =
            options.TimeLimit?.TotalSeconds < LongestSeconds ? options.TimeLimit.Value : Timeout.InfiniteTimeSpan;
        callers = new(given, options.Clock);
        search = new(options.TimeLimit is null ? own : Timeout.InfiniteTimeSpan, options.Clock);
        grace = new(Timeout.InfiniteTimeSpan, options.Clock);
        links =
        [
            options.Cancellation.Register(callers.Cancel),
            callers.Token.Register(() =>
            {
                search.Cancel();
                grace.CancelAfter(TimeSpan.FromSeconds(GraceSeconds + GraceSecondsPerEntry * size));
            }),
        ];
    }

    /// <summary>Gets the token that ends all searching.</summary>
    public CancellationToken Search => search.Token;

    /// <summary>Gets the token that only the caller's own limit or cancellation sets, and not the default.</summary>
    public CancellationToken Callers => callers.Token;

    /// <summary>Gets the token that is set a moment after that.</summary>
    public CancellationToken Grace => grace.Token;

    public void Dispose()
    {
        Array.ForEach(links, link => link.Dispose());
        callers.Dispose();
        search.Dispose();
        grace.Dispose();
    }
}

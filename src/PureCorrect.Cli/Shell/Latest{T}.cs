namespace PureCorrect.Cli.Shell;

/// <summary>What one thread last told another.</summary>
internal sealed class Latest<T> : IProgress<T>
    where T : class
{
    private volatile T? last;

    public T? Value => last;

    public void Report(T value) => last = value;
}

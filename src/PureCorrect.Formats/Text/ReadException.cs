using LanguageExt;

namespace PureCorrect.Formats.Text;

/// <summary>Unwinds a parser. It never leaves this assembly: every public reader turns it into a value.</summary>
internal sealed class ReadException(int line, string cause) : Exception(cause)
{
    public int Line { get; } = line;

    public static ReadException Unsupported(int line, string feature) =>
        new(line, $"the model has {feature}, which cannot be read");

    public static Either<FormatIssue, T> Catch<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ReadException fault)
        {
            return new FormatIssue(fault.Line, fault.Message);
        }
        catch (OperationCanceledException)
        {
            return FormatIssue.Cancelled;
        }
        catch (IOException fault)
        {
            return new FormatIssue(0, $"reading failed: {fault.Message}");
        }
    }
}

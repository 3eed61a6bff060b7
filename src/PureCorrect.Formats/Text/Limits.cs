namespace PureCorrect.Formats.Text;

/// <summary>The sizes past which a file is refused. Byte counts are after decompression.</summary>
internal static class Limits
{
    public const int FileBytes = 1_000_000_000;
    public const int CertificateBytes = 500_000_000;
    public const int WorkbookBytes = 500_000_000;
    public const int LineLength = 20_000_000;
    public const int NameLength = 1000;
    public const int MultiplierDigits = 100_000;
    public const int AnswerDigits = 20_000;
    public const int Nesting = 32;
    public const long TableCells = 400_000_000;

    public static void CheckLine(int length, int line)
    {
        if (length > LineLength)
        {
            throw new ReadException(line, $"the line is longer than {LineLength} characters, which is the limit");
        }
    }
}

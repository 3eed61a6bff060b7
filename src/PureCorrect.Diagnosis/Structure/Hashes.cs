namespace PureCorrect.Diagnosis.Structure;

/// <summary>Hashes that are the same in every run. A sum of them stands for a collection in any order.</summary>
internal static class Hashes
{
    public static long Of(double value) => Mixed(BitConverter.DoubleToInt64Bits(value + 0.0));

    public static long Of(long first, long second) => Mixed(Mixed(first) + second);

    private static long Mixed(long value)
    {
        var bits = ((ulong)value ^ ((ulong)value >> 32) ^ 0x632BE59BD9B4E019) * 0x9E3779B97F4A7C15;
        return (long)((bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9);
    }
}

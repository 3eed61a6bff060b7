using System.Globalization;

namespace PureCorrect.Properties.Support;

/// <summary>
/// The size and seed of a run. PURECORRECT_LONG=1 gives 100 times the cases and a fresh seed; PURECORRECT_SEED replays
/// one.
/// </summary>
public static class Run
{
    public const ulong FixedSeed = 20150201;

    /// <summary>The second half of FsCheck's generator state, which must be odd.</summary>
    public const ulong Stride = 0x9E3779B97F4A7C15;

    public static int Factor { get; } = Environment.GetEnvironmentVariable("PURECORRECT_LONG") == "1" ? 100 : 1;

    public static ulong Seed { get; } =
        Environment.GetEnvironmentVariable("PURECORRECT_SEED") switch
        {
            { Length: > 0 } given => ulong.Parse(given, CultureInfo.InvariantCulture),
            _ when Factor > 1 => (ulong)Random.Shared.Next(),
            _ => FixedSeed,
        };

    public static string ReplayHint =>
        "To replay: "
        + $"{(Factor > 1 ? "PURECORRECT_LONG=1 " : string.Empty)}PURECORRECT_SEED={Seed} dotnet test properties";
}

using System.Globalization;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// What some peers say of a number: it repeats one of them as often as they repeat each other, and otherwise lies near
/// one, on a logarithmic scale.
/// </summary>
internal sealed class Habit
{
    /// <summary>A wider circle counts as this many peers of a narrower one.</summary>
    private const double WiderWeight = 1.5;

    /// <summary>
    /// Three or more sides or bounds within a factor of three share a unit, and a wider circle then counts for little.
    /// </summary>
    private const int TightCount = 3;
    private const double TightWidth = 0.48;
    private const double WiderWeightIfTight = 0.3;

    /// <summary>Peers that never repeat count as having this many repeats.</summary>
    private const double UnseenRepeats = 0.3;

    /// <summary>The width around each peer shrinks with this power of their number.</summary>
    private const double Narrowing = 0.7;

    /// <summary>
    /// Widths, in powers of ten: the least around a peer, what a lone peer adds, and that of all numbers around 1.
    /// </summary>
    private const double LeastWidth = 0.04;
    private const double LoneWidth = 0.5;
    private const double WidthOfAll = 2;

    /// <summary>The share of all numbers that are zero, and of the others that are negative.</summary>
    private const double ZeroShare = 0.1;
    private const double NegativeShare = 0.25;

    private readonly double[] values;
    private readonly double[] sizes;
    private readonly double repeatShare;
    private readonly double width;
    private readonly double widerWeight;

    public Habit(Circle circle)
    {
        Circle = circle;
        values = [.. circle.Peers.Select(peer => peer.Value)];
        sizes = [.. values.Select(Size)];
        repeatShare = (values.Length - values.Distinct().Count() + UnseenRepeats) / (values.Length + 1);
        double[] distinct = [.. sizes.Where(double.IsFinite).Distinct().Order()];
        var spread = distinct.Length == 0 ? 0 : distinct[3 * distinct.Length / 4] - distinct[distinct.Length / 4];
        width = LeastWidth + (LoneWidth + spread) / Math.Max(1, Math.Pow(distinct.Length, Narrowing));
        widerWeight = IsTight() ? WiderWeightIfTight : WiderWeight;
    }

    public Circle Circle { get; }

    /// <summary>Gives the chance of a number where there are no peers.</summary>
    public static double Anywhere(double value) =>
        value == 0
            ? ZeroShare
            : (value < 0 ? NegativeShare : 1 - NegativeShare) * Bell(Size(value), WidthOfAll) * Grain(value);

    /// <summary>Gives the chance of a number by habits from the widest circle to the narrowest.</summary>
    public static double Chance(IEnumerable<Habit> habits, double value)
    {
        var grain = value == 0 ? 0 : Grain(value);
        return habits.Aggregate(Anywhere(value), (wider, habit) =>
            Blend(habit.Votes(value, grain), habit.values.Length, wider, habit.widerWeight)
        );
    }

    public static double Chance(IEnumerable<Circle> circles, Sense sense) =>
        circles.Aggregate(1.0 / 3, (wider, circle) =>
            Blend(circle.Peers.Count(peer => peer.Sense == sense), circle.Peers.Count, wider, WiderWeight)
        );

    private static double Blend(double votes, int peerCount, double wider, double weight) =>
        (votes + weight * wider) / (peerCount + weight);

    private static double Size(double value) => Math.Log10(Math.Abs(value));

    /// <summary>Student's density with three degrees of freedom, whose tails allow for an honest outlier.</summary>
    private static double Bell(double distance, double width)
    {
        var fall = 1 + distance * distance / (3 * width * width);
        return 2 / (Math.PI * Math.Sqrt(3) * width * fall * fall);
    }

    /// <summary>
    /// Gives the stretch of the logarithmic scale that a number with so many digits stands for, shared among the likely
    /// numbers of digits.
    /// </summary>
    private static double Grain(double value)
    {
        var digits = Math.Abs(value).ToString("E11", CultureInfo.InvariantCulture)[..13].TrimEnd('0').Length - 1;
        return Math.Pow(10, -digits) / 3;
    }

    private bool IsTight() =>
        Circle is { IsLoose: false, Peers: [{ Kind: not SuspectKind.Coefficient }, ..] }
        && values.Length >= TightCount
        && Array.TrueForAll(values, value => value * values[0] > 0)
        && sizes.Max() - sizes.Min() <= TightWidth;

    private double Votes(double value, double grain)
    {
        var (size, repeats, near) = (Size(value), 0, 0.0);
        for (var k = 0; k < values.Length; k++)
        {
            repeats += values[k] == value ? 1 : 0;
            near += values[k] * value > 0 ? Bell(size - sizes[k], width) : 0;
        }

        return repeatShare * repeats + (1 - repeatShare) * near * grain;
    }
}

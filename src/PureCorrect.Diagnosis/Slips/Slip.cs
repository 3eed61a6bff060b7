using System.Globalization;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// A mistake in typing one entry, with the change that undoes it. Chance is how likely a slip at that entry is to be
/// this one.
/// </summary>
internal sealed record Slip(SlipKind Kind, Change Change, double Chance)
{
    /// <summary>These are judgements, of which only the order of size matters.</summary>
    private const double SignChance = 0.2;
    private const double DigitsChance = 0.15;
    private const double OutlierChance = 0.1;
    private const double ReversalChance = 0.2;
    private const double EqualityChance = 0.01;

    /// <summary>A double holds this many digits as they were typed.</summary>
    private const int TypedDigits = 15;

    /// <summary>A lost zero, per cent, and the prefixes kilo and mega.</summary>
    private static readonly (int Power, double Chance)[] Scales =
    [
        (1, 0.08),
        (2, 0.04),
        (3, 0.06),
        (4, 0.003),
        (6, 0.01),
    ];

    public Edit Edit { get; } = new([Change]);

    public static IEnumerable<Slip> OfNumber(Entry entry)
    {
        Slip To(SlipKind kind, double value, double chance) => new(kind, new(entry, entry.Sense, value), chance);

        if (entry.Value == 0)
        {
            return [];
        }

        var scaled =
            from scale in Scales
            from power in new[] { scale.Power, -scale.Power }
            select To(SlipKind.Scale, Digits.Rounded(entry.Value * Math.Pow(10, power), TypedDigits), scale.Chance);
        var swaps = Swaps(entry.Value).ToList();
        return scaled
            .Append(To(SlipKind.Sign, -entry.Value, SignChance))
            .Concat(swaps.Select(value => To(SlipKind.Digits, value, DigitsChance / swaps.Count)))
            .Where(slip => Checks.IsNumber(slip.Change.Value));
    }

    /// <summary>The typed number may be anything, so the chance of this very one is small.</summary>
    public static Slip OfOutlier(Entry entry, double usual) =>
        new(SlipKind.Outlier, new(entry, entry.Sense, usual), OutlierChance * PeerDensity.Prior(entry.Value));

    public static IEnumerable<Slip> OfSense(Entry side)
    {
        var entry = side with { Kind = EntryKind.Sense };
        var chance = side.Sense == Sense.Equal ? EqualityChance : ReversalChance;
        return new[] { Sense.AtMost, Sense.AtLeast }
            .Where(sense => sense != side.Sense)
            .Select(sense => new Slip(SlipKind.Sense, new(entry, sense, side.Value), chance));
    }

    /// <summary>Tells whether the bounds alone imply the row once it is corrected.</summary>
    public bool LeavesRowRedundant(LinearSystem system)
    {
        var entry = Change.Entry;
        if (entry.Row < 0)
        {
            return false;
        }

        var (lower, upper) = Change.Applied(system.RowLower[entry.Row], system.RowUpper[entry.Row]);
        var row = system.Matrix.Row(entry.Row);
        var (least, most) = (0.0, 0.0);
        for (var k = 0; k < row.Length; k++)
        {
            var j = row.Columns[k];
            var value = j == entry.Column ? Change.Value : row.Values[k];
            least += value == 0 ? 0 : Math.Min(value * system.Lower[j], value * system.Upper[j]);
            most += value == 0 ? 0 : Math.Max(value * system.Lower[j], value * system.Upper[j]);
        }

        return least >= lower && most <= upper;
    }

    /// <summary>Swaps each pair of neighbouring digits, also across the decimal point.</summary>
    private static IEnumerable<double> Swaps(double value)
    {
        var text = value.ToString("R", CultureInfo.InvariantCulture);
        var digits = Enumerable
            .Range(0, text.Length)
            .TakeWhile(at => text[at] != 'E')
            .Where(at => char.IsAsciiDigit(text[at]))
            .ToList();
        foreach (
            var (first, second) in Enumerable
                .Zip(digits, digits.Skip(1))
                .Where(pair => text[pair.First] != text[pair.Second])
        )
        {
            var swapped = text.ToCharArray();
            (swapped[first], swapped[second]) = (text[second], text[first]);
            yield return double.Parse(swapped, CultureInfo.InvariantCulture);
        }
    }
}

using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>The part of a series that one wrong parameter could have spoiled.</summary>
internal sealed record Slice(Series Series, ValueList<Entry> Entries, SliceKind Kind)
{
    private const int SliceLimit = 8;
    private const int IndexLimit = 4;

    /// <summary>Gets its share of the suspicion that falls on the slices of its series.</summary>
    public double Share { get; private init; } = 1;

    public Spread? Sizes { get; } = Spread.Of(Entries);

    /// <summary>Gets the other entries of the series.</summary>
    public ValueList<Entry> Rest { get; private init; } = [];

    public Spread? RestSizes { get; private init; }

    public bool StandsApart => Sizes is not null && RestSizes is not null && Sizes.StandsApartFrom(RestSizes);

    /// <summary>Gives the whole series, and those slices that have a part in every conflict.</summary>
    public static ValueList<Slice> AllOf(Series series, Inquiry inquiry)
    {
        var blamed = series.Entries.Where(inquiry.IsInConflict).ToList();
        if (!inquiry.MeetEvery(blamed))
        {
            return [];
        }

        var families = series.First.Row >= 0 ? inquiry.Structure.Rows : inquiry.Structure.Variables;
        Slice Of(SliceKind kind, Func<Entry, bool> isMember)
        {
            var parts = series.Entries.ToLookup(isMember);
            return new(series, [.. parts[true]], kind)
            {
                Rest = [.. parts[false]],
                RestSizes = Spread.Of(parts[false]),
            };
        }

        IEnumerable<TKey> Shared<TKey>(Func<Entry, TKey> key) =>
            blamed.GroupBy(key).Take(SliceLimit).Where(inquiry.MeetEvery).Select(alike => alike.Key);

        var byIndex =
            from place in Enumerable.Range(0, Math.Min(IndexLimit, families.IndexCount(series.First.Owner)))
            from word in Shared(entry => families.IndexAt(entry.Owner, place).ToString())
            select Of(SliceKind.SameIndex, entry => families.IndexAt(entry.Owner, place).SequenceEqual(word));
        var byValue = Shared(entry => entry.Value)
            .SelectMany(value =>
                new[]
                {
                    Of(SliceKind.SameValue, entry => entry.Value == value),
                    Of(SliceKind.SameValue, entry => Math.Abs(entry.Value) == Math.Abs(value)),
                }
            );
        var slices = byValue
            .Concat(byIndex)
            .Append(Of(SliceKind.InConflict, inquiry.IsInConflict))
            .Where(slice => slice.Rest.Count > 0)
            .DistinctBy(slice => slice.Entries)
            .OrderBy(slice => (!slice.StandsApart, slice.Kind != SliceKind.InConflict))
            .Take(SliceLimit)
            .ToList();
        return
        [
            series.Whole,
            .. slices.Select(slice => slice.StandsApart ? slice : slice with { Share = 1.0 / slices.Count }),
        ];
    }
}

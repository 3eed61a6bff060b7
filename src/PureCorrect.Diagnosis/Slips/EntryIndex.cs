using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// All entries of one kind, in the model's order. It finds those that agree with a given one in some key. Each key is
/// worked out once for the whole model, when it is first asked for.
/// </summary>
internal sealed class EntryIndex(IEnumerable<Entry> entries)
{
    /// <summary>No more entries than this are looked at on either side.</summary>
    private const int TestLimit = 1000;

    private static readonly Comparer<Entry> ModelOrder = Comparer<Entry>.Create(
        (one, other) => (one.Row, one.Column).CompareTo((other.Row, other.Column))
    );

    private readonly Dictionary<(EntryKind Kind, string Name), Chains> chains = [];

    public ValueList<Entry> All { get; } = ValueList.Own(entries.ToArray());

    /// <summary>Gives the entries of a list that stand nearest to one, without that one.</summary>
    public static ValueList<Entry> Nearest(ValueList<Entry> sorted, Entry entry, int limit)
    {
        var found = sorted.AsSpan().BinarySearch(entry, ModelOrder);
        var start = Math.Clamp((found < 0 ? ~found : found) - limit / 2, 0, Math.Max(0, sorted.Count - limit - 1));
        var window = Enumerable.Range(start, Math.Min(limit + 1, sorted.Count - start)).Select(at => sorted[at]);
        return [.. window.Where(peer => ModelOrder.Compare(peer, entry) != 0)];
    }

    /// <summary>
    /// Gives the nearest entries that have the same key as one, which is named so that it is kept. A test may pass over
    /// some.
    /// </summary>
    public ValueList<Entry> Alike(
        Entry entry,
        string name,
        Func<Entry, long> key,
        int limit,
        Func<Entry, bool>? isWanted = null
    )
    {
        if (!chains.TryGetValue((entry.Kind, name), out var links))
        {
            links = chains[(entry.Kind, name)] = new(All, key);
        }

        // The two sides of a range stand together, and only one may have the key.
        var found = All.AsSpan().BinarySearch(entry, ModelOrder);
        var own = new[] { found, found - 1, found + 1 }.First(at =>
            at >= 0 && at < All.Count && ModelOrder.Compare(All[at], entry) == 0 && All[at].Sense == entry.Sense
        );
        IEnumerable<int> Along(int[] steps) =>
            Chains.From(own, steps).Take(TestLimit).Where(at => isWanted?.Invoke(All[at]) ?? true).Take(limit);
        var places = Along(links.Previous).Reverse().Append(own).Concat(Along(links.Next));
        return Nearest([.. places.Select(at => All[at])], entry, limit);
    }

    /// <summary>Links each entry to the one before it and the one after it that have the same key, or to -1.</summary>
    private sealed class Chains
    {
        public Chains(ValueList<Entry> all, Func<Entry, long> key)
        {
            (Previous, Next) = (new int[all.Count], new int[all.Count]);
            var last = new Dictionary<long, int>();
            for (var at = 0; at < all.Count; at++)
            {
                var own = key(all[at]);
                (Previous[at], Next[at], last[own]) = (last.GetValueOrDefault(own, -1), -1, at);
                if (Previous[at] >= 0)
                {
                    Next[Previous[at]] = at;
                }
            }
        }

        public int[] Previous { get; }

        public int[] Next { get; }

        public static IEnumerable<int> From(int start, int[] links)
        {
            for (var at = links[start]; at >= 0; at = links[at])
            {
                yield return at;
            }
        }
    }
}

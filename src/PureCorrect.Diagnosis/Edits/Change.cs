namespace PureCorrect.Diagnosis.Edits;

/// <summary>Another value or sense for one entry of a model.</summary>
internal readonly record struct Change(Entry Entry, Sense Sense, double Value)
{
    public static Change To(Entry entry, double value) => new(entry, entry.Sense, value);

    /// <summary>Takes away the upper or the lower limit of a side or a bound.</summary>
    public static Change Opening(Entry entry, Sense limit) =>
        new(entry, limit, limit == Sense.AtMost ? double.PositiveInfinity : double.NegativeInfinity);

    /// <summary>Takes away all that a side or a bound limits.</summary>
    public static IEnumerable<Change> Removing(Entry entry) =>
        entry.Sense == Sense.Equal
            ? [Opening(entry, Sense.AtMost), Opening(entry, Sense.AtLeast)]
            : [Opening(entry, entry.Sense)];

    /// <summary>Gives the limits of the entry's row or variable after the change.</summary>
    public (double Lower, double Upper) Applied(double lower, double upper) =>
        (Entry.Kind, Sense) switch
        {
            (EntryKind.Coefficient or EntryKind.Wholeness, _) => (lower, upper),
            (_, Sense.Equal) => (Value, Value),
            (EntryKind.Sense, Sense.AtMost) => (double.NegativeInfinity, Value),
            (EntryKind.Sense, _) => (Value, double.PositiveInfinity),
            (_, Sense.AtMost) => (lower, Value),
            _ => (Value, upper),
        };
}

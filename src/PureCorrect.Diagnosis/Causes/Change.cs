namespace PureCorrect.Diagnosis.Causes;

/// <summary>Another value or sense for one entry of a model.</summary>
internal sealed record Change(Entry Entry, Sense Sense, double Value)
{
    /// <summary>Gives the limits of the entry's row or variable after the change.</summary>
    public (double Lower, double Upper) Applied(double lower, double upper) =>
        (Entry.Kind, Sense) switch
        {
            (SuspectKind.Coefficient, _) => (lower, upper),
            (_, Sense.Equal) => (Value, Value),
            (SuspectKind.Sense, Sense.AtMost) => (double.NegativeInfinity, Value),
            (SuspectKind.Sense, _) => (Value, double.PositiveInfinity),
            (_, Sense.AtMost) => (lower, Value),
            _ => (Value, upper),
        };
}

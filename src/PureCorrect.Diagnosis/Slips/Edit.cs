using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>Another value or sense for one place.</summary>
internal sealed record Edit(Place Place, Sense Sense, double Value)
{
    /// <summary>Gives the limits of the row or variable after the edit.</summary>
    public (double Lower, double Upper) Applied(double lower, double upper) =>
        (Place.Kind, Sense) switch
        {
            (SuspectKind.Coefficient, _) => (lower, upper),
            (_, Sense.Equal) => (Value, Value),
            (SuspectKind.Sense, Sense.AtMost) => (double.NegativeInfinity, Value),
            (SuspectKind.Sense, _) => (Value, double.PositiveInfinity),
            (_, Sense.AtMost) => (lower, Value),
            _ => (Value, upper),
        };

    /// <summary>Gives the edit as a suspect that has no reason yet.</summary>
    public Suspect ToSuspect() =>
        new(Place.Kind)
        {
            Row = Place.Row < 0 ? null : Place.Row,
            Variable = Place.Column < 0 ? null : Place.Column,
            Before = Place.Value,
            After = Value,
            SenseBefore = Place.Sense,
            SenseAfter = Sense,
        };

    /// <summary>Tells whether the bounds alone imply the edited row.</summary>
    public bool LeavesRowIdle(LinearSystem system)
    {
        if (Place.Kind == SuspectKind.Bound)
        {
            return false;
        }

        var (lower, upper) = Applied(system.RowLower[Place.Row], system.RowUpper[Place.Row]);
        var row = system.Matrix.Row(Place.Row);
        var (least, most) = (0.0, 0.0);
        for (var k = 0; k < row.Length; k++)
        {
            var j = row.Columns[k];
            var value = j == Place.Column ? Value : row.Values[k];
            least += value == 0 ? 0 : Math.Min(value * system.Lower[j], value * system.Upper[j]);
            most += value == 0 ? 0 : Math.Max(value * system.Lower[j], value * system.Upper[j]);
        }

        return least >= lower && most <= upper;
    }
}

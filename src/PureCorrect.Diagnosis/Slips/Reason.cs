using PureCorrect.Diagnosis.Names;
using PureCorrect.Model;
using static PureCorrect.Diagnosis.Names.Naming;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>Puts a suspect in words. Each sentence states only what can be read off the model.</summary>
internal sealed class Reason(Naming naming, Circles circles)
{
    /// <summary>Sizes within this factor of each other are alike.</summary>
    private const double AlikeFactor = 2.5;

    private const int SiblingLimit = 24;

    public Suspect Of(Lead lead)
    {
        var edit = lead.Slip.Edit;
        var around = Enumerable.Reverse(circles.Around(edit.Place)).ToList();

        // The circle that tells most is the narrowest in which the old value looks odd.
        var told = around
            .Where(circle => !circle.IsLoose && lead.IsPlausible)
            .Select(circle => (Circle: circle, Oddity: Oddity(lead.Slip, circle)))
            .FirstOrDefault(entry => entry.Oddity is not null);
        return edit.ToSuspect() with
        {
            StandsOut = lead.StandsOut && told.Oddity is not null,
            Why = $"{Subject(edit.Place)} {told.Oddity ?? Plain(lead.Slip)}.",
            Remedy = Remedy(lead.Slip),
            Siblings = Siblings(edit.Place, told.Circle ?? around.FirstOrDefault()),
        };
    }

    public Suspect OfLeastMove(Edit edit) =>
        edit.ToSuspect() with
        {
            Why =
                $"{Subject(edit.Place)} shows no sign of a slip, "
                + $"but a move of {Number(Rounded(Math.Abs(edit.Value - edit.Place.Value), 7))} is enough.",
            Remedy = Change(edit),
            Siblings = Siblings(edit.Place, circles.Around(edit.Place).LastOrDefault()),
        };

    private static string Change(Edit edit) => $"Changing it from {Number(edit.Place.Value)} to {Number(edit.Value)}";

    private static string Remedy(Slip slip)
    {
        var (before, after) = (slip.Edit.Place.Value, slip.Edit.Value);
        return slip.Kind switch
        {
            SlipKind.Scale when after / before > 1 =>
                $"Multiplying it by {Number(Rounded(after / before, 1))}, to {Number(after)},",
            SlipKind.Scale => $"Dividing it by {Number(Rounded(before / after, 1))}, to {Number(after)},",
            SlipKind.Sense => $"Changing its {Symbol(slip.Edit.Place.Sense)} to {Symbol(slip.Edit.Sense)}",
            _ => Change(slip.Edit),
        };
    }

    private static string Plain(Slip slip) =>
        slip.Kind switch
        {
            SlipKind.Scale => "may be off by a power of ten",
            SlipKind.Sign => "may have the wrong sign",
            SlipKind.Digits => "may have two digits swapped",
            SlipKind.Sense => "may point the wrong way",
            _ => "may be mistyped",
        };

    /// <summary>Says how a place differs from a circle in the way that the slip explains, or gives null.</summary>
    private static string? Oddity(Slip slip, Circle circle)
    {
        var (before, after) = (slip.Edit.Place.Value, slip.Edit.Value);
        var count = circle.Peers.Count;
        string? Most(Func<Place, bool> test, string own, string theirs) =>
            circle.Peers.Count(test) is var agreeing && 2 * agreeing > count
                ? $"{own}, while {agreeing} of {count} other {circle.Name} {theirs}"
                : null;

        return slip.Kind switch
        {
            SlipKind.Sense => Most(
                peer => peer.Sense == slip.Edit.Sense,
                $"has {Symbol(slip.Edit.Place.Sense)}",
                $"have {Symbol(slip.Edit.Sense)}"
            ),
            SlipKind.Sign => Most(peer => peer.Value * after > 0, $"is {SignOf(before)}", $"are {SignOf(after)}"),
            SlipKind.Scale => OfSize(slip, circle),
            SlipKind.Digits => OfDigits(slip, circle),
            _ => Most(peer => peer.Value == after, $"is {Number(before)}", $"are {Number(after)}"),
        };
    }

    private static string SignOf(double value) => value < 0 ? "negative" : "positive";

    private static string? OfSize(Slip slip, Circle circle)
    {
        var (before, after) = (Math.Abs(slip.Edit.Place.Value), Math.Abs(slip.Edit.Value));
        var sizes = circle.Peers.Select(peer => Math.Abs(peer.Value)).Where(size => size > 0).Order().ToList();
        var median = sizes.Count > 0 ? sizes[sizes.Count / 2] : before;
        var ratio = after > before ? median / before : before / median;
        var factor = Math.Max(after / before, before / after);
        var shown = ratio < AlikeFactor * factor && factor < AlikeFactor * ratio ? factor : ratio;
        var direction = after > before ? "smaller" : "larger";
        return ratio > AlikeFactor
            ? $"is about {Number(Rounded(shown, 1))} times {direction} than the other {circle.Name}"
            : null;
    }

    private static string? OfDigits(Slip slip, Circle circle)
    {
        var (before, after) = (slip.Edit.Place.Value, slip.Edit.Value);
        double Distance(double value) => circle.Peers.Min(peer => Math.Abs(peer.Value - value));
        return Distance(after) < Distance(before)
            ? $"is {Number(before)}, which with two digits swapped is more like the other {circle.Name}"
            : null;
    }

    private string Subject(Place place) =>
        (place.Kind, place.Sense) switch
        {
            (SuspectKind.Coefficient, _) => $"The coefficient of {Name(place)}",
            (SuspectKind.Bound, Sense.AtMost) => $"The upper bound of {Name(place)}",
            (SuspectKind.Bound, Sense.AtLeast) => $"The lower bound of {Name(place)}",
            (SuspectKind.Bound, _) => $"The fixed value of {Name(place)}",
            _ => Name(place),
        };

    private string Name(Place place) =>
        place.Kind switch
        {
            SuspectKind.Coefficient =>
                $"{naming.Model.VariableNames[place.Column]} in {naming.Model.RowNames[place.Row]}",
            SuspectKind.Bound => naming.Model.VariableNames[place.Column],
            _ => naming.Model.RowNames[place.Row],
        };

    private ValueList<Sibling> Siblings(Place place, Circle? circle)
    {
        var nearest = (circle?.Peers ?? [])
            .Distinct()
            .OrderBy(peer => (Math.Abs(peer.Row - place.Row), Math.Abs(peer.Column - place.Column)))
            .Take(SiblingLimit);
        return place.Kind == SuspectKind.Sense
            ? []
            :
            [
                .. nearest
                    .Append(place)
                    .OrderBy(peer => (peer.Row, peer.Column))
                    .Select(peer => new Sibling(Name(peer), peer.Value, peer == place)),
            ];
    }
}

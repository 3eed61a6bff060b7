using PureCorrect.Diagnosis.Names;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>Finds the peers of a place: by its name, by its row and column, and by the shape of those.</summary>
internal sealed class Circles
{
    /// <summary>Of a larger circle, this many peers that stand nearest in the model are taken.</summary>
    private const int PeerLimit = 48;
    private const int WidestLimit = 200;

    private readonly Naming naming;
    private readonly List<Place> sides;
    private readonly List<Place> bounds;
    private readonly List<Place> coefficients;
    private readonly long[] rowShapes;
    private readonly long[] columnShapes;
    private readonly Dictionary<string, Dictionary<object, List<Place>>> groupings = [];

    public Circles(Naming naming)
    {
        this.naming = naming;
        var system = naming.Model.System;
        sides = [.. Enumerable.Range(0, system.RowCount).SelectMany(row => Place.Sides(system, row))];
        bounds = [.. Enumerable.Range(0, system.ColumnCount).SelectMany(column => Place.Bounds(system, column))];
        coefficients = [.. Enumerable.Range(0, system.RowCount).SelectMany(row => Place.Coefficients(system, row))];
        rowShapes = new long[system.RowCount];
        columnShapes = new long[system.ColumnCount];
        foreach (var place in coefficients)
        {
            rowShapes[place.Row] += Mark(place.Value);
            columnShapes[place.Column] += Mark(place.Value);
        }

        PlaceCounts = new Dictionary<SuspectKind, int>
        {
            [SuspectKind.Side] = sides.Count(side => side.Value != 0),
            [SuspectKind.Coefficient] = coefficients.Count,
            [SuspectKind.Sense] = sides.Count,
            [SuspectKind.Bound] = bounds.Count(bound => bound.Value != 0),
        };
    }

    public LinearSystem System => naming.Model.System;

    /// <summary>Gets how many places of each kind could hold a slip.</summary>
    public IReadOnlyDictionary<SuspectKind, int> PlaceCounts { get; }

    /// <summary>Gives a place's circles, from the widest to the narrowest.</summary>
    public List<Circle> Around(Place place)
    {
        var circles = place.Kind switch
        {
            SuspectKind.Coefficient => OfCoefficient(place),
            SuspectKind.Bound => OfBound(place),
            _ => OfRow(place),
        };

        // A circle that only repeats the one before it is no new evidence.
        var filled = circles.Where(circle => circle.Peers.Count > 0).ToList();
        return
        [
            .. filled.Where(
                (circle, at) => at == filled.Count - 1 || !circle.Peers.SequenceEqual(filled[at + 1].Peers)
            ),
        ];
    }

    /// <summary>Scrambles a number, so that a sum of marks stands for a collection of numbers in any order.</summary>
    private static long Mark(double value)
    {
        var bits = BitConverter.DoubleToUInt64Bits(value);
        bits = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
        return (long)((bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9);
    }

    private static List<Place> Nearest(List<Place> places, Place place, int limit)
    {
        var order = Comparer<Place>.Create((one, other) => (one.Row, one.Column).CompareTo((other.Row, other.Column)));
        var found = places.BinarySearch(place, order);
        var start = Math.Clamp((found < 0 ? ~found : found) - limit / 2, 0, Math.Max(0, places.Count - limit - 1));
        return [.. places.Skip(start).Take(limit + 1).Where(peer => order.Compare(peer, place) != 0)];
    }

    /// <summary>
    /// Gives the places that agree with one in a key. Each key is worked out once for the whole model.
    /// </summary>
    private List<Place> Alike(Place place, string grouping, Func<Place, object> key)
    {
        var all = place.Kind switch
        {
            SuspectKind.Coefficient => coefficients,
            SuspectKind.Bound => bounds,
            _ => sides,
        };
        var name = $"{place.Kind} {grouping}";
        if (!groupings.TryGetValue(name, out var groups))
        {
            groups = groupings[name] = all.GroupBy(key).ToDictionary(group => group.Key, group => group.ToList());
        }

        return groups[key(place)];
    }

    private Circle[] OfRow(Place place)
    {
        var isSense = place.Kind == SuspectKind.Sense;
        Sense? SenseOf(Place side) => isSense ? null : side.Sense;
        object Shape(Place side) => (SenseOf(side), rowShapes[side.Row], isSense ? Math.Sign(side.Value) : 0);

        var stem = naming.Rows.StemOf(place.Row);
        var family = Alike(place, "stem", side => (SenseOf(side), naming.Rows.StemOf(side.Row)));
        return
        [
            new(
                "rows",
                Nearest(
                    Alike(place, "sense", side => (SenseOf(side), isSense ? Math.Sign(side.Value) : 0)),
                    place,
                    WidestLimit
                )
            )
            {
                IsLoose = true,
            },
            new($"{stem} rows", Nearest(family, place, PeerLimit)),
            new("rows with the same coefficients", Nearest(Alike(place, "shape", Shape), place, PeerLimit)),
            new(
                $"{stem} rows",
                Nearest([.. family.Where(side => naming.Rows.AreClose(side.Row, place.Row))], place, PeerLimit)
            ),
        ];
    }

    private Circle[] OfBound(Place place)
    {
        var kind = place.Sense switch
        {
            Sense.AtMost => "upper bounds",
            Sense.AtLeast => "lower bounds",
            _ => "fixed values",
        };
        var name = $"{kind} of {naming.Variables.StemOf(place.Column)}";
        var family = Alike(place, "stem", bound => (bound.Sense, naming.Variables.StemOf(bound.Column)));
        return
        [
            new(kind, Nearest(Alike(place, "sense", bound => bound.Sense), place, WidestLimit)),
            new(name, Nearest(family, place, PeerLimit)),
            new(
                name,
                Nearest(
                    [.. family.Where(bound => naming.Variables.AreClose(bound.Column, place.Column))],
                    place,
                    PeerLimit
                )
            ),
        ];
    }

    private Circle[] OfCoefficient(Place place)
    {
        List<Place> Near(string grouping, Func<Place, object> key) =>
            Nearest(Alike(place, grouping, key), place, PeerLimit);

        // An entry whose row or column has the same other numbers stands in the same role.
        var row = Near("row", entry => entry.Row);
        var column = Near("column", entry => entry.Column);
        var rowTwins = Near("row shape", entry => rowShapes[entry.Row] - Mark(entry.Value));
        var columnTwins = Near("column shape", entry => columnShapes[entry.Column] - Mark(entry.Value));
        var family = Near("stems", entry => (naming.Rows.StemOf(entry.Row), naming.Variables.StemOf(entry.Column)));
        var familyName =
            $"coefficients of {naming.Variables.StemOf(place.Column)} in {naming.Rows.StemOf(place.Row)} rows";
        return
        [
            new("coefficients", Nearest(coefficients, place, WidestLimit)) { IsLoose = true },
            new("coefficients of its row and its variable", [.. row, .. column]),
            new(familyName, family),
            new("coefficients in the same role", [.. rowTwins, .. columnTwins]),
        ];
    }
}

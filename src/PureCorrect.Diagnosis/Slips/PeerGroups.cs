using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>
/// Finds the peers of an entry: by its name, by its row and variable, and by the other numbers in those.
/// </summary>
internal sealed class PeerGroups
{
    /// <summary>Of a larger group, this many peers that stand nearest in the model are taken.</summary>
    private const int PeerLimit = 48;
    private const int WidestLimit = 200;

    private readonly ModelStructure structure;
    private readonly EntryIndex sides;
    private readonly EntryIndex bounds;
    private readonly EntryIndex coefficients;
    private readonly Dictionary<EntryKind, int> counts;

    /// <summary>For each row and each variable, a hash of its coefficients in any order.</summary>
    private readonly long[] rowHashes;
    private readonly long[] columnHashes;

    public PeerGroups(ModelStructure structure)
    {
        this.structure = structure;
        var system = structure.Model.System;
        sides = new(Enumerable.Range(0, system.RowCount).SelectMany(row => Entry.Sides(system, row)));
        bounds = new(Enumerable.Range(0, system.ColumnCount).SelectMany(column => Entry.Bounds(system, column)));
        coefficients = new(
            system.Matrix.Entries().Select(entry => Entry.Coefficient(entry.Row, entry.Column, entry.Value))
        );
        (rowHashes, columnHashes) = (new long[system.RowCount], new long[system.ColumnCount]);
        foreach (var entry in coefficients.All)
        {
            rowHashes[entry.Row] += Hashes.Of(entry.Value);
            columnHashes[entry.Column] += Hashes.Of(entry.Value);
        }

        counts = new()
        {
            [EntryKind.Side] = sides.All.Count(side => side.Value != 0),
            [EntryKind.Coefficient] = coefficients.All.Count,
            [EntryKind.Sense] = sides.All.Count,
            [EntryKind.Bound] = bounds.All.Count(bound => bound.Value != 0),
        };
    }

    public LinearSystem System => structure.Model.System;

    /// <summary>Counts the entries of a kind that could hold a slip.</summary>
    public int CountOf(EntryKind kind) => counts[kind];

    /// <summary>Gives an entry's peer groups, from the widest to the narrowest.</summary>
    public ValueList<PeerGroup> Of(Entry entry)
    {
        var groups = entry.Kind switch
        {
            EntryKind.Coefficient => OfCoefficient(entry),
            EntryKind.Bound => OfBound(entry),
            _ => OfRow(entry),
        };

        // A group that the next one only repeats is no evidence of its own.
        var filled = Array.FindAll(groups, group => group.Peers.Count > 0);
        return [.. filled.Where((group, at) => at == filled.Length - 1 || !group.Peers.Equals(filled[at + 1].Peers))];
    }

    /// <summary>
    /// A side is compared with sides of the same sense, and a sense with those of sides of the same sign.
    /// </summary>
    private PeerGroup[] OfRow(Entry entry)
    {
        var isSense = entry.Kind == EntryKind.Sense;
        long Sort(Entry side) => isSense ? Math.Sign(side.Value) : (long)side.Sense;
        long Family(Entry side) => Hashes.Of(structure.Rows.FamilyOf(side.Row), isSense ? 0 : (long)side.Sense);
        return
        [
            new(PeerKind.Any, sides.Alike(entry, "sort", Sort, WidestLimit)),
            new(PeerKind.SameFamily, sides.Alike(entry, "family", Family, PeerLimit)),
            new(
                PeerKind.SameNeighbours,
                sides.Alike(entry, "row", side => Hashes.Of(rowHashes[side.Row], Sort(side)), PeerLimit)
            ),
            new(
                PeerKind.SameFamily,
                sides.Alike(entry, "family", Family, PeerLimit, side => structure.Rows.AreClose(side.Row, entry.Row))
            ),
        ];
    }

    private PeerGroup[] OfBound(Entry entry)
    {
        long Family(Entry bound) => Hashes.Of(structure.Variables.FamilyOf(bound.Column), (long)bound.Sense);
        return
        [
            new(PeerKind.SameSide, bounds.Alike(entry, "sense", bound => (long)bound.Sense, WidestLimit)),
            new(PeerKind.SameFamily, bounds.Alike(entry, "family", Family, PeerLimit)),
            new(
                PeerKind.SameFamily,
                bounds.Alike(entry, "family", Family, PeerLimit, bound =>
                    structure.Variables.AreClose(bound.Column, entry.Column)
                )
            ),
        ];
    }

    private PeerGroup[] OfCoefficient(Entry entry)
    {
        ValueList<Entry> Alike(string name, Func<Entry, long> key) => coefficients.Alike(entry, name, key, PeerLimit);
        var rowTwins = Alike("row's others", other => rowHashes[other.Row] - Hashes.Of(other.Value));
        var columnTwins = Alike("variable's others", other => columnHashes[other.Column] - Hashes.Of(other.Value));
        return
        [
            new(PeerKind.Any, EntryIndex.Nearest(coefficients.All, entry, WidestLimit)),
            new(PeerKind.SameLine, [.. Alike("row", other => other.Row), .. Alike("variable", other => other.Column)]),
            new(
                PeerKind.SameFamily,
                Alike("families", other =>
                    Hashes.Of(structure.Rows.FamilyOf(other.Row), structure.Variables.FamilyOf(other.Column))
                )
            ),
            new(PeerKind.SameNeighbours, [.. rowTwins.Union(columnTwins)]),
        ];
    }
}

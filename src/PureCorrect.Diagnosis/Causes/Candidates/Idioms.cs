using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>Tells which of the usual kinds of row a statement looks like. A few of its rows stand for all.</summary>
internal sealed class Idioms
{
    private const int SampleLimit = 32;

    private static readonly (Sense Sense, string[] Words)[] Vocabulary =
    [
        (Sense.Equal, ["bal", "conserv", "def", "equal"]),
        (Sense.AtMost, ["max", "cap", "lim", "upper", "avail", "supply", "budget", "most"]),
        (Sense.AtLeast, ["min", "lower", "req", "demand", "cover", "need", "least"]),
    ];

    private readonly ModelStructure structure;
    private readonly List<(Entry Side, List<Entry> Terms)> rows;

    public Idioms(ModelStructure structure, ValueList<Entry> sides)
    {
        this.structure = structure;
        var step = (sides.Count + SampleLimit - 1) / SampleLimit;
        rows =
        [
            .. sides
                .Where((_, at) => at % step == 0)
                .Select(side => (side, Entry.Coefficients(structure.Model.System, side.Row).ToList())),
        ];
    }

    /// <summary>Gets a value indicating whether a variable of 0 or 1 turns the rows on and off.</summary>
    public bool HasSwitch =>
        Mostly((_, terms) => terms.Count(IsSwitch) is 1 or 2 && terms.Any(term => !IsBinary(term)));

    /// <summary>Gets a value indicating whether the rows count variables of 0 or 1.</summary>
    public bool Counts => Mostly((_, terms) => terms.Count > 1 && terms.All(term => IsBinary(term) && term.Value == 1));

    public bool SetsChoice => Mostly((side, terms) => side.Value == 1 && terms is [var only] && IsBinary(only));

    public bool ChoosesOne => Counts && Mostly((side, _) => side.Value == 1);

    /// <summary>Gets a value indicating whether some terms flow in and others out.</summary>
    public bool HasBothSigns =>
        Mostly((_, terms) => terms.Exists(term => term.Value > 0) && terms.Exists(term => term.Value < 0));

    /// <summary>Gets a value indicating whether one family has both signs, as a stock or a flow has.</summary>
    public bool CarriesOver =>
        Mostly(
            (_, terms) =>
                terms
                    .GroupBy(term => structure.Variables.FamilyOf(term.Column))
                    .Any(family => family.Any(term => term.Value > 0) && family.Any(term => term.Value < 0))
        );

    public bool HasZeroSides => Mostly((side, _) => side.Value == 0);

    public bool HasOneVariable => Mostly((_, terms) => terms.Count == 1);

    /// <summary>Gets the sense that the statement's name suggests for a sum of positive terms, if any.</summary>
    public Sense? NamedSense
    {
        get
        {
            var stem = structure.Rows.StemOf(rows[0].Side.Row);
            var named = Array.FindAll(Vocabulary, entry =>
                entry.Words.Any(word => stem.Contains(word, StringComparison.OrdinalIgnoreCase))
            );
            return named is [var only] && (only.Sense == Sense.Equal || IsPositiveSum) ? only.Sense : null;
        }
    }

    private bool IsPositiveSum => Mostly((_, terms) => terms.TrueForAll(term => term.Value > 0));

    private bool IsBinary(Entry term) => structure.IsBinary(term.Column);

    private bool IsSwitch(Entry term) => IsBinary(term) && Math.Abs(term.Value) > 1;

    private bool Mostly(Func<Entry, List<Entry>, bool> holds) =>
        2 * rows.Count(row => holds(row.Side, row.Terms)) > rows.Count;
}

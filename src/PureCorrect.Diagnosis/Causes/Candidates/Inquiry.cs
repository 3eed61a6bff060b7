using PureCorrect.Diagnosis.Conflicts;
using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Diagnosis.Verdicts;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>Some conflicts that one mistake is to explain, and the parts of the model that could hold it.</summary>
internal sealed class Inquiry
{
    /// <summary>Of more conflicts, this many stand for all.</summary>
    private const int SampleLimit = 40;

    /// <summary>No more families than this are suspected, of rows and again of variables.</summary>
    private const int FamilyLimit = 24;

    /// <summary>Nor more terms of one statement.</summary>
    private const int TermLimit = 12;

    private const double MostShare = 0.5;
    private const double FewShare = 0.1;

    private readonly ILookup<Constraint, int> holders;
    private readonly Dictionary<(Entry First, int Count), ValueList<Slice>> slices = [];

    public Inquiry(ModelStructure structure, ValueList<InfeasibleSubsystem> conflicts, Symptoms symptoms, bool isWide)
    {
        (Structure, Conflicts, IsWide) = (structure, conflicts, isWide);
        (Symptoms, Parameters) = (symptoms, new(structure));
        var count = Math.Min(conflicts.Count, SampleLimit);
        SamplePlaces = [.. Enumerable.Range(0, count).Select(at => (int)((long)at * conflicts.Count / count))];
        Sample = [.. SamplePlaces.Select(place => conflicts[place])];
        AreCrossings = conflicts.All(conflict => conflict.IsCrossing(System));
        Scope = isWide
            ? Subsystem.Whole(structure.System)
            : Subsystem.Of(
                structure.System,
                Sample.SelectMany(conflict => conflict.Rows),
                Sample.SelectMany(conflict => conflict.Bounds).Select(bound => bound.Column)
            );
        Trial = Sample.Aggregate(new EditTrial(System, Scope, []), (trial, conflict) => trial.Knowing(conflict.Ray));
        holders = conflicts
            .SelectMany((conflict, at) => conflict.Members.Select(member => (Member: member, Conflict: at)))
            .ToLookup(held => held.Member, held => held.Conflict);
        Sides = Suspected(structure.Rows, conflict => conflict.Rows, SidesOf);
        Bounds = Suspected(structure.Variables, conflict => conflict.Bounds.Select(bound => bound.Column), BoundsOf);
        Terms = CanSolve ? [.. Sides.SelectMany(TermsOf)] : [];
    }

    public ModelStructure Structure { get; }

    public LinearSystem System => Structure.Model.System;

    public ValueList<InfeasibleSubsystem> Conflicts { get; }

    public ValueList<int> SamplePlaces { get; }

    public ValueList<InfeasibleSubsystem> Sample { get; }

    /// <summary>Gets a value indicating whether edits are tried on the whole model, and not just the sample.</summary>
    public bool IsWide { get; }

    /// <summary>Gets the rows that an edit must let hold.</summary>
    public Subsystem Scope { get; }

    /// <summary>Gets a value indicating whether each conflict is just two limits on one variable.</summary>
    public bool AreCrossings { get; }

    /// <summary>
    /// Gets a value indicating whether the scope is small enough for trials. If it is not, only whole series of sides
    /// and bounds are suspected, and only the rays speak.
    /// </summary>
    public bool CanSolve => IsWide || Scope.Rows.Count < LpTest.LargeRowCount;

    /// <summary>Gets a trial that knows the rays of the sample.</summary>
    public EditTrial Trial { get; }

    /// <summary>Gets the symptoms of the model as it stands.</summary>
    public Symptoms Symptoms { get; }

    public Parameters Parameters { get; }

    /// <summary>Gets the sides of each statement that has a row in every conflict.</summary>
    public ValueList<Series> Sides { get; }

    /// <summary>Gets the coefficients of each term of those statements.</summary>
    public ValueList<Series> Terms { get; }

    /// <summary>Gets the lower, upper or fixing bounds of each family that has one of them in every conflict.</summary>
    public ValueList<Series> Bounds { get; }

    /// <summary>Gets the variables of the conflicts.</summary>
    public IEnumerable<int> Columns =>
        Conflicts
            .SelectMany(conflict => conflict.Rows)
            .SelectMany(System.Matrix.Nonzeros)
            .Select(term => term.Column)
            .Union(Conflicts.SelectMany(conflict => conflict.Bounds).Select(bound => bound.Column))
            .Order();

    public bool IsInConflict(Entry entry) => entry.Constraints.Any(holders.Contains);

    /// <summary>Tells whether some entries have a part in every conflict, as a sole cause must.</summary>
    public bool MeetEvery(IEnumerable<Entry> entries) =>
        entries.SelectMany(entry => entry.Constraints).SelectMany(member => holders[member]).Distinct().Count()
        == Conflicts.Count;

    public ValueList<Slice> SlicesOf(Series series) =>
        slices.TryGetValue((series.First, series.Entries.Count), out var known)
            ? known
            : slices[(series.First, series.Entries.Count)] = CanSolve ? Slice.AllOf(series, this) : [series.Whole];

    /// <summary>Gives as much of a candidate's edit as the scope holds.</summary>
    public Edit EditOf(Candidate candidate) => candidate.ToEdit(System, Scope);

    public bool MayHelp(Candidate candidate) => Trial.MayHelp(EditOf(candidate));

    /// <summary>A wrong statement tends to spoil many of its rows, and wrong data only a few.</summary>
    public ValueList<Clue> ReachIn(Series sides)
    {
        var share = (double)sides.Entries.Count(IsInConflict) / sides.Entries.Count;
        return Candidate.Seen(
            (Clue.MostRowsConflict, Conflicts.Count > 1 && share >= MostShare),
            (Clue.FewRowsConflict, share < FewShare)
        );
    }

    /// <summary>Gives the sides of the rows that some coefficients stand in.</summary>
    public IEnumerable<Entry> SidesAt(IEnumerable<Entry> coefficients) =>
        coefficients.Select(entry => entry.Row).Distinct().SelectMany(row => Entry.Sides(System, row));

    private IEnumerable<Entry> SidesOf(int row) => Structure.IsProtected(row) ? [] : Entry.Sides(System, row);

    private IEnumerable<Entry> BoundsOf(int column) => Entry.Bounds(System, column);

    private ValueList<Series> Suspected(
        Families families,
        Func<InfeasibleSubsystem, IEnumerable<int>> membersOf,
        Func<int, IEnumerable<Entry>> entriesOf
    )
    {
        var everywhere = Conflicts
            .SelectMany(conflict => membersOf(conflict).Select(families.FamilyOf).Distinct())
            .CountBy(family => family)
            .Where(tally => tally.Value == Conflicts.Count)
            .Select(tally => tally.Key);
        return
        [
            .. from family in everywhere.OrderByDescending(families.SizeOf).Take(FamilyLimit)
            from entries in families.Members(family).SelectMany(entriesOf).GroupBy(entry => entry.Sense)
            where MeetEvery(entries)
            select new Series([.. entries]),
        ];
    }

    /// <summary>
    /// A term is the variables of one family and one sign. Where each row has two of those, they may be two terms.
    /// </summary>
    private IEnumerable<Series> TermsOf(Series sides)
    {
        static IEnumerable<Series> WithHalves(IEnumerable<Entry> term)
        {
            ValueList<Entry> all = [.. term];
            var isPaired = all.CountBy(entry => entry.Row).All(tally => tally.Value == 2);
            Series Half(int parity) => new([.. all.Where((_, at) => at % 2 == parity)]);
            return isPaired ? [new(all), Half(0), Half(1)] : [new(all)];
        }

        return sides
            .Entries.SelectMany(side => Entry.Coefficients(System, side.Row))
            .GroupBy(entry => (Structure.Variables.FamilyOf(entry.Column), entry.Value > 0))
            .Where(MeetEvery)
            .Take(TermLimit)
            .SelectMany(WithHalves);
    }
}

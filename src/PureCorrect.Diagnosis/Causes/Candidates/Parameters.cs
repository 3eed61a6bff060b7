using PureCorrect.Diagnosis.Edits;
using PureCorrect.Diagnosis.Structure;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Causes.Candidates;

/// <summary>
/// The numbers of a whole model, series by series, as far as the first members of each family show them. That tells
/// what size is usual, and which series come from one parameter.
/// </summary>
internal sealed class Parameters(ModelStructure structure)
{
    /// <summary>This many rows or variables of a family, and terms of a row, stand for all.</summary>
    private const int SampleLimit = 50;

    /// <summary>Series are compared by this many of their different values, to this many digits.</summary>
    private const int SignatureLength = 6;
    private const int SignatureDigits = 9;

    private readonly Lazy<Dictionary<Role, List<double>>> samples = new(() => Samples(structure));

    /// <summary>Gives the spread of the typical numbers of all other series, and of 1.</summary>
    public Spread SizesBeside(Series series)
    {
        var own = RoleOf(structure, series.First);
        var others = samples
            .Value.Where(other => other.Key != own)
            .Where(other => own.Kind != EntryKind.Coefficient || other.Key.Kind == EntryKind.Coefficient)
            .Select(other => Spread.Of(other.Value)!.Median);
        return Spread.Of(others.Append(1))!;
    }

    /// <summary>Gives the entries of other statements that are a fixed multiple of some entries.</summary>
    public ValueList<Entry> Companions(Slice slice)
    {
        var own = RoleOf(structure, slice.Series.First);
        if (!samples.Value.TryGetValue(own, out var values) || values is [1])
        {
            return [];
        }

        // One value alone shows no proportion, so it must be the same.
        var signature = Signature(values);
        var sizes = slice.Entries.Select(entry => Relative(entry.Value, values[0])).ToHashSet();
        return
        [
            .. from other in samples.Value
            where other.Key != own && other.Value.Count == values.Count
            where values.Count > 1 ? Signature(other.Value).SequenceEqual(signature) : other.Value[0] == values[0]
            from entry in EntriesOf(other.Key)
            where sizes.Contains(Relative(entry.Value, other.Value[0]))
            select entry,
        ];
    }

    private static double Relative(double value, double unit) =>
        Digits.Rounded(Math.Abs(value) / unit, SignatureDigits);

    private static List<double> Signature(List<double> values) =>
        [.. values.Take(SignatureLength).Select(value => Relative(value, values[0]))];

    private static Role RoleOf(ModelStructure structure, Entry entry) =>
        new(
            entry.Kind,
            entry.Sense,
            entry.Row < 0 ? -1 : structure.Rows.FamilyOf(entry.Row),
            entry.Column < 0 ? -1 : structure.Variables.FamilyOf(entry.Column)
        );

    private static Dictionary<Role, List<double>> Samples(ModelStructure structure)
    {
        static IEnumerable<int> Sample(Families families) =>
            Enumerable.Range(0, families.Count).SelectMany(family => families.Members(family).Take(SampleLimit));

        var system = structure.Model.System;
        return Sample(structure.Rows)
            .SelectMany(row => Entry.Sides(system, row).Concat(Entry.Coefficients(system, row).Take(SampleLimit)))
            .Concat(Sample(structure.Variables).SelectMany(column => Entry.Bounds(system, column)))
            .Where(entry => entry.Value != 0)
            .GroupBy(entry => RoleOf(structure, entry), entry => Math.Abs(entry.Value))
            .ToDictionary(role => role.Key, role => role.Distinct().ToList());
    }

    private IEnumerable<Entry> EntriesOf(Role role)
    {
        var system = structure.Model.System;
        var entries =
            role.Kind == EntryKind.Bound
                ? structure.Variables.Members(role.VariableFamily).SelectMany(column => Entry.Bounds(system, column))
                : structure
                    .Rows.Members(role.RowFamily)
                    .Where(row => !structure.IsProtected(row))
                    .SelectMany(row => Entry.Sides(system, row).Concat(Entry.Coefficients(system, row)));
        return entries.Where(entry => RoleOf(structure, entry) == role);
    }

    private readonly record struct Role(EntryKind Kind, Sense Sense, int RowFamily, int VariableFamily);
}

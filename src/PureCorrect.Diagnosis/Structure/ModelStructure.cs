using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>
/// The first stage: a checked model, with the families of its names and what the user says of its rows.
/// </summary>
internal sealed class ModelStructure
{
    private readonly System.Collections.Generic.HashSet<int> isProtected;
    private readonly Lazy<(Families Rows, Families Variables)> families;
    private readonly Lazy<System.Collections.Generic.HashSet<int>> integers;

    private ModelStructure(LinearModel model, MixedSystem system, ValueList<int> protectedRows)
    {
        (Model, System, ProtectedRows) = (model, system, protectedRows);
        isProtected = [.. protectedRows];
        integers = new(() => [.. system.Integers]);
        families = new(() => ShapeFamilies.Of(model));
    }

    public LinearModel Model { get; }

    public MixedSystem System { get; }

    public ValueList<int> ProtectedRows { get; }

    public Families Rows => families.Value.Rows;

    public Families Variables => families.Value.Variables;

    public static Either<SolverError, ModelStructure> Of(LinearModel model, DiagnosisSettings settings)
    {
        var error = Checks.Given(model)
            ?? model.Fault()
            ?? settings.ToSideSettings(model.IntegerColumns).Fault(model.System);
        if (error is not null)
        {
            return error;
        }

        var system = new MixedSystem(model.System, settings.RelaxesIntegers ? [] : model.IntegerColumns)
        {
            Costs = model.Costs,
        };
        return new ModelStructure(model, system, settings.ProtectedRows);
    }

    /// <summary>Takes a system without names, whose rows are all of one family.</summary>
    public static ModelStructure Unnamed(MixedSystem system, ValueList<int> protectedRows)
    {
        static ValueList<string> Names(int count) => [.. Enumerable.Repeat("x", count)];
        return new(
            new(system.System, Names(system.System.RowCount), Names(system.System.ColumnCount)),
            system,
            protectedRows
        );
    }

    public bool IsProtected(int row) => isProtected.Contains(row);

    public bool IsWhole(int column) => integers.Value.Contains(column);

    public bool IsBinary(int column) =>
        Model.System.Lower[column] == 0 && Model.System.Upper[column] == 1 && IsWhole(column);

    /// <summary>
    /// Numbers the family of a row, or that of a variable if the row is -1. Families of variables are negative.
    /// </summary>
    public int FamilyOf(int row, int column) => row >= 0 ? Rows.FamilyOf(row) : ~Variables.FamilyOf(column);
}

using LanguageExt;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Structure;

/// <summary>
/// The first stage: a checked model, with the families of its names and what the user says of its rows.
/// </summary>
internal sealed class ModelStructure
{
    private readonly System.Collections.Generic.HashSet<int> isProtected;
    private readonly Lazy<Families> rows;
    private readonly Lazy<Families> variables;

    private ModelStructure(LinearModel model, MixedSystem system, ValueList<int> protectedRows)
    {
        (Model, System, ProtectedRows) = (model, system, protectedRows);
        isProtected = [.. protectedRows];
        rows = new(() => new(model.RowNames, model.VariableNames));
        variables = new(() => new(model.VariableNames, model.RowNames));
    }

    public LinearModel Model { get; }

    public MixedSystem System { get; }

    public ValueList<int> ProtectedRows { get; }

    public Families Rows => rows.Value;

    public Families Variables => variables.Value;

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
}

using System.Reflection;
using PureCorrect.Diagnosis;
using PureCorrect.Formats;

namespace PureCorrect.Tests.Library;

/// <summary>Every public function is called with null for each argument, and for each member of one.</summary>
public class NullArgumentTests
{
    private static readonly object[] Samples = MakeSamples();

    [Fact]
    public void NullGetsANamedError()
    {
        var functions =
            from library in new[] { typeof(Corrector), typeof(ModelFile), typeof(Diagnoser) }
            from type in library.Assembly.GetExportedTypes()
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly)
            where !method.IsSpecialName && !method.IsGenericMethod
            where !method.GetParameters().Any(parameter => parameter.ParameterType.IsByRefLike)
            select method;
        var faults = functions.SelectMany(Faults).ToList();
        Assert.True(functions.Count() > 40 && faults.Count == 0, string.Join('\n', faults));
    }

    private static object[] MakeSamples()
    {
        var model = Parse("x,sense,rhs\n1,>=,3\n1,<=,1").Value();
        var findings = Diagnoser.Diagnose(model.ToLinearModel(), options: Frozen.Options).Value();
        return
        [
            model,
            model.ToLinearModel(),
            model.System,
            model.System.Matrix,
            Problem.Create(model.System).Value(),
            Corrector.Solve(model.System).Value().Certificate,
            findings.Certificate,
            findings.Repair.Value().Certificate,
            findings.Conflicts[0].Members,
            new RepairSettings(),
            new SideSettings(),
            new DiagnosisSettings(),
            new ReadOptions(),
            new PureCorrect.Audit.SolverAnswer(PureCorrect.Audit.Statement.Feasible) { X = new([1]) },
            new double[,]
            {
                { 1 },
            },
            new double[] { 1 },
            MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(1, 1),
            MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(1),
            ValueList.Create<double>([1]),
            ValueList.Create<int>([]),
            ValueList.Create<Variable>([new("x")]),
            ValueList.Create<LinearRow>([]),
            Stream.Null,
            "a.lp",
            2.0,
            ModelFormat.Lp,
        ];
    }

    private static IEnumerable<string> Faults(MethodInfo method)
    {
        var parameters = method.GetParameters();
        object Sample(ParameterInfo parameter) => Array.Find(Samples, parameter.ParameterType.IsInstanceOfType);
        foreach (var parameter in parameters.Where(parameter => !parameter.ParameterType.IsValueType))
        {
            var spoiled = WithNullMembers(Sample(parameter));
            foreach (var (place, value) in parameter.IsOptional ? spoiled : spoiled.Append((parameter.Name, null)))
            {
                var outcome = Outcome(
                    method,
                    [.. parameters.Select(other => other == parameter ? value : Sample(other))]
                );
                if (
                    outcome is NullReferenceException
                    || (value is null && !outcome.ToString().Contains("null", StringComparison.OrdinalIgnoreCase))
                )
                {
                    yield return $"{method.DeclaringType.Name}.{method.Name}, {place}: {outcome}";
                }
            }
        }
    }

    private static IEnumerable<(string Place, object Value)> WithNullMembers(object sample)
    {
        var clone = sample?.GetType().GetMethod("<Clone>$");
        var members = clone is null ? [] : sample.GetType().GetProperties();
        foreach (var member in members.Where(member => member.CanWrite && !member.PropertyType.IsValueType))
        {
            var copy = clone.Invoke(sample, null);
            member.SetValue(copy, null);
            yield return (member.Name, copy);
        }
    }

    /// <summary>Measure says no more than that it accepts nothing.</summary>
    private static object Outcome(MethodInfo method, object[] arguments)
    {
        try
        {
            return method.Invoke(null, arguments) ?? "null";
        }
        catch (TargetInvocationException thrown)
        {
            return thrown.InnerException;
        }
    }
}

using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using PureCorrect.Audit;

namespace PureCorrect.Tests.Library;

public class ArchitectureTests
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    private static readonly Assembly Library = typeof(Auditor).Assembly;
    private static readonly Dictionary<short, OpCode> OpCodesByValue = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    [Theory]
    [InlineData("PureCorrect.Model")]
    [InlineData("PureCorrect.Audit", "PureCorrect.Model")]
    [InlineData("PureCorrect.Numerics", "PureCorrect.Model")]
    [InlineData("PureCorrect.Convex", "PureCorrect.Model", "PureCorrect.Numerics")]
    public void ALayersCompiledCodeUsesExactlyTheLayersBelowIt(string layer, params string[] below)
    {
        var used = Library
            .GetTypes()
            .Where(type => type.Namespace == layer)
            .SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
            .SelectMany(MembersUsedBy)
            .Select(member => member as Type ?? member.DeclaringType)
            .Where(type => type?.Assembly == Library)
            .Select(type => type.Namespace);
        Assert.Equal(below, used.Where(name => name is not null && name != layer).Distinct().Order());
    }

    [Fact]
    public void TheLibraryDependsOnTwoPackagesAlone() =>
        Assert.Equal(
            ["LanguageExt.Core", "MathNet.Numerics"],
            Library
                .GetReferencedAssemblies()
                .Select(name => name.Name)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
                .Order()
        );

    [Fact]
    public void PublicTypesAreSealedAndExposeNothingMutable() =>
        Assert.All(Library.GetExportedTypes().Where(type => !type.IsEnum), type =>
        {
            Assert.True(type.IsSealed || type.IsAbstract, type.Name);
            Assert.Empty(type.GetFields());
            Assert.All(type.GetProperties(), property =>
                Assert.False(
                    property.PropertyType.IsArray
                        || property
                            .SetMethod?.ReturnParameter.GetRequiredCustomModifiers()
                            .Contains(typeof(IsExternalInit)) == false,
                    property.Name
                )
            );
        });

    private static IEnumerable<MemberInfo> MembersUsedBy(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < code.Length; )
        {
            var operation = OpCodesByValue[code[at] == 0xFE ? (short)(0xFE00 | code[at + 1]) : code[at]];
            at += operation.Size;
            if (
                operation.OperandType
                is OperandType.InlineMethod
                    or OperandType.InlineField
                    or OperandType.InlineType
                    or OperandType.InlineTok
            )
            {
                yield return method.Module.ResolveMember(
                    BitConverter.ToInt32(code, at),
                    method.DeclaringType.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                );
            }

            at += operation.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }
}

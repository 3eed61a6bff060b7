using System.Text;
using LanguageExt;
using PureCorrect.Formats;
using Xunit.Sdk;

namespace PureCorrect.Tests.Support;

/// <summary>Short ways to state models in tests.</summary>
public static class Models
{
    public const double Inf = double.PositiveInfinity;

    public static Either<FormatIssue, NamedModel> Parse(string text, ModelFormat? format = null) =>
        ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), format);

    public static NamedModel Load(string path, string boundsSet = null)
    {
        using var stream = File.OpenRead(path);
        return ModelFile.ReadWith(stream, new() { Format = ModelFile.FormatOf(path), BoundsSet = boundsSet }).Value();
    }

    /// <summary>Builds a system from rows in the LP format, separated by bars.</summary>
    public static LinearSystem Rows(string rows, string bounds = "") =>
        Parse($"min\nst\n{rows.Replace('|', '\n')}\nbounds\n{bounds.Replace('|', '\n')}\nend").Value().System;

    public static string Written(NamedModel model, ModelFormat format)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(model, format, stream).Value();
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static TLeft Error<TLeft, TRight>(this Either<TLeft, TRight> result) =>
        result.IfRight(value => throw new XunitException($"Expected an error, but got {value}"));

    /// <summary>Sums the squared differences of two systems, counting an equality's side once.</summary>
    public static double SquaredDistance(LinearSystem before, LinearSystem after)
    {
        static double Squared(double a, double b) => a == b ? 0 : (a - b) * (a - b);
        var places = before
            .Matrix.Entries()
            .Concat(after.Matrix.Entries())
            .Select(entry => (entry.Row, entry.Column))
            .Distinct();
        return places.Sum(at => Squared(before.Matrix[at.Row, at.Column], after.Matrix[at.Row, at.Column]))
            + Enumerable
                .Range(0, before.RowCount)
                .Sum(i =>
                    Squared(before.RowUpper[i], after.RowUpper[i])
                    + (before.RowLower[i] == before.RowUpper[i] ? 0 : Squared(before.RowLower[i], after.RowLower[i]))
                );
    }
}

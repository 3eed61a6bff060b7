namespace PureCorrect.Model;

/// <summary>A row of a model that is built by names: Lower &lt;= the sum of the terms &lt;= Upper.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Terms">Its coefficients, each with a variable's name. Terms of one variable add up.</param>
/// <param name="Lower">Its lower side, or minus infinity.</param>
/// <param name="Upper">Its upper side, or infinity.</param>
public sealed record LinearRow(
    string Name,
    ValueList<(double Coefficient, string Variable)> Terms,
    double Lower = double.NegativeInfinity,
    double Upper = double.PositiveInfinity
);

namespace PureCorrect.Model;

/// <summary>
/// A variable of a model that is built by names. As in an LP file, it is not negative unless it says so.
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Lower">Its lower bound, or minus infinity.</param>
/// <param name="Upper">Its upper bound, or infinity.</param>
/// <param name="IsInteger">Whether it must be whole.</param>
public sealed record Variable(
    string Name,
    double Lower = 0,
    double Upper = double.PositiveInfinity,
    bool IsInteger = false
);

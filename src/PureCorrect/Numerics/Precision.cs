namespace PureCorrect.Numerics;

/// <summary>Sizes that come from the arithmetic itself, and belong to no one method.</summary>
internal static class Precision
{
    /// <summary>Keeps a divisor or a pivot off zero. It is below all data, and its square does not underflow.</summary>
    public const double Tiny = 1e-100;

    /// <summary>The same for a quantity that is a square already.</summary>
    public const double TinySquare = 1e-200;

    /// <summary>The relative rounding of a sum of many terms. A smaller change in a cost may be none.</summary>
    public const double SumNoise = 1e-13;
}

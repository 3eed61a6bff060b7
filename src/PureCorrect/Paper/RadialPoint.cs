namespace PureCorrect.Paper;

/// <summary>The function G of (11) at one alpha.</summary>
/// <param name="Alpha">The argument, 1 + |x|^2.</param>
/// <param name="Sphere">The solution of (12) with beta = alpha - 1.</param>
public sealed record RadialPoint(double Alpha, KktConditions Sphere)
{
    /// <summary>Gets G(alpha).</summary>
    public double Value => Sphere.Value / Alpha;

    /// <summary>
    /// Gets G'(alpha) by formula (15). It holds for alpha above 1, where the minimiser on the sphere is unique.
    /// </summary>
    public double Slope => -Sphere.Lambda / Alpha - Sphere.Value / (Alpha * Alpha);
}

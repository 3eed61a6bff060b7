namespace PureCorrect.Model;

/// <summary>
/// The claim that the least cost of moving sides and bounds lies between two numbers, with the evidence for both.
/// </summary>
/// <param name="Settings">The problem that the claim is about.</param>
/// <param name="Fingerprint">The SHA-256 of the system's numbers, in hexadecimal.</param>
/// <param name="Witness">A point that meets every constraint but the moved ones.</param>
/// <param name="Moved">The moved constraints, in ascending order and numbered as in a leaf.</param>
/// <param name="LowerBound">The tiers' proved bounds add up to no less.</param>
/// <param name="UpperBound">The moves cost no more.</param>
/// <param name="Tiers">The proof for each priority, highest first.</param>
public sealed record SideCertificate(
    SideSettings Settings,
    string Fingerprint,
    ValueList<double> Witness,
    ValueList<int> Moved,
    double LowerBound,
    double UpperBound,
    ValueList<TierProof> Tiers
) : ICertificate
{
    /// <summary>
    /// Gets how much further the repaired model moves each side: this share of the side, or of 1 if that is more.
    /// </summary>
    public double Margin { get; init; }

    /// <summary>Gives what the margin adds to the move of a side with this new value.</summary>
    internal double Widening(double side) => Margin * Math.Max(1, Math.Abs(side));
}

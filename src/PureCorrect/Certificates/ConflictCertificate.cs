namespace PureCorrect.Model;

/// <summary>The claim that a system has no solution, with a proof for each of its conflicts.</summary>
/// <param name="Fingerprint">The SHA-256 of the system's numbers, in hexadecimal.</param>
/// <param name="IntegerColumns">The variables that the proofs take to be whole.</param>
/// <param name="Conflicts">The proofs. Any one of them shows that there is no solution.</param>
public sealed record ConflictCertificate(
    string Fingerprint,
    ValueList<int> IntegerColumns,
    ValueList<DualTree> Conflicts
) : ICertificate;

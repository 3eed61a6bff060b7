namespace PureCorrect.Model;

/// <summary>
/// A <see cref="Certificate"/>, a <see cref="SideCertificate"/> or a <see cref="ConflictCertificate"/>.
/// </summary>
public interface ICertificate
{
    /// <summary>Gets the SHA-256 of the numbers of the system that it is about, in hexadecimal.</summary>
    string Fingerprint { get; }
}

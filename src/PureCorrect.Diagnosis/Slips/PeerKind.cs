namespace PureCorrect.Diagnosis.Slips;

/// <summary>What the entries of a peer group have in common.</summary>
internal enum PeerKind
{
    /// <summary>Only that they are sides, or coefficients. To differ from them is not odd.</summary>
    Any,

    /// <summary>They are bounds on the same side.</summary>
    SameSide,

    /// <summary>They are coefficients in the same row or of the same variable.</summary>
    SameLine,

    /// <summary>They belong to the same families of names.</summary>
    SameFamily,

    /// <summary>The other coefficients of their rows, or of their variables, are the same.</summary>
    SameNeighbours,
}

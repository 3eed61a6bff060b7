using PureCorrect.Diagnosis.Edits;
using PureCorrect.Model;

namespace PureCorrect.Diagnosis.Slips;

/// <summary>Entries that resemble a given one, and so show what it would usually be.</summary>
internal sealed record PeerGroup(PeerKind Kind, ValueList<Entry> Peers);

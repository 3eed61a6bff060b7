using System.Text.Json;
using PureCorrect.Model;

namespace PureCorrect.Formats.Json;

/// <summary>The members of the certificate of a system's conflicts.</summary>
internal static class ConflictsJson
{
    public const string Kind = "conflicts";

    public static ConflictCertificate Read(JsonPlace root)
    {
        root.Only("format", "version", "kind", "fingerprint", "integers", "conflicts");
        return new(
            root["fingerprint"].Text(),
            root.Optional("integers")?.Integers() ?? [],
            ProofJson.ReadTrees(root["conflicts"])
        );
    }

    public static void Write(Utf8JsonWriter json, ConflictCertificate certificate)
    {
        json.WriteString("fingerprint", certificate.Fingerprint);
        json.WriteList("integers", certificate.IntegerColumns);
        json.WriteObjects("conflicts", certificate.Conflicts, ProofJson.WriteTree);
    }
}

using System.Text.Json;
using PureCorrect.Model;

namespace PureCorrect.Formats.Json;

/// <summary>The members of the certificate of a repair that moves sides.</summary>
internal static class SidesJson
{
    public const string Kind = "sides";

    private static readonly string[] CostNames = ["absolute", "count"];

    public static SideCertificate Read(JsonPlace root, bool hasMargin)
    {
        root.Only([
            "format",
            "version",
            "kind",
            "settings",
            "fingerprint",
            "lowerBound",
            "upperBound",
            "witness",
            "moved",
            "tiers",
            .. hasMargin ? ["margin"] : Array.Empty<string>(),
        ]);
        return new(
            ReadSettings(root["settings"]),
            root["fingerprint"].Text(),
            root["witness"].Numbers(),
            root.Optional("moved")?.Integers() ?? [],
            root["lowerBound"].Number(),
            root["upperBound"].Number(),
            [.. root["tiers"].Items().Select(ReadTier)]
        )
        {
            Margin = hasMargin ? root["margin"].Number() : 0,
        };
    }

    public static void Write(Utf8JsonWriter json, SideCertificate certificate)
    {
        WriteSettings(json, certificate.Settings);
        json.WriteString("fingerprint", certificate.Fingerprint);
        json.WriteReal("lowerBound", certificate.LowerBound);
        json.WriteReal("upperBound", certificate.UpperBound);
        if (certificate.Margin != 0)
        {
            json.WriteReal("margin", certificate.Margin);
        }

        json.WriteList("witness", certificate.Witness);
        json.WriteList("moved", certificate.Moved);
        json.WriteObjects("tiers", certificate.Tiers, WriteTier);
    }

    private static SideSettings ReadSettings(JsonPlace settings)
    {
        settings.Only([
            "cost",
            "weights",
            "protectedRows",
            "softBounds",
            "priorities",
            "integers",
            .. ProofJson.BoundMembers,
        ]);
        return new()
        {
            Cost = (SideCost)settings["cost"].Choice(CostNames),
            Weights = settings.Optional("weights")?.Numbers() ?? [],
            ProtectedRows = settings.Optional("protectedRows")?.Integers() ?? [],
            SoftBounds = settings["softBounds"].Flag(),
            ProtectedBounds = ProofJson.ReadBounds(settings),
            Priorities = settings.Optional("priorities")?.Integers() ?? [],
            IntegerColumns = settings.Optional("integers")?.Integers() ?? [],
        };
    }

    private static TierProof ReadTier(JsonPlace tier) =>
        new(
            tier.Only("priority", "trees", "shares")["priority"].Integer(),
            ProofJson.ReadTrees(tier.Optional("trees")),
            tier.Optional("shares")?.Numbers() ?? []
        );

    private static void WriteSettings(Utf8JsonWriter json, SideSettings settings)
    {
        json.WriteStartObject("settings");
        json.WriteString("cost", CostNames[(int)settings.Cost]);
        json.WriteList("weights", settings.Weights);
        json.WriteList("protectedRows", settings.ProtectedRows);
        json.WriteBoolean("softBounds", settings.SoftBounds);
        ProofJson.WriteBounds(json, settings.ProtectedBounds);
        json.WriteList("priorities", settings.Priorities);
        json.WriteList("integers", settings.IntegerColumns);
        json.WriteEndObject();
    }

    private static void WriteTier(Utf8JsonWriter json, TierProof tier)
    {
        json.WriteNumber("priority", tier.Priority);
        json.WriteList("shares", tier.Shares);
        json.WriteObjects("trees", tier.Trees, ProofJson.WriteTree);
    }
}

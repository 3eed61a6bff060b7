using System.Text.Json;
using PureCorrect.Model;

namespace PureCorrect.Formats.Json;

/// <summary>The members of the certificate of a repair by squares.</summary>
internal static class SquaresJson
{
    public const string Kind = "squares";

    private static readonly string[] ChangeNames = ["all", "rhs", "nonzeros", "relative"];
    private static readonly string[] Members =
    [
        "format",
        "version",
        "settings",
        "fingerprint",
        "witness",
        "kkt",
        "lowerBound",
        "upperBound",
        "basis",
        "tree",
    ];

    private static readonly string[] SettingMembers =
    [
        "change",
        "gamma",
        "rho",
        "weights",
        "protectedRows",
        "frozenColumns",
        "softBounds",
    ];

    public static Certificate Read(JsonPlace root, bool isFirstVersion)
    {
        root.Only(isFirstVersion ? Members : [.. Members, "kind"]);
        var settings = root["settings"]
            .Only(isFirstVersion ? SettingMembers : [.. SettingMembers, .. ProofJson.BoundMembers]);
        var kkt = root["kkt"].Only("ballMultiplier", "residual");
        var nodes = ProofJson.Nodes(root["tree"]);
        return new(
            ReadSettings(settings),
            root["fingerprint"].Text(),
            root["witness"].Numbers(),
            new(kkt["ballMultiplier"].Number(), kkt["residual"].Number()),
            root["lowerBound"].Number(),
            root["upperBound"].Number(),
            root.Optional("basis")?.Numbers() ?? [],
            [.. nodes.Select(ReadNode)]
        );
    }

    public static void Write(Utf8JsonWriter json, Certificate certificate)
    {
        WriteSettings(json, certificate.Settings);
        json.WriteString("fingerprint", certificate.Fingerprint);
        json.WriteReal("lowerBound", certificate.LowerBound);
        json.WriteReal("upperBound", certificate.UpperBound);
        json.WriteList("witness", certificate.Witness);
        json.WriteStartObject("kkt");
        json.WriteReal("ballMultiplier", certificate.Kkt.BallMultiplier);
        json.WriteReal("residual", certificate.Kkt.Residual);
        json.WriteEndObject();
        json.WriteList("basis", certificate.Basis);
        json.WriteObjects("tree", certificate.Tree, WriteNode);
    }

    private static RepairSettings ReadSettings(JsonPlace settings) =>
        new()
        {
            Change = (ChangeMode)settings["change"].Choice(ChangeNames),
            Gamma = settings["gamma"].NumberOrInfinity(),
            Rho = settings["rho"].Number(),
            Weights = settings.Optional("weights")?.Numbers() ?? [],
            ProtectedRows = settings.Optional("protectedRows")?.Integers() ?? [],
            FrozenColumns = settings.Optional("frozenColumns")?.Integers() ?? [],
            SoftBounds = settings["softBounds"].Flag(),
            ProtectedBounds = ProofJson.ReadBounds(settings),
        };

    private static ProofNode ReadNode(JsonPlace node) =>
        node.Optional("axis") is null ? ReadLeaf(node) : ReadSplit(node);

    private static ProofNode.Split ReadSplit(JsonPlace node) =>
        new(node.Only("axis", "at")["axis"].Integer(), node["at"].Number());

    private static ProofNode.Leaf ReadLeaf(JsonPlace node)
    {
        node.Only("mu", "constraints", "multipliers", "point", "scale");
        var leaf = new ProofNode.Leaf(
            node["mu"].Number(),
            node.Optional("constraints")?.Integers() ?? [],
            node.Optional("multipliers")?.Numbers() ?? []
        );
        return node.Optional("point") is { } point
            ? leaf with
            {
                Point = point.Numbers(),
                Scale = node["scale"].Number(),
            }
            : leaf;
    }

    private static void WriteSettings(Utf8JsonWriter json, RepairSettings settings)
    {
        json.WriteStartObject("settings");
        json.WriteString("change", ChangeNames[(int)settings.Change]);
        json.WriteReal("gamma", settings.Gamma ?? double.NaN);
        json.WriteReal("rho", settings.Rho);
        json.WriteList("weights", settings.Weights);
        json.WriteList("protectedRows", settings.ProtectedRows);
        json.WriteList("frozenColumns", settings.FrozenColumns);
        json.WriteBoolean("softBounds", settings.SoftBounds);
        ProofJson.WriteBounds(json, settings.ProtectedBounds);
        json.WriteEndObject();
    }

    private static void WriteNode(Utf8JsonWriter json, ProofNode node)
    {
        if (node is ProofNode.Split split)
        {
            json.WriteNumber("axis", split.Axis);
            json.WriteReal("at", split.At);
        }
        else if (node is ProofNode.Leaf leaf)
        {
            json.WriteReal("mu", leaf.Mu);
            json.WriteList("constraints", leaf.Constraints);
            json.WriteList("multipliers", leaf.Multipliers);
            json.WriteList("point", leaf.Point);
            if (leaf.Point.Count > 0)
            {
                json.WriteReal("scale", leaf.Scale);
            }
        }
    }
}

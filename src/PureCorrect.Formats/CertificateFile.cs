using System.Text.Json;
using LanguageExt;
using PureCorrect.Audit;
using PureCorrect.Formats.Json;
using PureCorrect.Formats.Text;
using PureCorrect.Model;

namespace PureCorrect.Formats;

/// <summary>
/// Reads and writes certificates as versioned JSON. Reading checks the form only; <see cref="Auditor"/> checks the
/// claims.
/// </summary>
public static class CertificateFile
{
    private const string Kind = "purecorrect-certificate";
    private const int Version = 1;

    private static readonly string[] ChangeNames = ["all", "rhs", "nonzeros", "relative"];

    /// <summary>Reads a certificate, gzipped or not.</summary>
    public static Either<FormatIssue, Certificate> Read(Stream stream) =>
        ReadException.Catch(() => JsonPlace.Parse(Source.Utf8(Source.Bytes(stream, Limits.CertificateBytes)), root =>
            {
                root.Header(Kind, Version)
                    .Only(
                        "format",
                        "version",
                        "settings",
                        "fingerprint",
                        "witness",
                        "kkt",
                        "lowerBound",
                        "upperBound",
                        "basis",
                        "tree"
                    );
                var (kkt, tree) = (root["kkt"].Only("ballMultiplier", "residual"), root["tree"]);
                if (tree.Length > Auditor.NodeLimit)
                {
                    throw tree.Fault($"has more than {Auditor.NodeLimit} nodes, which is the limit");
                }

                return new Certificate(
                    ReadSettings(root["settings"]),
                    root["fingerprint"].Text(),
                    root["witness"].Numbers(),
                    new(kkt["ballMultiplier"].Number(), kkt["residual"].Number()),
                    root["lowerBound"].Number(),
                    root["upperBound"].Number(),
                    root.Optional("basis")?.Numbers() ?? [],
                    [.. tree.Items().Select(ReadNode)]
                );
            }));

    /// <summary>Writes a certificate so that every number reads back as the same double.</summary>
    public static void Write(Certificate certificate, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("format", Kind);
        json.WriteNumber("version", Version);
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
        json.WriteStartArray("tree");
        foreach (var node in certificate.Tree)
        {
            WriteNode(json, node);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static RepairSettings ReadSettings(JsonPlace settings)
    {
        settings.Only("change", "gamma", "rho", "weights", "protectedRows", "frozenColumns", "softBounds");
        return new()
        {
            Change = (ChangeMode)settings["change"].Choice(ChangeNames),
            Gamma = settings["gamma"].NumberOrInfinity(),
            Rho = settings["rho"].Number(),
            Weights = settings.Optional("weights")?.Numbers() ?? [],
            ProtectedRows = settings.Optional("protectedRows")?.Integers() ?? [],
            FrozenColumns = settings.Optional("frozenColumns")?.Integers() ?? [],
            SoftBounds = settings["softBounds"].Flag(),
        };
    }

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
        json.WriteEndObject();
    }

    private static void WriteNode(Utf8JsonWriter json, ProofNode node)
    {
        json.WriteStartObject();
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

        json.WriteEndObject();
        json.FlushIfFull();
    }
}

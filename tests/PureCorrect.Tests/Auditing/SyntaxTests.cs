using System.Text;
using PureCorrect.Audit;
using PureCorrect.Formats;

namespace PureCorrect.Tests.Auditing;

/// <summary>Indexes, multipliers and lists are spelt as the specification says.</summary>
public class SyntaxTests
{
    [Theory]
    [InlineData("[0, 1]", "['-1', '1']", "[0, 1]", true)]
    [InlineData("[0.0, 1e0]", "['-007', '+7']", "[1, 0, 1]", true)]
    [InlineData("[0, 1, 2]", "['-1', '1', '0']", "[0, 1]", true)]
    [InlineData("[1, 0]", "['1', '-1']", "[0, 1]", false)]
    [InlineData("['0', '1']", "['-1', '1']", "[0, 1]", false)]
    [InlineData("[0, 1]", "[-1, 1]", "[0, 1]", false)]
    [InlineData("[0, 1]", "['-1', '1.0']", "[0, 1]", false)]
    [InlineData("[0, 1]", "['-1', '1e0']", "[0, 1]", false)]
    [InlineData("[0, 1]", "['-1', ' 1']", "[0, 1]", false)]
    public void ACertificateIsSpeltSo(string constraints, string multipliers, string moved, bool isValid)
    {
        var system = Rows("x >= 1|x <= -1", "x free");
        var text = $$"""
            { 'format': 'purecorrect-certificate', 'version': 2, 'kind': 'sides',
              'settings': { 'cost': 'absolute', 'softBounds': false }, 'fingerprint': '{{Fingerprint.Of(system)}}',
              'lowerBound': 2, 'upperBound': 2, 'witness': [0], 'moved': {{moved}},
              'tiers': [{ 'priority': 0, 'trees': [{ 'radius': 'inf',
                'nodes': [{ 'constraints': {{constraints}}, 'multipliers': {{multipliers}} }] }] }] }
            """;
        var read = CertificateFile.ReadAny(new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('\'', '"'))));
        Assert.Equal(isValid, read.Exists(claim => SideAuditor.Check(system, [], (SideCertificate)claim).IsValid));
    }
}

using System.Text.RegularExpressions;
using BinaryTools.Tests.Support;
using BinaryTools.Text.Formats;
using CsCheck;

namespace BinaryTools.Tests.Text;

public partial class PastedTextTests
{
    [Fact]
    public void Digits_wrapped_at_any_width_read_back() =>
        Gen.Select(
                Gen.Byte.Array[0, 90],
                Gen.Int[16, 81],
                Gen.OneOfConst("Hex", "Binary"),
                Gen.OneOfConst("", " ", ":"),
                Gen.OneOfConst("\n", "\r\n")
            )
            .Check(
                (bytes, width, format, separator, lineEnd) =>
                {
                    string text = TextFormat.Parse(format).Encode(bytes, new() { Separator = separator }, Job.None);
                    Assert.Equal(bytes, Read(format, Regex.Replace(text, $".{{{width}}}", "$&" + lineEnd)));
                },
                count: 1500
            );
}

using System.Text.RegularExpressions;
using BinaryTools.Search;
using BinaryTools.Text;
using BinaryTools.Text.Formats;
using BinaryTools.Values;
using static BinaryTools.Tests.Support.TestData;

namespace BinaryTools.Tests.Text;

public partial class PastedTextTests
{
    private const string Sixteen = "61 61 61 61 61 61 61 61 61 61 61 61 61 61 61 61";

    [Theory]
    [InlineData(":020010004142 6B\n:00000001FF", "Intel HEX")]
    [InlineData(":0200100041426B", "Intel HEX")]
    [InlineData("S1050010414267\nS9030000FC", "S-record")]
    [InlineData("@F000\n41 42\nq", "TI-TXT")]
    [InlineData("\t0x0020:  6420 3132 2033 34", "tcpdump")]
    [InlineData("00000000: 6162 6364", "-Format Dump")]
    [InlineData("0000   61 62", "-Format Dump")]
    [InlineData("0000 61 62 63 64\n0004 65", "-Format Dump")]
    [InlineData("000000 61 62\n000002", "-Format Dump")]
    [InlineData("0000000 6261 6463\n0000004", "-Format Dump")]
    [InlineData("000010 " + Sixteen, "-Format Dump")]
    public void Text_with_addresses_is_named_wherever_hex_is_read(string text, string name)
    {
        Assert.Contains(name, AssertFails(BinaryErrorId.InvalidText, () => Read("Hex", text)).Message);
        Assert.Contains(
            name,
            AssertFails(BinaryErrorId.InvalidText, () => Read(TextFormat.Implied(text).Name, text)).Message
        );
        Assert.Contains(name, AssertFails(BinaryErrorId.InvalidText, () => ByteArgument.Parse(text)).Message);
        Assert.Contains(name, AssertFails(BinaryErrorId.InvalidPattern, () => BytePattern.Parse(text)).Message);
    }

    [Theory]
    [InlineData("0001 0000 0006 01 03")]
    [InlineData("0000 00 06 01 03\n0001 00 06 01 03")]
    [InlineData("00000000 01 02")]
    [InlineData("0000 0001 0002 0003\n0008 0009")]
    [InlineData("0102: 0304: 05")]
    [InlineData(":0102030405060708")]
    public void Hex_in_groups_of_any_size_is_still_hex(string text) =>
        Assert.Equal(Hex(string.Join(" ", Regex.Matches(text, "[0-9A-F]{2}").Cast<Match>())), Read("Hex", text));

    [Theory]
    [InlineData("Hex", "1\n2\nabc", "01 02 0A BC")]
    [InlineData("Hex", "1 2 3 4 5 6 7 8 9\na b", "01 02 03 04 05 06 07 08 09 0A 0B")]
    [InlineData("Base64", "subject=a\n-----BEGIN X509 CRL-----\nAQ\nI=\n-----END X509 CRL-----\n", "01 02")]
    [InlineData("Base64Url", "-----BEGIN A-----\nAQI=\n-----END A-----", "01 02")]
    [InlineData("Escaped", @"\t\r\n\0\\n\'\x5cn", "09 0D 0A 00 5C 6E 27 5C 6E")]
    [InlineData("C", "const int n = 1;\nuint8_t word[sizeof(int)] = { 1 };", "01")]
    [InlineData("C", "#define N (int)1\nmy_t single[16] = { 1, // one\r 2 };", "01 02")]
    [InlineData("C", "unsigned char a[] = { 1 };\nunsigned int a_len = 1;", "01")]
    [InlineData("CSharp", "int n = Write(new byte[] { 1 });", "01")]
    [InlineData("PowerShell", "[int] $n = 1\n$long = @(1)", "01")]
    [InlineData("Dump", "IP a > b: UDP\n\t0x0000:  6162 2063 64  ab.cd\n1 packet captured", "61 62 20 63 64")]
    [InlineData("Dump", "0000   61 62 20 63 64                                    ab cd", "61 62 20 63 64")]
    [InlineData(
        "Dump",
        "0000\t31 32 20 33 34 20 35 36  20 37                     12 34 56 7",
        "31 32 20 33 34 20 35 36 20 37"
    )]
    [InlineData("Dump", "0000 - 00 01 02 03 04 05 06 07-       ........", "00 01 02 03 04 05 06 07")]
    [InlineData("Dump", "  0000 - 00 01 02 03 04 05 06 07-08   .........", "00 01 02 03 04 05 06 07 08")]
    [InlineData(
        "Dump",
        "0000000 " + Sixteen + "  >aaaaaaaaaaaaaaaa<\n*\n0000040 62  >b<\n0000041",
        $"{Sixteen} {Sixteen} 62"
    )]
    [InlineData("Dump", "0000000 " + Sixteen + "\n0000016 62\n0000017", $"{Sixteen} 62")]
    [InlineData("Dump", "000000 " + Sixteen + "\n*\n000020", $"{Sixteen} {Sixteen}")]
    public void What_other_tools_print_is_read(string format, string text, string hex) =>
        Assert.Equal(Hex(hex), Read(format, text));

    [Theory]
    [InlineData("C", "static const uint16_t a[] = { 1, 2 };", "uint16_t")]
    [InlineData("C", "unsigned short byte[2] = { 1, 2 };", "short")]
    [InlineData("C", "unsigned a[] = { 1, 2 };", "int")]
    [InlineData("C", "DWORD a[] =\n{ 1 };", "DWORD")]
    [InlineData("C", "std::array<std::uint32_t, 1> a{ 1 };", "uint32_t")]
    [InlineData("C", "let a: [u16; 1] = [1];", "u16")]
    [InlineData("CSharp", "var a = new ushort[] { 1 };", "ushort")]
    [InlineData("CSharp", "ReadOnlySpan<int> a = [1];", "int")]
    [InlineData("CSharp", "char[] a = { 1 };", "char")]
    [InlineData("PowerShell", "[System.UInt16[]] $a = 1, 2", "UInt16")]
    [InlineData("PowerShell", "$a = [int[]] @(1, 2)", "int")]
    [InlineData("Hex", "0123456789abcdef0\n12", "odd number")]
    [InlineData("Squares", "██ \n██", "space is a zero")]
    [InlineData("Escaped", @"\012", "octal")]
    [InlineData("Escaped", @"a\", "position 2")]
    [InlineData("Base64", "-----BEGIN A-----\nAQID", "no END")]
    [InlineData("Base64", "-----BEGIN A-----\n-----END A-----\n-----BEGIN A-----\n-----END A-----", "second")]
    [InlineData("Base64", "-----BEGIN A-----\nProc-Type: 4,ENCRYPTED\n\nAQID\n-----END A-----", "header")]
    [InlineData("Dump", "IP a\n\t0x0000:  6162\nIP b\n\t0x0000:  6162", "second packet")]
    [InlineData("Dump", "0000000 6261 6463\n0000004", "od -t x1")]
    [InlineData("Dump", "000000 61 62\n000003", "line 2")]
    [InlineData("Dump", "0000   61 62  63 64", "Line 1")]
    public void Text_that_would_be_misread_is_refused_with_the_cause(string format, string text, string cause) =>
        Assert.Contains(cause, AssertFails(BinaryErrorId.InvalidText, () => Read(format, text)).Message);

    private static byte[] Read(string format, string text) => TextFormat.Parse(format).Decode(text, TextEncodings.Utf8);
}

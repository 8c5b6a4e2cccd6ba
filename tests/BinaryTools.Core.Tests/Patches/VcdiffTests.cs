using System.Text.RegularExpressions;
using BinaryTools.Data;
using BinaryTools.Patches.Vcdiff;
using BinaryTools.Tests.Support;
using static BinaryTools.Tests.Support.TestData;

namespace BinaryTools.Tests.Patches;

public partial class VcdiffTests
{
    // The example of RFC 3284, section 3: COPY 4,0; ADD 4,wxyz; COPY 4,4; COPY 12,24; RUN 4,z.
    internal const string Example = "D6C3C40000 01 10 00 13 1C 00 05 06 03 7778797A7A 1405141C0004 000418";

    // Two windows from 'xdelta3 -e -W 16384', whose added bytes share one xz stream.
    internal const string Packed =
        "D6C3C40001020481598180000181470600A797056F8149FD377A585A000000FF12D941020021010C0000008F98419CE000C800A6"
        + "5D000000007D5801583508191F5C58CF9C33D2564E1CCEF8F94A71C7A2702A889C83BEC86815AB9F3250E979123969FCB2DE1AC2"
        + "71E1BD8727B468BE58A2D10DBBF30A77C6A20C4CF2E650776D89EB5CC8B587450E045E73C765B7860060B7709D861951D09E8910"
        + "C1AFD1B77C0D7333B0BD070E2D9D6E53D5977E747A111841581876817C2B31D70341530C43FA653717F5DDCEA577708BD6F77424"
        + "53D31E782534ECF70700C40001814800FE380481248180000181120600EA1B056C81498000C8008A0011528F2FD8888DA1D72954"
        + "CAB170652EE76397D7B27C4AF3EAD53D54ACCD1631F18EB7F4261995FCDFB256A3F1DCF2CEDEFF9588E7EC16A3E73FEE7CB2D18C"
        + "B5378451A9C124B2E6548FDCFFF6766607F5D1D0148535D268C64384EBF07A95C6166CCCC87C29B82EF47E205D157C40B39A4173"
        + "747F0C2AE4EF13DBEB83711267112B634E16B60F9F440001814800FE38";

    [Fact]
    public void TheLzmaStageGoesOnFromWindowToWindow()
    {
        IEnumerable<byte> expected = Enumerable
            .Range(0, 2)
            .SelectMany(window => Enumerable.Range(0, 16384).Select(i => (byte)(i < 200 ? Noise(i, window) : 0)));
        Assert.Equal(expected, Apply([], Bytes(Packed)));

        static int Noise(int i, int window) => ((i * i * i / 7) + (i * i / 3) + window) % 251 % 16;
    }

    [Fact]
    public void TheExampleOfTheSpecificationIsDecoded() =>
        Assert.Equal("abcdwxyzefghefghefghefghzzzz"u8.ToArray(), Apply([.. "abcdefghijklmnop"u8], Bytes(Example)));

    [Fact]
    public void AWindowCopiesFromEarlierWindows() =>
        Assert.Equal(
            Bytes("01020304 01020304"),
            Apply([], Bytes("D6C3C40000 00 0A 04 00 04 01 00 01020304 05 02 04 00 07 04 00 00 01 01 14 00"))
        );

    [Fact]
    public void MovedDataIsFoundAcrossWindows()
    {
        byte[] old = Seeded.Bytes(9 << 20);
        byte[] changed = [.. old.AsSpan(5_000_001), .. Seeded.Bytes(100, 1), .. old.AsSpan(0, 5_000_001)];
        byte[] patch = Write(old, changed);
        Assert.InRange(patch.Length, 100, 250);
        Assert.True(changed.AsSpan().SequenceEqual(Apply(old, patch)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void APatchForOtherDataIsRefused(int length)
    {
        byte[] patch = Write(Seeded.Bytes(1000), [1, .. Seeded.Bytes(1000)]);
        AssertFails(BinaryErrorId.UnexpectedBytes, () => Apply(new byte[length], patch));
    }

    [Fact]
    public void APatchThatIsCutShortIsRefused()
    {
        byte[] patch = Bytes(Example);
        for (int length = 0; length < patch.Length; length++)
        {
            AssertFails(BinaryErrorId.EndOfData, () => Apply(new byte[16], [.. patch.Take(length)]));
        }
    }

    [Theory]
    [InlineData("00 00 09 8FFFFFFF7F 00 000000", BinaryErrorId.LimitExceeded, "limit")]
    [InlineData("00 00 08 8FFFFF7F 00 000000", BinaryErrorId.InvalidData, "instructions")]
    [InlineData("00 00 FFFFFFFFFFFFFFFFFF7F", BinaryErrorId.InvalidData, "too large")]
    [InlineData("00 00 07 04 00 000101 14 00", BinaryErrorId.InvalidData, "copy starts")]
    [InlineData("01 01 00 05 00 01 000000", BinaryErrorId.InvalidData, "only LZMA")]
    [InlineData("02 00", BinaryErrorId.InvalidData, "code table")]
    public void ABadPatchIsRefusedWithItsCause(string afterVersion, BinaryErrorId id, string cause) =>
        Assert.Contains(cause, AssertFails(id, () => Apply([], Bytes("D6C3C400" + afterVersion))).Message);

    internal static byte[] Bytes(string hex) => Hex(Regex.Replace(hex, "([0-9A-F]{2}) ?", "$1 ").Trim());

    private static byte[] Shuffle(byte[] old, Random random)
    {
        List<byte> changed = [];
        for (int left = random.Next(40); left > 0; left--)
        {
            changed.AddRange(Seeded.Bytes(random.Next(6), random.Next()));
            changed.AddRange(old.Skip(random.Next(old.Length)).Take(random.Next(1 << random.Next(10))));
        }

        return [.. changed];
    }

    private static byte[] Write(byte[] old, byte[] changed)
    {
        var patch = new MemorySource();
        new VcdiffFormat().Write(new ArraySource(old), new ArraySource(changed), patch, Job.None);
        return patch.ToArray();
    }

    private static byte[] Apply(byte[] old, byte[] patch)
    {
        ByteSource result = new VcdiffFormat().Apply(new ArraySource(old), new ArraySource(patch), Job.None);
        return result.ReadUpTo(0, result.Length, Job.None);
    }
}

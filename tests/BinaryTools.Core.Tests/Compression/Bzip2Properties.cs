using BinaryTools.Compression;
using BinaryTools.Tests.Support;
using CsCheck;

namespace BinaryTools.Tests.Compression;

/// <summary>What we write as Bzip2 is read by a library's decoder.</summary>
public class Bzip2Properties
{
    // Few values and whole repeats are what is hard to sort.
    private static readonly Gen<byte[]> Repetitive = Gen.Select(Gen.Byte[0, 2].Array[1, 30], Gen.Int[1, 6], Repeat);

    private static readonly Gen<byte[]> Contents = Gen.OneOf(
            Repetitive,
            Gen.Select(Gen.Byte.Array[1, 1], Gen.Int[1, 1100], Repeat),
            Gen.Int[0, 70_000].Select(length => Seeded.Bytes(length, length))
        )
        .Array[0, 6]
        .Select(parts => parts.SelectMany(part => part).ToArray());

    [Fact]
    public void TheTransformIsThatOfSortingEveryRotation() =>
        Repetitive.Check(
            bytes =>
            {
                string text = string.Concat(bytes);
                IEnumerable<string> rotations = bytes.Select((_, shift) => (text + text).Substring(shift, text.Length));
                string[] sorted = [.. rotations.OrderBy(rotation => rotation, StringComparer.Ordinal)];

                (byte[] last, int origin) = BurrowsWheeler.Transform(bytes);

                Assert.Equal(string.Concat(sorted.Select(rotation => rotation.Last())), string.Concat(last));
                Assert.Equal(text, sorted[origin]);
            },
            count: 2000
        );

    [Fact]
    public void AnyBytesComeBackHoweverTheyAreCut() =>
        Gen.Select(Contents, Gen.OneOfConst(1, 300, 1 << 20))
            .Check((bytes, step) => Assert.True(bytes.AsSpan().SequenceEqual(Unpack(Pack(bytes, step)))), count: 100);

    [Fact]
    public void NoCodeIsLongerThanAllowedAndNoneIsLeftOver()
    {
        int[] lengths = HuffmanCode.Lengths([.. Enumerable.Range(0, 30).Select(power => 1 << power), 0], longest: 17);

        Assert.InRange(lengths.Max(), 5, 17);
        Assert.Equal(1 << 17, lengths.Sum(length => 1 << (17 - length)));
    }

    [Fact]
    public void ZerosAreNotRandomised()
    {
        const int FlagOffset = 14;
        byte[] packed = Pack(new byte[4 << 20], 1 << 16);

        Assert.Equal(0, packed[FlagOffset] >> 7);
        Assert.InRange(packed.Length, FlagOffset, 60);
    }

    private static byte[] Repeat(byte[] bytes, int times) =>
        [.. Enumerable.Repeat(bytes, times).SelectMany(one => one)];

    private static byte[] Pack(byte[] bytes, int step)
    {
        using var packed = new MemoryStream();
        using var writer = new Bzip2Writer(packed, level: 1);
        for (int offset = 0; offset < bytes.Length; offset += step)
        {
            writer.Write(bytes, offset, Math.Min(step, bytes.Length - offset));
        }

        writer.Finish();
        return packed.ToArray();
    }

    private static byte[] Unpack(byte[] packed)
    {
        using var bytes = new MemoryStream();
        using Stream reader = PackedStreams.Bzip2Reader(new MemoryStream(packed));
        reader.CopyTo(bytes);
        return bytes.ToArray();
    }
}
